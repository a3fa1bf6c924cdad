#pragma once

#include <gtest/gtest.h>

#include "app/investigation.hpp"
#include "app/paths.hpp"
#include "app/reader.hpp"
#include "io/writers.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "tests/io/scratch_folder.hpp"

namespace tafel {

/// Tests on the case of an engraved page.
class ReadCase : public ::testing::Test {
 protected:
  static ReadScore readPage(const std::string& name, const std::vector<std::string>& settings = {}) {
    Profile profile = Profile::load("default", dataFolder());
    for (const std::string& setting : settings) profile.set(setting);
    return Reader(profile, 1).read({Input(dataFolder() / "tests/pages" / (name + ".pdf"))});
  }

  Investigation open(const ReadScore& read) const {
    saveCase(read.argument.board, read.argument.notes, file, Overwrite::kAlways);
    return Investigation(file, 1);
  }

  static std::string musicXml(const Score& score) { return formatNamed("musicxml")->encode(score); }
  static const std::vector<score::Measure>& measures(const Score& score) { return score.parts.at(0).measures; }

  static HypothesisId reading(const Investigation& opened, int bar) {
    return opened.board().winner<BarReading>(readingOf(opened.bars().numbered(bar).report.bar));
  }

  ScratchFolder folder;
  std::filesystem::path file = folder.path() / "page.tafel";
};

}  // namespace tafel

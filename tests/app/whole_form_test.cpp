#include <gmock/gmock.h>

#include <sstream>

#include "app/cli/commands.hpp"
#include "app/paths.hpp"
#include "app/reader.hpp"
#include "tests/io/scratch_folder.hpp"

namespace tafel {
namespace {

using score::Measure;
using testing::ElementsAre;
using testing::HasSubstr;

std::filesystem::path page(const std::string& name) { return dataFolder() / "tests/pages" / (name + ".pdf"); }

Score read(const std::string& name) {
  return Reader(Profile::load("default", dataFolder()), 2).read({Input(page(name))}).score;
}

TEST(WholeForm, RepeatsEndingsAndJumps) {
  using enum score::Jump::Kind;
  const std::vector<Measure> bars = read("endings").parts.at(0).measures;
  ASSERT_EQ(bars.size(), 12);
  EXPECT_EQ(bars[5].right.style, score::BarStyle::Double);
  EXPECT_TRUE(bars[6].left.repeat);
  EXPECT_TRUE(bars[8].right.repeat);
  EXPECT_THAT(bars[8].ending.passes, ElementsAre(1));
  EXPECT_THAT(bars[9].ending.passes, ElementsAre(2));
  std::vector<std::pair<int, score::Jump::Kind>> jumps;
  for (int index = 0; index < 12; ++index)
    for (const score::Jump& jump : bars[index].jumps) jumps.emplace_back(index + 1, jump.kind);
  EXPECT_THAT(jumps, ElementsAre(std::pair(3, Segno), std::pair(6, Fine), std::pair(12, DalSegno)));
}

TEST(WholeForm, OnlyTheWordsForThePlayerAreKept) {
  const Score score = read("words");
  EXPECT_EQ(score.title, "Evening Song");
  EXPECT_EQ(score.composer, "Robert Schumann");
  std::vector<std::string> said;
  for (int number = 1; const Measure& measure : score.parts.at(0).measures) {
    for (const score::Direction& words : measure.directions)
      said.push_back(std::to_string(number) + " " + words.text +
                     (words.metronome
                          ? ", " + words.metronome->beat.name() + " " + std::to_string(words.metronome->per_minute)
                          : ""));
    ++number;
  }
  EXPECT_THAT(said,
              testing::UnorderedElementsAre("1 Andante con moto, dotted quarter 72", "1 dolce", "3 poco ritenuto"));
}

TEST(WholeForm, VoiceThatEntersLateIsAPartWithLyrics) {
  const Score score = read("song");
  ASSERT_EQ(score.parts.size(), 2);
  EXPECT_EQ(score.parts[0].name, "Voice");
  std::string sung;
  for (const Measure& measure : score.parts[0].measures) {
    for (const score::Event& event : measure.events)
      for (const score::Syllable& syllable : event.lyrics) sung += syllable.text + (syllable.hyphen ? "-" : " ");
    sung += "|";
  }
  EXPECT_EQ(sung, "|||Now the long |eve-ning |comes to |rest. |");
}

struct WholeFormCommand : testing::Test {
  int run(const std::vector<std::string>& arguments) {
    out.str("");
    return runCommandLine(arguments, {out, err});
  }
  std::string path(const std::string& name) const { return folder.path() / name; }

  ScratchFolder folder;
  std::ostringstream out, err;
};

TEST_F(WholeFormCommand, SplitWritesAFileForEachMovement) {
  ASSERT_EQ(run({"read", page("two-pieces"), "-o", path("a.musicxml"), "--split"}), 0) << err.str();
  EXPECT_EQ(out.str(), path("a.mvt1.musicxml\n") + path("a.mvt2.musicxml\n") + path("a.tafel\n"));
  ASSERT_EQ(run({"export", path("a.tafel"), "-o", path("b.musicxml"), "--split"}), 0) << err.str();
  EXPECT_EQ(std::filesystem::file_size(path("b.mvt2.musicxml")), std::filesystem::file_size(path("a.mvt2.musicxml")));
}

TEST_F(WholeFormCommand, NotesAreReadWithoutLanguageData) {
  ASSERT_EQ(run({"read", page("words"), "-o", path("a.musicxml"), "--set", "sources.text-lines.language=none"}), 0);
  EXPECT_THAT(err.str(), HasSubstr("no words are read"));
  EXPECT_THAT(err.str(), HasSubstr("4 bars"));
}

}  // namespace
}  // namespace tafel

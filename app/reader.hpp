#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <vector>

#include "agents/catalog.hpp"
#include "app/page_selection.hpp"
#include "app/profile.hpp"
#include "blackboard/case_file.hpp"
#include "controller/controller.hpp"
#include "io/pages.hpp"
#include "knowledge/score/score.hpp"

namespace tafel {

struct Input {
  /// Throws InputError.
  explicit Input(std::filesystem::path path) : file(std::move(path)), pages(openPages(file)) {}

  std::filesystem::path file;
  std::shared_ptr<const Pages> pages;
};

/// A score and the argument for it.
struct ReadScore {
  Case argument;
  Score score;
};

/// The library's front door. One reader serves any number of pieces, and loads its networks once.
///
///   const Reader reader(Profile::load("default", dataFolder()));
///   const ReadScore read = reader.read({Input("sonata.pdf")});
///   saveCase(read.argument.board, read.argument.notes, "sonata.tafel");
class Reader {
 public:
  using Observer = std::function<void(const Board&, const Decision&)>;

  /// With 0 threads, one for each core. Loads the profile's plug-ins. Throws SettingsError.
  explicit Reader(Profile profile, int threads = 0, const Catalog& catalog = builtInSources());

  /// Reads the inputs as the pages of one piece. A page that fails leaves a warning on the board; if no page gives a
  /// bar, this throws InputError. The observer hears each decision in order, on the calling thread.
  ReadScore read(const std::vector<Input>& inputs, const PageSelection& selection = {},
                 const Observer& observer = {}) const;

 private:
  Profile profile_;
  ControllerOptions options_;
  std::vector<Agent> agents_;
};

/// The catalog's entries, on or off, less the built-in ones that have no table in the profile: those belong to others.
std::vector<Catalog::Entry> sourcesOf(const Catalog& catalog, const Profile& profile);

/// Makes those of them that are on. Throws SettingsError.
std::vector<Agent> agentsOf(const Catalog& catalog, const Profile& profile);

/// Throws CaseError.
Case openCase(const std::filesystem::path& file);

/// The profile that a case was read with. A key that it lacks has its default. It names no plug-ins, so nothing that
/// is made from it runs code of the case's choosing.
Profile profileOf(const CaseNotes& notes);

/// One line that names the file and the page.
std::string describeWarning(const BoardView& board, const Warning& warning);

/// Whether the warning is of a failure in a file of which no page was read, as when one scan of a book is damaged.
bool losesAnInput(const Board& board, const Warning& warning);

}  // namespace tafel

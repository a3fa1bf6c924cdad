#include "app/reader.hpp"

#include <algorithm>
#include <opencv2/core.hpp>

#include "app/paths.hpp"
#include "app/plugins/guard.hpp"
#include "app/plugins/load.hpp"
#include "blackboard/events.hpp"
#include "knowledge/score/from_board.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/kinds.hpp"

namespace tafel {
namespace {

constexpr double kGivenBelief = 10;

struct InputPage {
  const Input* input = nullptr;
  int index = 0;
};

std::vector<InputPage> selectPages(const std::vector<Input>& inputs, const PageSelection& selection) {
  std::vector<InputPage> all;
  for (const Input& input : inputs)
    for (int index = 0; index < input.pages->count(); ++index) all.push_back({&input, index});
  std::vector<InputPage> selected;
  try {
    for (const int index : selection.among(static_cast<int>(all.size()))) selected.push_back(all[index]);
  } catch (const std::out_of_range& error) {
    throw InputError(inputs.front().file, (inputs.size() > 1 ? "this book " : "") + std::string(error.what()));
  }
  return selected;
}

void postPages(Board& board, const std::vector<InputPage>& pages) {
  Proposals given;
  for (const auto& [input, index] : pages) {
    const auto load = [source = input->pages, at = index] { return source->page(at); };
    given.post(makePage(static_cast<int>(given.posts.size()), input->file.string(), index + 1, load))
        .evidence("given", kGivenBelief);
  }
  board.commit("input", {}, std::move(given));
}

/// What a source's failure says after its name and the file's; nothing for any other warning.
std::optional<std::string> causeOfFailure(const Warning& warning, const std::string& file) {
  const std::string lead = warning.source + " failed: ";
  if (!warning.text.starts_with(lead)) return std::nullopt;
  const std::string named = lead + file + ": ";
  return warning.text.starts_with(named) ? warning.text.substr(named.size()) : warning.text;
}

InputError nothingRead(const Board& board, const std::vector<InputPage>& pages) {
  for (const Warning& warning : board.warnings()) {
    const std::filesystem::path& file = pages.at(std::max(warning.page, 0)).input->file;
    if (const auto cause = causeOfFailure(warning, file.string())) return {file, *cause};
  }
  return {pages.front().input->file,
          board.accepted<Strip>().empty() ? "no staves found" : "no bars found on its staves"};
}

bool isUnread(const BoardView& board, int page) { return board.accepted<Strip>(Region::page(page)).empty(); }

void warnOfPagesWithoutStaves(Board& board) {
  for (const Ref<Page>& page : board.all<Page>())
    if (isUnread(board, page.page()) && std::ranges::count(board.warnings(), page.page(), &Warning::page) == 0)
      board.warn("input", page, page.page(), "no staves found");
}

/// `hint.staves` makes systems of every other size all but impossible.
void applyStavesHint(Profile& profile) {
  const int staves = profile.section("hint").integer("staves");
  if (staves == 0) return;
  std::string odds;
  for (int count = 1; count <= staves + 1; ++count) odds += count == staves ? "0," : "-100,";
  profile.set("sources.system-grouper.staff_count=[" + odds + "]");
}

}  // namespace

Reader::Reader(Profile profile, int threads, const Catalog& catalog)
    : profile_(std::move(profile)), options_(ControllerOptions::from(profile_.section("controller"))) {
  options_.threads = threads > 0 ? threads : cv::getNumberOfCPUs();
  cv::setNumThreads(0);  // parallelism is the pool's
  applyStavesHint(profile_);
  agents_ = agentsOf(withPlugins(catalog, profile_), profile_);
}

ReadScore Reader::read(const std::vector<Input>& inputs, const PageSelection& selection,
                       const Observer& observer) const {
  if (inputs.empty()) throw std::invalid_argument("there is no input to read");
  const std::vector<InputPage> pages = selectPages(inputs, selection);
  ReadScore result{{{}, {{{"tafel", version()}}, profile_.listing()}}, {}};
  for (int number = 0; const std::filesystem::path& file : profile_.plugins())
    result.argument.notes.about.emplace_back("plugin-" + std::to_string(++number), file.filename().string());
  Board& board = result.argument.board;
  boost::signals2::scoped_connection observing;
  if (observer) observing = board.events().decided.connect([&](const Decision& made) { observer(board, made); });
  postPages(board, pages);
  runToQuiescence(board, agents_, options_);
  result.score = scoreFromBoard(board);
  if (result.score.parts.empty() || result.score.parts.front().measures.empty()) throw nothingRead(board, pages);
  warnOfPagesWithoutStaves(board);
  return result;
}

std::vector<Catalog::Entry> sourcesOf(const Catalog& catalog, const Profile& profile) {
  const Catalog built_in = builtInSources();
  std::vector<Catalog::Entry> entries;
  for (const Catalog::Entry& entry : catalog.entries()) {
    if (!built_in.has(entry.name))
      entries.push_back(plugins::guarded(entry));
    else if (profile.hasSource(entry.name))
      entries.push_back(entry);
  }
  return entries;
}

std::vector<Agent> agentsOf(const Catalog& catalog, const Profile& profile) {
  return enabledAgents(sourcesOf(catalog, profile), profile);
}

Case openCase(const std::filesystem::path& file) { return loadCase(file, vocabularyKinds()); }

Profile profileOf(const CaseNotes& notes) {
  Profile profile = Profile::load("default", dataFolder());
  profile.restore(notes.profile);
  return profile;
}

bool losesAnInput(const Board& board, const Warning& warning) {
  if (warning.page < 0 || !causeOfFailure(warning, "")) return false;
  const std::string& file = board.all<Page>(Region::page(warning.page)).at(0)->file;
  return std::ranges::all_of(board.all<Page>(),
                             [&](const Ref<Page>& page) { return page->file != file || isUnread(board, page.page()); });
}

std::string describeWarning(const BoardView& board, const Warning& warning) {
  const std::vector<Ref<Page>> pages = board.all<Page>(warning.page < 0 ? Region() : Region::page(warning.page));
  if (pages.empty()) return warning.text;
  const Page& page = *pages.front();
  const std::string text = causeOfFailure(warning, page.file).value_or(warning.text);
  const std::string where = "page " + std::to_string(page.number);
  return page.file + ": " + (warning.page < 0 || text.starts_with(where + " ") ? text : where + ": " + text);
}

}  // namespace tafel

#include "app/investigation.hpp"

#include <algorithm>
#include <mutex>
#include <opencv2/imgproc.hpp>

#include "app/reader.hpp"
#include "app/report/changes.hpp"
#include "app/verdicts/arbiter.hpp"
#include "app/verdicts/renumbering.hpp"
#include "blackboard/case/fields_json.hpp"
#include "blackboard/case_update.hpp"
#include "knowledge/score/from_board.hpp"
#include "knowledge/vision/codecs.hpp"
#include "knowledge/vision/page_pixels.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/kinds.hpp"
#include "knowledge/vocabulary/orientation.hpp"

namespace tafel {
namespace {

/// A verdict on staves or systems needs the page again, and the case's copy stands in for the scan.
void equipPages(Board& board) {
  for (const Ref<PageImage>& image : board.all<PageImage>()) {
    const auto page = board.get<Page>(image.frame());
    if (!page) continue;
    const auto load = [copy = *image, back = orientationOf(board, image).inverse()] {
      cv::Mat grey = vision::decodeImage(copy.data.bytes());
      if (grey.cols != copy.width) cv::resize(grey, grey, {copy.width, copy.height});
      return vision::oriented(grey, back);
    };
    Page equipped = makePage(page->index, page->file, page->number, load);
    equipped.pixels->orient(orientationOf(board, image));
    board.equip(page, std::make_shared<TypedPayload<Page>>(std::move(equipped)));
  }
}

/// Without their doubts, which take far longer to work out than a verdict does.
Bars numberedBars(const Board& board, const Score& score) {
  std::vector<BarReport> reports;
  if (!score.parts.empty())
    for (const score::Measure& measure : score.parts.front().measures)
      reports.push_back({static_cast<int>(reports.size()) + 1, {static_cast<std::int32_t>(measure.origin.hypothesis)}});
  return {board, std::move(reports), {}};
}

GivenVerdict given(const std::vector<VerdictRecord>& records, std::size_t index) {
  const VerdictRecord& record = records.at(index);
  return {static_cast<int>(index) + 1, record.act, record.hypotheses.front(), record.text};
}

}  // namespace

struct Investigation::State {
  /// The board has moved away from the checkpoint or back to it, for the sake of the verdict with this index.
  struct Step {
    Checkpoint checkpoint;
    std::size_t verdict = 0;
  };

  State(std::filesystem::path path, int thread_count, Catalog sources)
      : file(std::move(path)), threads(thread_count), catalog(std::move(sources)) {
    adopt(loadCase(file, kinds));
  }

  void adopt(Case loaded) {
    if (loaded.notes.profile != opened.notes.profile) arbiter.reset();
    bars_made.reset();
    score_made.reset();
    music_made.reset();
    opened = std::move(loaded);
    equipPages(opened.board);
  }

  /// The score without its confidence, which a verdict does not need.
  const Score& music() {
    const std::scoped_lock lock(making);
    if (!music_made) music_made = scoreFromBoard(opened.board, {});
    return *music_made;
  }

  const Bars& bars() {
    const Score& made = music();
    const std::scoped_lock lock(making);
    if (!bars_made) bars_made.emplace(opened.board, made);
    return *bars_made;
  }

  const Score& score() {
    const std::vector<BarEntry>& entries = bars().all();
    const std::scoped_lock lock(making);
    if (!score_made) {
      std::vector<BarReport> reports;
      for (const BarEntry& entry : entries) reports.push_back(entry.report);
      score_made = scoreFromBoard(opened.board, reports);
    }
    return *score_made;
  }

  std::vector<VerdictRecord>& records() { return opened.notes.verdicts; }
  std::size_t standing() { return std::ranges::count(records(), false, &VerdictRecord::undone); }

  template <class T>
  T parsed(const std::string& json) const {
    try {
      return fromJson<T>(json);
    } catch (const std::runtime_error& damage) {
      throw CaseError(file, std::string("has a damaged verdict: ") + damage.what());
    }
  }

  /// It takes the place of the first verdict that is undone.
  Step give(const VerdictRequest& request) {
    if (!arbiter) arbiter.emplace(profileOf(opened.notes), threads, catalog);
    const std::size_t index = standing();
    Arbiter::Given made =
        arbiter->give(opened.board, numberedBars(opened.board, music()), std::span(records()).first(index), request);
    records().resize(std::max(records().size(), index + 1));
    records()[index] = std::move(made.record);
    return {std::move(made.before), index};
  }

  Consequences giveAnew(const VerdictRequest& request) {
    return change([&] {
      Step step = give(request);
      records().resize(step.verdict + 1);
      return step;
    });
  }

  /// The last id from before any verdict.
  HypothesisId lastRead() {
    return {standing() == 0 ? opened.board.size() : parsed<Checkpoint>(records().front().checkpoint).hypotheses};
  }

  Step giveAgain() {
    if (standing() == records().size()) throw VerdictRefused("there is no verdict to redo");
    const VerdictRecord& next = records()[standing()];
    return give(renumbered(opened.board, numberedBars(opened.board, music()), parsed<UndoneRequest>(next.request),
                           next.text, lastRead()));
  }

  Step takeBack() {
    if (standing() == 0) throw VerdictRefused("there is no verdict to undo");
    const std::size_t index = standing() - 1;
    VerdictRecord& last = records()[index];
    Step step{parsed<Checkpoint>(last.checkpoint), index};
    auto undone = parsed<UndoneRequest>(last.request);
    if (const HypothesisId named = undone.request.assertion.id; named && named > lastRead()) {
      undone.fingerprint = fingerprintOf(opened.board, named, lastRead());
      last.request = toJson(undone);
    }
    // Should the checkpoint not fit, the board is no longer the file's.
    const std::string stamp = std::exchange(opened.stamp, {});
    opened.board.rollBack(step.checkpoint);
    opened.stamp = stamp;
    last.checkpoint.clear();
    last.undone = true;
    return step;
  }

  /// Takes one step while other processes wait, and writes it.
  template <class Take>
  Consequences change(Take take) {
    std::optional<CaseUpdate> update(std::in_place, file);
    if (!update->holds(opened)) adopt(update->load(kinds));
    music();
    const Step step = take();
    try {
      update->commit(opened, step.checkpoint, step.verdict);
    } catch (const CaseError&) {
      update.reset();
      opened.stamp.clear();
      adopt(loadCase(file, kinds));
      throw;
    }
    bars_made.reset();
    score_made.reset();
    const Score before = *std::exchange(music_made, {});
    return {given(records(), step.verdict), changedBars(before, music())};
  }

  std::filesystem::path file;
  int threads;
  Catalog catalog;
  Kinds kinds = catalog.kindsWith(vocabularyKinds());
  Case opened;
  std::optional<Arbiter> arbiter;
  std::mutex making;
  std::optional<Score> music_made;
  std::optional<Score> score_made;
  std::optional<Bars> bars_made;
};

Investigation::Investigation(const std::filesystem::path& file, int threads, const Catalog& catalog)
    : state_(std::make_unique<State>(file, threads, catalog)) {}
Investigation::Investigation(Investigation&&) noexcept = default;
Investigation& Investigation::operator=(Investigation&&) noexcept = default;
Investigation::~Investigation() = default;

const Board& Investigation::board() const { return state_->opened.board; }
const CaseNotes& Investigation::notes() const { return state_->opened.notes; }
const Score& Investigation::score() const { return state_->score(); }
const Bars& Investigation::bars() const { return state_->bars(); }

std::vector<GivenVerdict> Investigation::verdicts() const {
  std::vector<GivenVerdict> all;
  for (std::size_t index = 0; index < state_->standing(); ++index) all.push_back(given(notes().verdicts, index));
  return all;
}

std::vector<GivenVerdict> Investigation::undone() const {
  std::vector<GivenVerdict> all;
  for (std::size_t index = state_->standing(); index < notes().verdicts.size(); ++index)
    all.push_back(given(notes().verdicts, index));
  return all;
}

Consequences Investigation::pin(HypothesisId id) { return state_->giveAnew({"pin", {.id = id}}); }
Consequences Investigation::refute(HypothesisId id) { return state_->giveAnew({"refute", {.id = id}}); }
Consequences Investigation::assertThat(const Assertion& assertion) { return state_->giveAnew({"assert", assertion}); }

Consequences Investigation::undo() {
  return state_->change([&] { return state_->takeBack(); });
}

Consequences Investigation::redo() {
  return state_->change([&] { return state_->giveAgain(); });
}

bool Investigation::refresh() {
  if (stampOf(state_->file) == state_->opened.stamp) return false;
  state_->adopt(loadCase(state_->file, state_->kinds));
  return true;
}

}  // namespace tafel

#include "app/report/bars.hpp"

#include <algorithm>

#include "app/usage_error.hpp"
#include "knowledge/score/from_board.hpp"

namespace tafel {
namespace {

std::vector<bool> upbeatsOf(const Score& score) {
  std::vector<bool> upbeats;
  if (!score.parts.empty())
    for (const score::Measure& measure : score.parts.front().measures) upbeats.push_back(measure.implicit);
  return upbeats;
}

}  // namespace

Bars::Bars(const BoardView& board) : Bars(board, scoreFromBoard(board)) {}

Bars::Bars(const BoardView& board, const Score& score) : Bars(board, reportBars(board), upbeatsOf(score)) {}

Bars::Bars(const BoardView& board, std::vector<BarReport> reports, const std::vector<bool>& upbeats) : board_(board) {
  int printed = 0;
  for (std::size_t i = 0; i < reports.size(); ++i) {
    const int page = board.get(reports[i].bar).page;
    by_id_.emplace(reports[i].bar, i);
    by_page_[page].push_back(i);
    const bool upbeat = i < upbeats.size() && upbeats[i];
    entries_.push_back({std::move(reports[i]), upbeat ? std::nullopt : std::optional(++printed), page + 1, {}});
  }
  for (int id = 1; id <= board.size(); ++id) {
    const Hypothesis& goal = board.get({id});
    if (!goal.isGoal() || !goal.accepted()) continue;
    if (const BarEntry* bar = holding(goal)) entries_[bar - entries_.data()].unmet_goals.push_back(goal.id);
  }
}

const BarEntry& Bars::numbered(int number) const {
  if (number < 1 || number > std::ssize(entries_))
    throw UsageError("there is no bar " + std::to_string(number) + "; the case has bars 1 to " +
                     std::to_string(entries_.size()));
  return entries_[number - 1];
}

std::vector<const BarEntry*> Bars::leastCertainFirst() const {
  std::vector<const BarEntry*> sorted;
  for (const BarEntry& entry : entries_) sorted.push_back(&entry);
  std::stable_sort(sorted.begin(), sorted.end(),
                   [](const BarEntry* a, const BarEntry* b) { return a->report.confidence < b->report.confidence; });
  return sorted;
}

const BarEntry* Bars::placedIn(const Hypothesis& hypothesis) const {
  const auto on_page = by_page_.find(hypothesis.page);
  if (on_page == by_page_.end() || hypothesis.layer() == Layer::kImage) return nullptr;
  for (const std::size_t i : on_page->second) {
    const Hypothesis& bar = board_.get(entries_[i].report.bar);
    // In the bar's own frame only x counts, since ledger notes lie above and below its box.
    const double x = hypothesis.place.box.centre().x;
    const bool inside =
        hypothesis.place.frame == bar.place.frame
            ? bar.place.box.left <= x && x <= bar.place.box.right
            : hypothesis.layer() != Layer::kLayout && bar.page_box.contains(hypothesis.page_box.centre());
    if (inside) return &entries_[i];
  }
  return nullptr;
}

const BarEntry* Bars::holding(const Hypothesis& hypothesis) const {
  if (const auto self = by_id_.find(hypothesis.id); self != by_id_.end()) return &entries_[self->second];
  if (const BarEntry* bar = placedIn(hypothesis)) return bar;
  std::vector<HypothesisId> subjects = hypothesis.rests_on;
  for (const Claim& claim : hypothesis.claims) subjects.push_back(claim.about);
  for (const HypothesisId subject : subjects) {
    if (const auto bar = by_id_.find(subject); bar != by_id_.end()) return &entries_[bar->second];
    if (!subject || (hypothesis.place.frame && !hypothesis.isGoal())) continue;
    if (const BarEntry* bar = placedIn(board_.get(subject))) return bar;
  }
  return nullptr;
}

}  // namespace tafel

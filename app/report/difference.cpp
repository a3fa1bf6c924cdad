#include "app/report/difference.hpp"

#include <algorithm>
#include <map>

#include "app/report/argument.hpp"
#include "app/report/changes.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel {
namespace {

constexpr double kSameInk = 0.6;  // of the larger box

/// What a hypothesis says, without the ids, which differ from case to case.
std::string gistOf(const Hypothesis& hypothesis) {
  std::string gist = std::string(hypothesis.kind()) + " " + hypothesis.payload->describe();
  if (const Ref<BarReading> reading(hypothesis); reading)
    for (const TimedEvent& event : reading->events) gist += " " + event.onset.str() + "+" + event.duration().str();
  return gist;
}

/// One of the two cases.
class Side {
 public:
  explicit Side(const Investigation& opened) : board_(opened.board()) {
    for (int id = 1; id <= board_.size(); ++id) {
      const Hypothesis& h = board_.get({id});
      if (h.isGoal() || h.is<BarLengths>() || h.layer() == Layer::kImage) continue;
      by_gist_[{h.page, gistOf(h)}].push_back(h.id);
      if (const BarEntry* bar = h.accepted() ? opened.bars().holding(h) : nullptr)
        accepted_[bar->report.number].push_back(&h);
    }
  }

  std::vector<const Hypothesis*> acceptedIn(int bar) const {
    const auto found = accepted_.find(bar);
    return found == accepted_.end() ? std::vector<const Hypothesis*>() : found->second;
  }

  /// The strongest that says the same of the same ink; null if there is none.
  const Hypothesis* counterpartOf(const Hypothesis& other) const {
    const auto found = by_gist_.find({other.page, gistOf(other)});
    if (found == by_gist_.end()) return nullptr;
    std::vector<HypothesisId> ids = found->second;
    std::erase_if(ids, [&](HypothesisId id) {
      const Box& box = board_.get(id).page_box;
      return box.overlapArea(other.page_box) < kSameInk * std::max(box.area(), other.page_box.area());
    });
    return ids.empty() ? nullptr : &board_.get(strongestFirst(board_, ids).front());
  }

 private:
  const Board& board_;
  std::map<std::pair<int, std::string>, std::vector<HypothesisId>> by_gist_;  // and by page
  std::map<int, std::vector<const Hypothesis*>> accepted_;                    // by bar
};

Flip flipOf(const Hypothesis* first, const Hypothesis* second) {
  std::map<std::pair<std::string, std::string>, std::pair<double, double>> sums;
  Flip flip;
  if (first != nullptr) {
    flip.first = first->id;
    for (const Evidence& term : first->evidence) sums[{term.name, term.source}].first += term.log_odds;
  }
  if (second != nullptr) {
    flip.second = second->id;
    for (const Evidence& term : second->evidence) sums[{term.name, term.source}].second += term.log_odds;
  }
  for (const auto& [term, odds] : sums)
    if (std::abs(odds.first - odds.second) >= kWorthMention)
      flip.terms.push_back({term.first, term.second, odds.first, odds.second});
  std::ranges::stable_sort(flip.terms, std::ranges::greater(),
                           [](const TermDifference& term) { return std::abs(term.first - term.second); });
  return flip;
}

}  // namespace

std::vector<BarDifference> differences(const Investigation& first, const Investigation& second) {
  const std::vector<ChangedBar> changed = changedBars(first.score(), second.score());
  if (changed.empty()) return {};
  const Side one(first), other(second);
  std::vector<BarDifference> found;
  for (const ChangedBar& bar : changed) {
    std::vector<Flip> flips;
    for (const Hypothesis* own : one.acceptedIn(bar.number_before))
      if (const Hypothesis* twin = other.counterpartOf(*own); twin == nullptr || !twin->accepted())
        flips.push_back(flipOf(own, twin));
    for (const Hypothesis* own : other.acceptedIn(bar.number))
      if (const Hypothesis* twin = one.counterpartOf(*own); twin == nullptr || !twin->accepted())
        flips.push_back(flipOf(twin, own));
    std::ranges::stable_sort(flips, {}, [&](const Flip& flip) {
      const Hypothesis& either = flip.first ? first.board().get(flip.first) : second.board().get(flip.second);
      const double weight = flip.terms.empty() ? 0 : std::abs(flip.terms[0].first - flip.terms[0].second);
      return std::tuple(flip.terms.empty(), either.layer(), -weight);
    });
    found.push_back({bar, std::move(flips)});
  }
  return found;
}

}  // namespace tafel

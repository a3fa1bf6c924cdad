// Engravers give longer notes more room.

#include "knowledge/rhythm/spacing.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "knowledge/rhythm/scorers/built_in.hpp"

namespace tafel::rhythm {
namespace {

constexpr double kGrowth = 0.55;        // room grows as this power of time
constexpr double kGapTolerance = 0.12;  // e-folds by which a gap may differ from the usual for nothing
constexpr double kMostGapError = 0.8;   // e-folds
// In staff spaces.
constexpr double kLeastRoom = 0.7;
constexpr double kPastBarLine = 0.3;  // where the next column would stand if there were no bar line
constexpr double kBarLineLead = 0.8;  // the room that the line itself may take

struct ColumnPlace {
  double x = 0;
  double lead = 0;
};

/// The log of a gap's room for its time: at most with all its room, at least without what accidentals take.
struct Stretch {
  double least;
  double most;
};

class SpacingRules : public Scorer {
  void weighEnd(const Problem& problem, const SearchState& state, Terms& terms) const override {
    weighSpacing(problem, state.placements(), state.length(), terms);
  }
};

}  // namespace

const Scorer& spacingRules() {
  static const SpacingRules scorer;
  return scorer;
}

void weighSpacing(const Problem& problem, const std::vector<Placement>& placements, Ticks length, Terms& terms) {
  std::map<Ticks, ColumnPlace> columns;
  for (std::size_t index = 0; index < placements.size(); ++index) {
    const Event& event = problem.bar.events[index];
    if (event.options[placements[index].option].use != Use::kTimed) continue;
    ColumnPlace& column = columns.try_emplace(placements[index].onset, ColumnPlace{event.x}).first->second;
    column.lead = std::max(column.lead, event.lead);
  }
  columns.try_emplace(length, ColumnPlace{problem.bar.right + kPastBarLine, kBarLineLead});
  if (columns.size() < 3) return;

  std::vector<Stretch> stretches;
  std::vector<double> middles;
  for (auto left = columns.begin(), right = std::next(left); right != columns.end(); left = right++) {
    const double room = std::max(kLeastRoom, right->second.x - left->second.x);
    const double time = kGrowth * std::log(inQuarters(right->first - left->first));
    stretches.push_back({std::log(std::max(kLeastRoom, room - right->second.lead)) - time, std::log(room) - time});
    middles.push_back((stretches.back().least + stretches.back().most) / 2);
  }
  std::ranges::sort(middles);
  const double usual = (middles[middles.size() / 2] + middles[(middles.size() - 1) / 2]) / 2;
  for (const Stretch& stretch : stretches) {
    terms.add(problem.weights, kTooNarrow, std::clamp(usual - stretch.most - kGapTolerance, 0.0, kMostGapError));
    terms.add(problem.weights, kTooWide, std::clamp(stretch.least - usual - kGapTolerance, 0.0, kMostGapError));
  }
}

}  // namespace tafel::rhythm

#include "knowledge/rhythm/spacing.hpp"

#include <algorithm>
#include <map>

#include "knowledge/odds.hpp"

namespace tafel::rhythm {
namespace {

constexpr double kGrowth = 0.55;  // room grows as this power of time
constexpr double kTolerance = 0.12;

struct Column {
  double x = 0;
  double lead = 0;
};

/// The log of a gap's room for its time: at most with all its room, at least without what accidentals take.
struct Stretch {
  double least;
  double most;
};

}  // namespace

void weighSpacing(const Problem& problem, const std::vector<Placement>& placements, Ticks length, Terms& terms) {
  std::map<Ticks, Column> columns;
  for (std::size_t index = 0; index < placements.size(); ++index) {
    const Event& event = problem.bar.events[index];
    if (event.options[placements[index].option].use != Use::kTimed) continue;
    Column& column = columns.try_emplace(placements[index].onset, Column{event.x}).first->second;
    column.lead = std::max(column.lead, event.lead);
  }
  columns.try_emplace(length, Column{problem.bar.right + 0.3, 0.8});
  if (columns.size() < 3) return;

  std::vector<Stretch> stretches;
  std::vector<double> middles;
  for (auto left = columns.begin(), right = std::next(left); right != columns.end(); left = right++) {
    const double room = std::max(0.7, right->second.x - left->second.x);
    const double time = kGrowth * std::log(inQuarters(right->first - left->first));
    stretches.push_back({std::log(std::max(0.7, room - right->second.lead)) - time, std::log(room) - time});
    middles.push_back((stretches.back().least + stretches.back().most) / 2);
  }
  std::ranges::sort(middles);
  const double usual = (middles[middles.size() / 2] + middles[(middles.size() - 1) / 2]) / 2;
  for (const Stretch& stretch : stretches) {
    terms.add(problem.weights, kTooNarrow, std::clamp(usual - stretch.most - kTolerance, 0.0, 0.8));
    terms.add(problem.weights, kTooWide, std::clamp(stretch.least - usual - kTolerance, 0.0, 0.8));
  }
}

}  // namespace tafel::rhythm

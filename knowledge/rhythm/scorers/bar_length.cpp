// A bar is as long as its meter, but for upbeats and cadenzas.

#include <algorithm>

#include "knowledge/rhythm/scorers/built_in.hpp"

namespace tafel::rhythm {
namespace {

constexpr double kFurthestOverrun = 4;  // quarters; a bar that is longer still costs no more
constexpr double kQuartersALine = 0.5;  // what each further line past the end counts as

class BarLengthRules : public Scorer {
  void weighTimed(const Move& move, Terms& terms) const override {
    if (move.end() > move.problem.length() && !move.state.overran())
      terms.add(move.problem.weights, move.option.small ? kCadenza : kLongBar);
  }

  void weighEnd(const Problem& problem, const SearchState& state, Terms& terms) const override {
    const Ticks end = state.length(), full = problem.length();
    if (state.hasCadenza()) return;
    if (state.overran()) {
      // Of several ways to overrun, the one with fewer lines past the end is nearer the truth.
      const auto past = std::ranges::count_if(state.lines(), [&](const auto& line) { return line.end > full; });
      terms.add(problem.weights, kFarTooLong,
                kQuartersALine * static_cast<double>(past - 1) + std::min(kFurthestOverrun, inQuarters(end - full)));
    } else if (end == full || end == 0) {
      terms.add(problem.weights, kFillsMeter);
    } else {
      terms.add(problem.weights, problem.frame.may_be_short ? kShortAtSection : kShortBar);
    }
  }
};

}  // namespace

const Scorer& barLengthRules() {
  static const BarLengthRules scorer;
  return scorer;
}

}  // namespace tafel::rhythm

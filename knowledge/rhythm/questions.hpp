#pragma once

#include <algorithm>
#include <optional>

#include "blackboard/board_view.hpp"
#include "knowledge/vocabulary/forecast.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel::rhythm {

/// What either of the goals about a bar's rhythm asks about.
struct Questioned {
  HypothesisId bar;
  HypothesisId reading;
};

/// Nothing for any other hypothesis.
inline std::optional<Questioned> questionedBy(const Hypothesis& goal) {
  if (const Ref<BarMissesMeter> misses(goal); misses) return Questioned{misses->bar, misses->reading};
  if (const Ref<UnlikelyRhythm> unlikely(goal); unlikely) return Questioned{unlikely->bar, unlikely->reading};
  return std::nullopt;
}

/// The bar of such a goal, or that of a reading if it has ever been questioned; else none. A witness takes the bar for
/// its focus and not the goal, so that all its readings are weighed once and alike.
inline std::vector<HypothesisId> questionedBarOf(const BoardView& board, const Hypothesis& goal_or_reading) {
  if (const auto goal = questionedBy(goal_or_reading)) return {goal->bar};
  const HypothesisId bar = goal_or_reading.claims.front().about;
  const auto questions = [&](HypothesisId id) { return questionedBy(board.get(id)).has_value(); };
  return std::ranges::any_of(board.dependents(bar), questions) ? std::vector{bar} : std::vector<HypothesisId>{};
}

}  // namespace tafel::rhythm

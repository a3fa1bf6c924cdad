#pragma once

// What the bar model is told of a bar. training/bar_model/facts.py lists the same numbers in the same order.

#include <array>
#include <bit>
#include <vector>

#include "knowledge/rhythm/problem.hpp"

namespace tafel::rhythm {

/// One chord or rest. Lengths are in staff spaces; odds and scores are the detector's.
struct SymbolFacts {
  static constexpr int kCount = 40;

  float x = 0;  ///< from the bar's left end
  float y = 0;
  float span = 0;  ///< of its heads, from top to bottom
  float staff = 0;
  float height = 0;  ///< above the middle line
  float stem = 0;
  float stem_length = 0;
  float rest = 0;
  float heads = 0;
  float beam = 0;               ///< the index of the first symbol under its beam, or its own
  float shares_head_with = -1;  ///< an index
  float lead = 0;
  float beam_left_odds = 0;
  float beam_right_odds = 0;
  float number = 0;  ///< the figure beside it, or 0
  float number_odds = 0;
  float number_dx = 0;
  float number_dy = 0;

  float standing = 0;
  float halvings = 0;  ///< of the likeliest value
  float dots = 0;
  float small_odds = 0;
  float slash_odds = 0;
  float hollow_odds = 0;  ///< of its most hollow head
  float tip_belief = 0;
  std::array<float, 3> shape_scores{};  ///< a rest's stand for a quarter or less, a half and a whole
  std::array<float, 6> beam_scores{};
  std::array<float, 3> dot_scores{};
  float dot_gap = 0;  ///< to the next dot in its row, or 0
  float dot_belief = 0;
  float dot_augments = 0;

  std::array<float, kCount> numbers() const { return std::bit_cast<std::array<float, kCount>>(*this); }
};

struct BarFacts {
  float width = 0;
  float length = 0;  ///< of its meter, in quarters
  float beat = 0;
  bool may_be_upbeat = false;
  bool may_be_short = false;
  std::vector<SymbolFacts> symbols{};  ///< one for each event
};

/// The frame must have a meter.
BarFacts factsOf(const BoardView& board, const Ref<Bar>& bar, const BarEvents& events, const Frame& frame);

}  // namespace tafel::rhythm

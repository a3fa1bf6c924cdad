#pragma once

#include <optional>
#include <vector>

#include "knowledge/rhythm/problem.hpp"
#include "knowledge/vocabulary/forecast.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel {
class BarNetwork;
}

namespace tafel::rhythm {

/// Asks the bar model. The frame must have a meter, and the bar some events.
RhythmForecast forecastFor(const BarNetwork& network, const BoardView& board, const Ref<Bar>& bar,
                           const BarEvents& events, const Frame& frame);

struct TimeSpan {
  Ticks onset = 0;
  Ticks end = 0;
};

/// When a symbol starts, as seen from one that stands to its left.
enum class Relation : std::uint8_t { kEarlier, kTogether, kDuring, kAtItsEnd, kLater };

/// How a tuplet changes a value.
enum class Stretching : std::uint8_t { kNone, kTriplet, kDuplet, kQuadruplet, kShorter, kLonger };
Stretching stretchingOf(Tuplet tuplet);

/// A forecast, unpacked. Symbols are named by their index in it, and all odds are logarithms of chances.
class Forecast {
 public:
  static constexpr int kWindow = 10;  ///< the symbols to its left that each is related to

  explicit Forecast(const RhythmForecast& packed);

  /// -1 for a symbol that it does not know.
  int indexOf(HypothesisId symbol) const;

  double useOdds(int symbol, Use use) const;
  double valueOdds(int symbol, NoteValue value) const;
  double stretchingOdds(int symbol, Stretching stretching) const;
  /// Of the place within its beat.
  double phaseOdds(int symbol, Ticks onset, Ticks beat) const;
  /// Nothing if the two are too far apart.
  std::optional<double> relationOdds(int left, int right, Relation relation) const;

  void weighUse(int symbol, Use use, NoteValue value, const Weights& weights, Terms& terms) const;
  void weighTime(int symbol, TimeSpan span, Tuplet tuplet, Ticks beat, Ticks bar_length, const Weights& weights,
                 Terms& terms) const;
  /// To be weighed by kModelOrder.
  double orderOdds(int left, TimeSpan left_span, int right, Ticks right_onset) const;

  /// All of these, for a whole reading.
  Terms weigh(const BarReading& reading, const Meter& meter, const Weights& weights) const;

 private:
  double at(int symbol, int output) const;

  std::vector<HypothesisId> symbols_;
  std::vector<float> odds_;
};

}  // namespace tafel::rhythm

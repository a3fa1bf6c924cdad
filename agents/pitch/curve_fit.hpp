#pragma once

#include <optional>
#include <vector>

#include "knowledge/vocabulary/marks.hpp"

namespace tafel {

/// How a traced curve departs from a tie between two heads, in spaces.
struct CurveFit {
  Ref<TracedCurve> curve;  ///< null if none is near
  double falls_short = 0;
  double overshoots = 0;
  double off_height = 0;
  double slant = 0;
  bool shared = false;  ///< it does without the curves that are near, leaving them to other ties

  double misfit() const { return 0.5 * falls_short + overshoots + off_height + slant; }
  /// Whether the tie would be all that the curve means.
  bool isClose() const { return curve && overshoots < 1.5; }
};

/// The best curve between two heads, and the next best if that is nearly as good: in a chord, each tie needs its own.
/// A head that is not given lies in another system. Never empty.
std::vector<CurveFit> curvesBetween(const std::vector<Ref<TracedCurve>>& curves, std::optional<Point> from,
                                    std::optional<Point> to);

}  // namespace tafel

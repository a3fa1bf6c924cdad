#include "knowledge/classical/carter/beaming.hpp"

#include <algorithm>
#include <cmath>

#include "knowledge/classical/pixels.hpp"
#include "knowledge/vision/statistics.hpp"

namespace tafel::carter {
namespace {

using classical::kSpace;

// In staff spaces, for notes of full size.
constexpr double kBesideStem = 0.2;
constexpr double kThinnestBeam = 0.33;
constexpr double kWidestFlag = 1.35;
constexpr double kBetweenBeams = 0.45;
constexpr double kThinnestFlag = 0.2;
constexpr double kTwoFlags = 1.45;

/// The ink around a stem's tip, in pixels. Depth runs from the tip towards the heads.
class TipView {
 public:
  TipView(const Segments& ink, const classical::FoundStem& stem, double room, double size)
      : ink_(ink),
        x_(classical::pixelAt(stem.tip.x)),
        y_(stem.tip.y * kSpace),
        up_(stem.up()),
        space_(size * kSpace),
        room_(room * kSpace) {}

  /// The outermost beam, column by column as far as the next stem; nothing if no beam leaves on that side.
  Segments outerBeam(int side) const {
    Segments beam;
    double edge = 0;
    for (int offset = cvRound(kBesideStem * space_);; ++offset) {
      const std::span<const Segment> column = segmentsIn(ink_, x_ + side * offset);
      const double slack = (beam.empty() ? 0.45 : 0.25) * kSpace;
      const auto next = std::ranges::find_if(column, [&](const Segment& segment) {
        return std::abs(outer(segment) - edge) <= slack && segment.height() >= kThinnestBeam * space_;
      });
      const bool past_flags = offset > kWidestFlag * space_;
      if (next == column.end() || (past_flags && next->height() > beam.back().height() + 1.8 * space_)) {
        // A stem that meets the beam from the other side hides its edge.
        const bool met = std::ranges::any_of(column, [&](const Segment& one) {
          return offset > space_ && outer(one) < edge - space_ && inner(one) > edge;
        });
        return past_flags || met ? beam : Segments();
      }
      edge = outer(*next);
      beam.push_back(*next);
    }
  }

  /// From the outer edge of the first beam to the inner edge of the last, in spaces, within a space of the stem.
  double overallThickness(const Segments& beam) const {
    std::vector<float> thicknesses;
    for (const Segment& first : beam) {
      if (std::abs(first.x - x_) > 0.85 * space_) break;
      double depth = inner(first);
      for (const Segment& segment : inward(first.x))
        if (outer(segment) > depth && outer(segment) - depth < kBetweenBeams * space_ &&
            segment.height() >= kThinnestBeam * space_ && outer(segment) < room_ - 0.2 * space_)
          depth = inner(segment);
      thicknesses.push_back(static_cast<float>((std::min(depth, room_ + 0.2 * space_) - outer(first)) / space_));
    }
    return vision::median(std::move(thicknesses));
  }

  /// In some styles of engraving an inner stem ends at the first beam that it meets. How far the complex goes on.
  double beamsBeyond() const {
    double edge = 0;
    const auto crosses = [&](int x, double depth) {
      return std::ranges::any_of(segmentsIn(ink_, x), [&](const Segment& one) {
        return outer(one) < depth && depth < inner(one) && one.height() >= kThinnestBeam * space_;
      });
    };
    const Segments column = inward(x_);
    for (auto beam = column.rbegin(); beam != column.rend(); ++beam) {
      const double middle = (outer(*beam) + inner(*beam)) / 2;
      if (inner(*beam) > edge) continue;
      if (edge - inner(*beam) > kBetweenBeams * space_ || beam->height() < 0.4 * space_ ||
          !crosses(x_ - cvRound(0.7 * space_), middle) || !crosses(x_ + cvRound(0.7 * space_), middle))
        break;
      edge = outer(*beam);
    }
    return -edge / kSpace;
  }

  int flagsAt(double offset) const {
    int flags = 0;
    double depth = 0.5 * space_;
    for (const Segment& segment : inward(x_ + cvRound(offset * space_))) {
      if (inner(segment) < 0.3 * space_ || segment.height() < kThinnestFlag * space_) continue;
      if (outer(segment) > depth + 0.8 * space_ || outer(segment) > room_ - 0.3 * space_) break;
      flags += std::min(inner(segment), room_) - outer(segment) > kTwoFlags * space_ ? 2 : 1;
      depth = inner(segment);
    }
    return flags;
  }

 private:
  double outer(const Segment& segment) const { return up_ ? segment.top - y_ : y_ - segment.bottom; }
  double inner(const Segment& segment) const { return outer(segment) + segment.height(); }
  Segments inward(int x) const {
    const std::span<const Segment> column = segmentsIn(ink_, x);
    return up_ ? Segments(column.begin(), column.end()) : Segments(column.rbegin(), column.rend());
  }

  const Segments& ink_;
  int x_;
  double y_;
  bool up_;
  double space_;
  double room_;
};

}  // namespace

BeamingRules::BeamingRules(const Settings& settings)
    : one_beam(settings.number("one_beam")), beam_pitch(settings.number("beam_pitch")) {
  if (beam_pitch <= 0) throw SettingsError("'beam_pitch' must be above 0");
}

void measureBeams(const Segments& ink, double room, double size, const BeamingRules& rules, classical::FoundStem& stem,
                  cv::Mat& beam_ink) {
  const double beyond = TipView(ink, stem, room, size).beamsBeyond();
  stem.tip.y += stem.up() ? -beyond : beyond;
  const TipView view(ink, stem, room + beyond, size);
  const Segments left = view.outerBeam(-1), right = view.outerBeam(1);
  stem.beam_left = !left.empty();
  stem.beam_right = !right.empty();
  paint(right, beam_ink, {}, 255);
  if (left.empty() && right.empty()) {
    stem.beams = std::max(view.flagsAt(0.3), view.flagsAt(0.4));
    return;
  }
  const double thickness = std::max(view.overallThickness(left), view.overallThickness(right));
  stem.beams = thickness < rules.one_beam ? 1 : 2 + cvFloor((thickness - rules.one_beam) / rules.beam_pitch);
}

}  // namespace tafel::carter

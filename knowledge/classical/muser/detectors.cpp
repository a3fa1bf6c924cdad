#include "knowledge/classical/muser/detectors.hpp"

#include <cmath>

#include "knowledge/classical/morphology.hpp"
#include "knowledge/classical/pixels.hpp"
#include "knowledge/staff_geometry.hpp"

namespace tafel::muser {
namespace {

using namespace classical;  // NOLINT(google-build-using-namespace): this file is written in its terms

constexpr double kMatched = 5, kMatchedClef = 7;
constexpr double kClefStride = 0.15;
constexpr double kLeastClefInk = 0.15;

/// The heads of a short rest lie a space apart down its tail, and their number is its value.
void addHookedRests(std::vector<Point> heads, Residue& residue, Findings& findings) {
  std::ranges::stable_sort(heads, std::greater{}, &Point::y);
  while (!heads.empty()) {
    const Point top = heads.back();
    heads.pop_back();
    int more = 0;
    for (Point last = top; more < 3; ++more) {
      const Box below = Box::around({last.x - 0.27, last.y + 1}, 0.5, 0.5);
      const auto next = std::ranges::find_if(heads, [&](Point head) { return below.contains(head); });
      if (next == heads.end()) break;
      last = *next;
      heads.erase(next);
    }
    const Point centre{top.x + 0.25 - 0.13 * more, top.y + 0.62 + 0.5 * more};
    findings.add(static_cast<Sign>(static_cast<int>(Sign::kEighthRest) + more), centre, kMatched);
    residue.remove(Box::around(centre, 1.1 + 0.25 * more, 1.9 + more));
  }
}

/// Dots, and the blocks of whole and half rests, are what is left standing alone.
void findDotsAndBlocks(const Strip& strip, const cv::Mat& thick, const Residue& residue, Findings& findings) {
  for (const cv::Rect& rect : componentsOf(thick)) {
    const Box box = boxOf(rect);
    if (box.height() > 0.8 || box.width() < 0.27 || box.width() > 1.8) continue;
    const double solid = inkShare(residue.thick, box);
    if (box.width() < 0.65 && box.height() < box.width() + 0.2 && solid > 0.62) {
      findings.add(Sign::kDot, box.centre(), kMatched);
    } else if (box.width() > 0.95 && box.height() > 0.42 && solid > 0.88) {
      const double off_line = std::remainder(box.centre().y - strip.staves.at(nearestStaff(strip, box.top)).middle, 1);
      if (std::abs(off_line) < 0.4)
        findings.add(off_line > 0 ? Sign::kWholeRest : Sign::kHalfRest, box.centre(), kMatched);
    }
  }
}

}  // namespace

Detectors::Detectors(const Settings& settings)
    : notes_(settings),
      eighth_rest_(settings, "eighth_rest"),
      quarter_rest_(settings, "quarter_rest"),
      sharp_(settings, "sharp"),
      natural_(settings, "natural"),
      flat_(settings, "flat"),
      rest_head_(ellipseElement(settings.number("rest_head"), settings.number("rest_head"), 0)),
      thickest_line_(settings.number("thickest_line")),
      shortest_upright_(settings.number("shortest_upright")) {
  for (const double scale : settings.numbers("clef_sizes")) {
    treble_.push_back({Shape(settings, "treble_clef", scale), scale});
    bass_.push_back({Shape(settings, "bass_clef", scale), scale});
  }
}

void Detectors::findClefs(const Strip& strip, Sign sign, const std::vector<Clef>& sizes, Residue& residue,
                          Findings& findings) {
  const bool treble = sign == Sign::kGClef;
  for (const StripStaff& staff : strip.staves) {
    const double y = staff.middle + (treble ? staff.size : -staff.size);
    for (const auto& [shape, scale] : sizes) {
      const auto standsAt = [&, &clef = shape](int step) { return clef.standsAt(residue, {step * kClefStride, y}); };
      for (int first = cvRound(staff.left / kClefStride); first * kClefStride < staff.right; ++first) {
        if (inkShare(residue.thick, Box::around({first * kClefStride, y}, 2, 1)) < kLeastClefInk || !standsAt(first))
          continue;
        int last = first;
        while (last < first + 10 && standsAt(last + 1)) ++last;
        const double x = (first + last) * kClefStride / 2;
        findings.add(sign, {x, y}, kMatchedClef);
        residue.remove({x - 1.4 * scale, y - (treble ? 4.5 : 1.1) * scale, x + 1.45 * scale, y + 2.6 * scale});
        first = last;
      }
    }
  }
}

void Detectors::findRests(Residue& residue, Findings& findings) const {
  std::vector<Point> hooks;
  for (const cv::Rect& core : componentsOf(eroded(residue.thick, rest_head_))) {
    const Box box = boxOf(core);
    const Point at = box.centre();
    if (box.width() < 0.5 && box.height() < 0.5 && eighth_rest_.standsAt(residue, at)) {
      hooks.push_back(at);
      continue;
    }
    if (box.width() > 1 || box.height() > 2.2) continue;
    for (const double down : {0.4, 0.25, 0.55, 0.1, -0.05, 0.7}) {
      const Point centre{at.x, at.y + down};
      if (!quarter_rest_.standsAt(residue, centre)) continue;
      findings.add(Sign::kQuarterRest, centre, kMatched);
      residue.remove(Box::around(centre, 1.2, 3));
      break;
    }
  }
  addHookedRests(hooks, residue, findings);
}

/// The features are uprights: two side by side for a sharp, two at different heights for a natural, one for a flat.
void Detectors::findAccidentals(const std::vector<Upright>& uprights, Residue& residue, Findings& findings) const {
  const auto take = [&](const Shape& shape, Sign sign, Point at, const Box& ink) {
    if (!shape.standsAt(residue, at)) return false;
    findings.add(sign, at, kMatched);
    residue.remove(ink);
    return true;
  };
  for (auto left = uprights.begin(); left != uprights.end(); ++left) {
    for (auto right = left + 1; right != uprights.end() && right->x < left->x + 0.8; ++right) {
      const double drop = (right->top - left->top + right->bottom - left->bottom) / 2;
      if (std::max(left->length(), right->length()) > 3.7 || drop < -0.5 || drop > 1.3) continue;
      const Point at{(left->x + right->x) / 2, (left->top + left->bottom + right->top + right->bottom) / 4};
      if (drop < 0.25 ? take(sharp_, Sign::kSharp, at, Box::around(at, 1, 2.8))
                      : take(natural_, Sign::kNatural, at, Box::around(at, 0.8, 2.8)))
        break;
    }
  }
  for (const Upright& stroke : uprights) {
    if (stroke.length() < 1.8 || stroke.length() > 3.1) continue;
    const Point at{stroke.x + 0.33, stroke.bottom - 0.66};
    take(flat_, Sign::kFlat, at, {stroke.x - 0.1, at.y - 0.6, stroke.x + 0.8, stroke.bottom});
  }
}

Findings Detectors::detect(const Strip& strip, const cv::Mat& ink) const {
  Findings findings;
  Residue residue(ink, thickest_line_);
  const cv::Mat thick = residue.thick.clone();
  findClefs(strip, Sign::kGClef, treble_, residue, findings);
  std::vector<Upright> uprights = uprightsOf(ink & residue.loose, shortest_upright_);
  notes_.detectFilled(strip, ink, residue, uprights, findings);
  findClefs(strip, Sign::kFClef, bass_, residue, findings);
  findAccidentals(uprights, residue, findings);
  notes_.detectHollow(strip, ink, residue, uprights, findings);
  takeBarLines(strip, uprights, kMatched, findings);
  for (const Finding& found : findings.signs)
    if (found.sign() == Sign::kBarLine) residue.remove(Box::around(found.at, 0.6, 8));
  findRests(residue, findings);
  findDotsAndBlocks(strip, thick, residue, findings);
  return findings;
}

}  // namespace tafel::muser

#include "knowledge/classical/doremidi/label_rules.hpp"

#include <algorithm>
#include <cmath>
#include <opencv2/core.hpp>
#include <optional>

#include "knowledge/staff_geometry.hpp"

namespace tafel::doremidi {
namespace {

using classical::Sign;

/// The rules for the simple signs. Windows are shares of the symbol's rectangle.
class SignRules {
 public:
  SignRules(const SymbolInk& symbol, const Strip& strip)
      : symbol_(symbol), box_(symbol.box()), staff_(strip.staves.at(nearestStaff(strip, box_.centre().y))) {}

  std::optional<Sign> signFor(SymbolClass label) const {
    const auto when = [](bool holds, Sign sign) { return holds ? std::optional(sign) : std::nullopt; };
    switch (label) {
      case SymbolClass::kDot:
        return when(black() > 0.62 && std::abs(box_.width() - box_.height()) < 0.22, Sign::kDot);
      case SymbolClass::kSharp:
        return when(isSharp(), Sign::kSharp);
      case SymbolClass::kNatural:
        return when(isNatural(), Sign::kNatural);
      case SymbolClass::kFlat:
        return when(isFlat(), Sign::kFlat);
      case SymbolClass::kDoubleSharp:
        return when(isCross(), Sign::kDoubleSharp);
      case SymbolClass::kBlockRest:
        return when(isBlock(), hangs() ? Sign::kWholeRest : Sign::kHalfRest);
      case SymbolClass::kHookedRest:
        return when(isHooked(), restByHeight());
      case SymbolClass::kQuarterRest:
        return when(isZigzag(), Sign::kQuarterRest);
      case SymbolClass::kBassClef:
        return when(isBassClef(), Sign::kFClef);
      case SymbolClass::kTrebleClef:
        return when(isTrebleClef(), Sign::kGClef);
      default:
        return std::nullopt;
    }
  }

  Point anchorOf(Sign sign) const {
    const double x = box_.centre().x;
    if (sign == Sign::kFClef) return {x + 0.3, staff_.middle - staff_.size};
    if (sign == Sign::kGClef) return {x, staff_.middle + staff_.size};
    if (sign != Sign::kFlat) return box_.centre();
    double bowl = 0.35;
    while (bowl < 0.8 && white({0.5, 0, 1, bowl + 0.02})) bowl += 0.02;
    return {x, box_.top + box_.height() * (bowl + 1) / 2 - 0.04};
  }

  /// A tie or slur is thin wherever it goes.
  bool isCurve() const {
    return box_.width() > 1 && black() * box_.height() < 0.3 && symbol_.strokes(0.9 / box_.height()).empty();
  }

 private:
  double black() const { return symbol_.blackPart({0, 0, 1, 1}); }
  bool white(const Box& part) const { return symbol_.blackPart(part) < 0.02; }
  bool inStaff(double reach) const { return std::abs(box_.centre().y - staff_.middle) < reach; }
  bool hasStem() const {
    return std::ranges::any_of(symbol_.strokes(0.85), [&](const Box& one) {
      return one.width() * box_.width() < 0.3 && (one.left * box_.width() < 0.2 || one.right * box_.width() > 1.1);
    });
  }

  bool isSharp() const {
    return symbol_.strokes(0.7).size() == 2 && !white({0.5, 0, 1, 0.1}) && !white({0, 0.9, 0.5, 1}) &&
           !white({0, 0, 0.5, 0.2});
  }
  bool isNatural() const {
    return symbol_.strokes(0.55).size() == 2 && white({0.55, 0, 1, 0.12}) && white({0, 0.88, 0.45, 1});
  }
  bool isFlat() const {
    const std::vector<Box> strokes = symbol_.strokes(0.75);
    return strokes.size() == 1 && strokes[0].right < 0.45 && box_.width() > 0.55 && box_.width() < 1.2 &&
           white({0.5, 0, 1, 0.35}) && symbol_.blackPart({0.5, 0.55, 1, 0.8}) > 0.25 && !white({0, 0.9, 0.4, 1});
  }
  bool isCross() const {
    const auto corner = [&](double x, double y) { return symbol_.blackPart({x, y, x + 0.25, y + 0.25}) > 0.55; };
    return box_.width() < 1.3 && corner(0, 0) && corner(0.75, 0) && corner(0, 0.75) && corner(0.75, 0.75) &&
           white({0, 0.46, 0.1, 0.54}) && white({0.9, 0.46, 1, 0.54}) && symbol_.blackPart({0.4, 0.4, 0.6, 0.6}) > 0.7;
  }
  bool isBlock() const {
    return box_.width() > 0.95 && box_.width() < 1.9 && box_.height() > 0.38 && black() > 0.72 && inStaff(5);
  }
  bool hangs() const {
    const double below_line = (box_.centre().y - staff_.middle) / staff_.size;
    return below_line - std::floor(below_line) < 0.5;
  }
  /// Its foot is the thin stroke alone, and the first hook spans its top.
  bool isHooked() const {
    const double space = 1 / box_.height();
    return box_.width() > 0.85 && box_.width() < 0.9 + 0.28 * box_.height() && box_.height() > 1.5 &&
           symbol_.spread(1 - 0.55 * space, 1) < 0.45 && white({0.8, 1 - 0.55 * space, 1, 1}) &&
           symbol_.spread(0, 0.6 * space) > 0.8 && !white({0.88, 0, 1, 0.6 * space}) && !hasStem() && inStaff(5.5);
  }
  Sign restByHeight() const {
    if (box_.height() < 2.3) return Sign::kEighthRest;
    if (box_.height() < 3.3) return Sign::kSixteenthRest;
    return box_.height() < 4.3 ? Sign::kThirtySecondRest : Sign::kSixtyFourthRest;
  }
  bool isZigzag() const {
    return box_.width() > 0.8 && box_.height() > 2.3 && black() > 0.3 && !hasStem() && symbol_.spread(0, 0.12) < 0.65 &&
           symbol_.spread(0.25, 0.5) > 0.55 && symbol_.spread(0.6, 0.85) > 0.65 && inStaff(5);
  }
  /// It hangs from the top line, bulges to the right, and its tail ends at the lower left.
  bool isBassClef() const {
    return std::abs(box_.top - staff_.top() - 0.1) < 0.4 && box_.height() > 2.1 && box_.height() < 3.9 && !hasStem() &&
           white({0.65, 0.9, 1, 1}) && symbol_.blackPart({0.75, 0.2, 1, 0.5}) > 0.5 &&
           symbol_.blackPart({0, 0.55, 0.45, 0.7}) < 0.25;
  }
  /// It overreaches the staff on both sides, and its belly is its widest part.
  bool isTrebleClef() const {
    return box_.top < staff_.top() + 0.2 && box_.bottom > staff_.bottom() + 0.3 && inStaff(0.9) &&
           white({0, 0.88, 0.07, 1}) && symbol_.spread(0.5, 0.72) > 0.75 * box_.width() && white({0, 0, 0.2, 0.2}) &&
           black() < 0.48;
  }

  const SymbolInk& symbol_;
  const Box& box_;
  const StripStaff& staff_;
};

}  // namespace

void chooseLabel(const SymbolInk& symbol, const std::vector<SymbolClass>& labels, const Strip& strip,
                 const RuleWeights& weights, classical::Findings& findings) {
  const SignRules rules(symbol, strip);
  classical::Finding simple;
  for (const SymbolClass label : labels)
    if (const std::optional<Sign> sign = rules.signFor(label))
      simple.labels.push_back({*sign, simple.labels.empty() ? weights.holds : weights.holds_too});
  const auto listed = [&](SymbolClass label) { return std::ranges::count(labels, label) > 0; };
  if (!simple.labels.empty()) {
    simple.at = rules.anchorOf(simple.sign());
    findings.signs.push_back(std::move(simple));
  } else if (listed(SymbolClass::kTie) && rules.isCurve()) {
    cv::Mat curves = findings.curve_ink(symbol.rectangle());
    curves |= symbol.ink();
  } else {
    const bool stemmed = listed(SymbolClass::kNote) || listed(SymbolClass::kBeamedGroup);
    if (stemmed && decomposeNotes(symbol, weights, findings)) return;
    if (listed(SymbolClass::kWholeNote)) findWholeNotes(symbol, weights, findings);
  }
}

}  // namespace tafel::doremidi

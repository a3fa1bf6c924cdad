#include "knowledge/classical/doremidi/decision_tree.hpp"

namespace tafel::doremidi {

DecisionTree::DecisionTree(const Settings& settings)
    : speck_(settings.number("speck")),
      dot_width_(settings.number("width.dot")),
      narrow_(settings.number("width.narrow")),
      wide_(settings.number("width.wide")),
      bar_height_(settings.number("height.flat")),
      low_(settings.number("height.low")),
      short_(settings.number("height.short")),
      middling_(settings.number("height.middling")),
      tall_(settings.number("height.tall")) {}

std::vector<SymbolClass> DecisionTree::labelsOf(double width, double height) const {
  using enum SymbolClass;
  if (width < speck_ || height < speck_) return {};
  if (height < low_) {
    if (width < dot_width_) return height < bar_height_ ? std::vector{kDot} : std::vector<SymbolClass>();
    return height < bar_height_ ? std::vector{kBlockRest, kTie} : std::vector{kDoubleSharp, kTie, kWholeNote};
  }
  if (width < narrow_) {
    if (height < short_) return {kFlat, kHookedRest, kNote};
    if (height < middling_) return {kSharp, kNatural, kFlat, kHookedRest, kQuarterRest, kNote};
    return {kHookedRest, kNote};
  }
  if (width < wide_) {
    if (height < tall_) return {kBassClef, kHookedRest, kWholeNote, kNote};
    return {kTrebleClef, kWholeNote, kNote};
  }
  return {kTie, kWholeNote, kBeamedGroup};
}

}  // namespace tafel::doremidi

#include "agents/classical/doremidi/label_chooser.hpp"

#include "knowledge/classical/doremidi/label_rules.hpp"
#include "knowledge/classical/pixels.hpp"

namespace tafel {

LabelChooser::LabelChooser(const Settings& settings)
    : ClassicalReader(kName, "chooses from each symbol's list of labels by rules, and takes beamed groups apart",
                      settings, on<LabelledSymbol>()),
      weights_(settings) {}

classical::Findings LabelChooser::find(const BoardView& board, const Ref<Strip>& strip, const cv::Mat& ink) const {
  classical::Findings findings{.beam_ink = cv::Mat::zeros(ink.size(), CV_8U),
                               .curve_ink = cv::Mat::zeros(ink.size(), CV_8U)};
  for (const Ref<BarUnit>& unit : board.all<BarUnit>(strip))
    for (const double x : unit->strokes)
      for (const StripStaff& staff : strip->staves)
        findings.add(classical::Sign::kBarLine, {x, staff.middle}, weights_.holds);
  for (const Ref<LabelledSymbol>& symbol : board.all<LabelledSymbol>(strip)) {
    const cv::Rect rectangle = classical::rectIn(ink, symbol.box());
    const doremidi::SymbolInk blocks(doremidi::assemble(symbol->puzzle_tree.bytes(), rectangle.size()), rectangle);
    doremidi::chooseLabel(blocks, symbol->labels, *strip, weights_, findings);
  }
  return findings;
}

}  // namespace tafel

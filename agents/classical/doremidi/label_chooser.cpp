#include "agents/catalog.hpp"
#include "agents/classical/classical_reader.hpp"
#include "knowledge/classical/doremidi/label_rules.hpp"
#include "knowledge/classical/doremidi/note_groups.hpp"
#include "knowledge/classical/parameters.hpp"
#include "knowledge/classical/pixels.hpp"

namespace tafel {
namespace {

/// Chooses from each symbol's list of labels by the rules of notation.
class LabelChooser : public ClassicalReader {
 public:
  static Declaration declaration() {
    return onStrips(
        {.name = "doremidi",
         .summary = "chooses from each symbol's list of labels by rules, and takes beamed groups apart",
         .wakes = {on<LabelledSymbol>()},
         .uses = classical::sharedParameters(),
         .parameters = {
             {"holds", 5, unit::kLogOdds, "The weight of the first label on the list whose rule holds."},
             {"holds_too", 2, unit::kLogOdds, "The weight of any other label whose rule holds."},
             {"head_black", 0.95, unit::kShare, "At least so much of a head's core is black, once its hole is filled."},
             {"shortest_stem", 2.2, unit::kSpaces, "A shorter upright line is no stem."},
         }});
  }

  explicit LabelChooser(const Settings& settings);
  classical::Findings find(const BoardView& board, const Ref<Strip>& strip, const cv::Mat& ink) const override;

 private:
  doremidi::RuleWeights weights_;
};

LabelChooser::LabelChooser(const Settings& settings) : ClassicalReader(declaration(), settings), weights_(settings) {}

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

}  // namespace

Catalog::Entry labelChooserSource() { return Catalog::entryFor<LabelChooser>(); }

}  // namespace tafel

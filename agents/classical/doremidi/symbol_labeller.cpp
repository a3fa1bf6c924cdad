#include "agents/catalog.hpp"
#include "knowledge/classical/doremidi/decision_tree.hpp"
#include "knowledge/classical/doremidi/puzzle_tree.hpp"
#include "knowledge/classical/doremidi/segmentation.hpp"
#include "knowledge/classical/pixels.hpp"

namespace tafel {
namespace {

/// Cuts a bar unit's symbols out with puzzle trees, and lists what each may be by its width and height.
class SymbolLabeller : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "decision-tree",
            .summary = "cuts out the symbols of a bar unit, and lists what each may be by its width and height",
            .wakes = {on<BarUnit>()},
            .reads = kinds<Strip, BinaryStrip, BarUnit>(),
            .posts = kinds<LabelledSymbol>(),
            .parameters = {
                {"line_margin", 0.06, unit::kSpaces,
                 "A run that is thicker than the staff lines by more belongs to a symbol."},
                {"speck", 0.24, unit::kSpaces, "Smaller ink is noise."},
                {"width.dot", 0.7, unit::kSpaces, "The greatest width of the class 'dot' in the decision tree."},
                {"width.narrow", 1.42, unit::kSpaces, "The greatest width of the class 'narrow' in the decision tree."},
                {"width.wide", 3.5, unit::kSpaces, "The greatest width of the class 'wide' in the decision tree."},
                {"height.flat", 0.78, unit::kSpaces, "The greatest height of the class 'flat' in the decision tree."},
                {"height.low", 1.4, unit::kSpaces, "The greatest height of the class 'low' in the decision tree."},
                {"height.short", 2.05, unit::kSpaces, "The greatest height of the class 'short' in the decision tree."},
                {"height.middling", 3.55, unit::kSpaces,
                 "The greatest height of the class 'middling' in the decision tree."},
                {"height.tall", 4.45, unit::kSpaces, "The greatest height of the class 'tall' in the decision tree."},
            }};
  }

  explicit SymbolLabeller(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  doremidi::DecisionTree tree_;
  double line_margin_;
};

constexpr double kOfAKnownSize = 1;

SymbolLabeller::SymbolLabeller(const Settings& settings)
    : tree_(settings), line_margin_(settings.number("line_margin")) {}

void SymbolLabeller::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto unit = board.get<BarUnit>(focus);
  const auto strip = board.get<Strip>(unit.frame());
  const cv::Mat& ink = *board.supportOf<BinaryStrip>(unit).at(0)->ink;
  const cv::Rect area = classical::rectIn(ink, unit.box());
  if (area.empty()) return;
  const cv::Mat symbols = doremidi::withoutStaffLines(*strip, ink, {area.x, area.br().x}, line_margin_);
  for (const doremidi::Cutout& symbol : doremidi::cutOutSymbols(symbols)) {
    const Box box = classical::boxOf(symbol.rectangle + cv::Point(area.x, 0));
    std::vector<SymbolClass> labels = tree_.labelsOf(box.width(), box.height());
    if (labels.empty()) continue;
    out.post(LabelledSymbol{std::move(labels), Blob(doremidi::puzzleTreeOf(symbol.ink))}, {strip, box})
        .restsOn(unit)
        .evidence("width-and-height", kOfAKnownSize);
  }
}

}  // namespace

Catalog::Entry symbolLabellerSource() { return Catalog::entryFor<SymbolLabeller>(); }

}  // namespace tafel

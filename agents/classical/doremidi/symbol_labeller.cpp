#include "agents/classical/doremidi/symbol_labeller.hpp"

#include "knowledge/classical/doremidi/puzzle_tree.hpp"
#include "knowledge/classical/doremidi/segmentation.hpp"
#include "knowledge/classical/pixels.hpp"

namespace tafel {
namespace {

constexpr double kOfAKnownSize = 1;

}  // namespace

SymbolLabeller::SymbolLabeller(const Settings& settings)
    : tree_(settings), line_margin_(settings.number("line_margin")) {}

Declaration SymbolLabeller::declare() const {
  return {.name = std::string(kName),
          .summary = "cuts out the symbols of a bar unit, and lists what each may be by its width and height",
          .wakes = {on<BarUnit>()},
          .reads = kinds<Strip, BinaryStrip, BarUnit>(),
          .posts = kinds<LabelledSymbol>()};
}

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

}  // namespace tafel

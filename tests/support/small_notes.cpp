#include "tests/support/small_notes.hpp"

#include <cmath>

namespace tafel {
namespace {

constexpr double kRuledOut = -14;
constexpr double kBeamThickness = 0.5;

template <std::size_t kClasses>
std::array<double, kClasses> surely(int which) {
  std::array<double, kClasses> scores{};
  scores.fill(kRuledOut);
  scores.at(which) = 0;
  return scores;
}

double clearly(bool holds) { return holds ? SmallNotes::kClear : -SmallNotes::kClear; }
int cellOf(double spaces) { return static_cast<int>(spaces * InkMasks::kCellsPerSpace); }

}  // namespace

SmallNotes::SmallNotes(TestBoard& board, int order, std::shared_ptr<const cv::Mat> image)
    : SmallSystem(board, order, 2, std::move(image)),
      board_(board),
      masks_(std::make_shared<InkMasks>(cellOf(strip->width), cellOf(strip->height))) {
  board.add(Strokes{masks_}, {strip, strip->bounds()}, kClear, {strip});
}

Head SmallNotes::headOf(NoteValue value, Stems stems) {
  const HeadShape shape = value.halvings == 0   ? HeadShape::kWhole
                          : value.halvings == 1 ? HeadShape::kHalf
                                                : HeadShape::kBlack;
  return {.shape_scores = surely<3>(static_cast<int>(shape)),
          .dot_scores = surely<3>(value.dots),
          .ledger_scores = surely<2 * Head::kMostLedgers + 1>(Head::kMostLedgers),
          .accidental_scores = surely<6>(0),
          .small_odds = clearly(false),
          .stem_up_odds = clearly(stems == Stems::kUp || stems == Stems::kBoth),
          .stem_down_odds = clearly(stems == Stems::kDown || stems == Stems::kBoth)};
}

StemTip SmallNotes::tipOf(NoteValue value, Stems stem) {
  return {.up = stem == Stems::kUp,
          .beam_scores = surely<6>(std::max(0, value.halvings - kQuarter.halvings)),
          .small_odds = clearly(false)};
}

Ref<Head> SmallNotes::head(const Head& seen, Point at, double belief) {
  return board_.add(seen, {strip, Box::around(at, 1.3, 1)}, belief, {strip});
}

Ref<StemTip> SmallNotes::stem(const StemTip& seen, Point root, double length, double belief) {
  const double up = seen.up ? 1 : -1;
  const Point end{root.x + up * kStemOffset, root.y - up * length};
  draw(Stroke::kStem, {end.x, root.y}, end);
  return board_.add(seen, {strip, Box::around(end, 0.4, 0.4)}, belief, {strip});
}

SmallNotes::Note SmallNotes::note(NoteValue value, Point at, Stems stems) {
  if (value.halvings == 0) return {head(headOf(value, Stems::kNone), at), {}};
  const Ref<Head> seen = head(headOf(value, stems), at);
  if (value.dots > 0) see(Dot{}, {at.x + 1.4, at.y});
  return {seen, stem(tipOf(value, stems), at)};
}

Ref<RestSign> SmallNotes::rest(NoteValue value, Point at, double belief) {
  return see(RestSign{surely<7>(value.halvings), surely<3>(value.dots)}, at, belief);
}

void SmallNotes::beam(const Ref<StemTip>& from, const Ref<StemTip>& to) {
  const Point left = from.box().centre(), right = to.box().centre();
  for (const double share : {0.0, 1.0 / 3, 2.0 / 3, 1.0}) {
    const double depth = (from->up ? 1 : -1) * share * kBeamThickness;
    draw(Stroke::kBeam, {left.x, left.y + depth}, {right.x, right.y + depth});
  }
}

void SmallNotes::draw(Stroke stroke, Point from, Point to) {
  const int steps = 1 + 2 * cellOf(std::hypot(to.x - from.x, to.y - from.y));
  for (int step = 0; step <= steps; ++step) {
    const double t = static_cast<double>(step) / steps;
    masks_->set(stroke, cellOf(std::lerp(from.x, to.x, t)), cellOf(std::lerp(from.y, to.y, t)), 1);
  }
}

}  // namespace tafel

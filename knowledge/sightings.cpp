#include "knowledge/sightings.hpp"

#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {
namespace {

constexpr double kClear = 0.5;

template <class Sign>
std::vector<Box> clearBoxes(const BoardView& board, HypothesisId strip) {
  std::vector<Box> boxes;
  for (const Ref<Sign>& sign : board.all<Sign>(strip))
    if (sign.evidence("detected") > kClear) boxes.push_back(sign.box());
  return boxes;
}

}  // namespace

std::vector<Point> clearNotesAndRests(const BoardView& board, HypothesisId strip) {
  std::vector<Point> points;
  for (const Box& box : clearBoxes<Head>(board, strip)) points.push_back(box.centre());
  for (const Box& box : clearBoxes<RestSign>(board, strip)) points.push_back(box.centre());
  // The curls of clefs and figures are often taken for heads.
  for (const std::vector<Box>& signs : {clearBoxes<ClefGlyph>(board, strip), clearBoxes<MeterSign>(board, strip)})
    for (const Box& sign : signs) std::erase_if(points, [&](Point point) { return sign.contains(point); });
  return points;
}

}  // namespace tafel

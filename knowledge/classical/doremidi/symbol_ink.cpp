#include "knowledge/classical/doremidi/symbol_ink.hpp"

#include <utility>

#include "knowledge/classical/pixels.hpp"

namespace tafel::doremidi {

using classical::pixels;

SymbolInk::SymbolInk(cv::Mat ink, const cv::Rect& rectangle)
    : ink_(std::move(ink)), rectangle_(rectangle), box_(classical::boxOf(rectangle)), counter_(ink_) {}

double SymbolInk::black(const Box& window) const {
  const cv::Point corner(pixels(window.left), pixels(window.top));
  return counter_.share({corner - rectangle_.tl(), cv::Size(pixels(window.width()), pixels(window.height()))});
}

double SymbolInk::blackPart(const Box& part) const {
  const auto at = [&](double x, double y) { return cv::Point(cvRound(x * ink_.cols), cvRound(y * ink_.rows)); };
  return counter_.share({at(part.left, part.top), at(part.right, part.bottom)});
}

double SymbolInk::spread(double top, double bottom) const {
  const int first = cvRound(top * ink_.rows), rows = cvRound(bottom * ink_.rows) - first;
  int columns = 0;
  for (int x = 0; x < ink_.cols; ++x) columns += counter_.black({x, first, 1, rows}) > 0 ? 1 : 0;
  return static_cast<double>(columns) / classical::kSpace;
}

std::vector<Box> SymbolInk::strokes(double least) const {
  std::vector<Box> found;
  bool within = false;
  for (int x = 0; x < ink_.cols; ++x) {
    const bool black = counter_.share({x, 0, 1, ink_.rows}) >= least;
    if (!std::exchange(within, black) && black) found.push_back({1.0 * x / ink_.cols, 0, 0, 1});
    if (black) found.back().right = (x + 1.0) / ink_.cols;
  }
  return found;
}

}  // namespace tafel::doremidi

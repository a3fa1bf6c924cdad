#pragma once

// Dengel's puzzle tree, which cuts an image into rectangular blocks of one colour. Lengths are pixels; paper is 0.

#include <cstdint>
#include <opencv2/core/mat.hpp>
#include <vector>

namespace tafel::doremidi {

/// How much of any block of an image is black.
class BlockCounter {
 public:
  explicit BlockCounter(const cv::Mat& ink);

  /// Outside the image there is paper.
  int black(const cv::Rect& block) const;
  double share(const cv::Rect& block) const { return block.empty() ? 0 : 1.0 * black(block) / block.area(); }

 private:
  cv::Mat_<int> sums_;
};

/// The tree's nodes in preorder, each a number in groups of seven bits: 0 is a white block, 1 a black one, 2n a cut
/// after n rows and 2n + 1 one after n columns.
std::vector<std::uint8_t> puzzleTreeOf(const cv::Mat& ink);

/// Puts the blocks together again. Throws std::runtime_error if they do not make an image of that size.
cv::Mat assemble(const std::vector<std::uint8_t>& tree, cv::Size size);

struct Cutout {
  cv::Rect rectangle;
  cv::Mat ink;
};

/// Cuts off white blocks for as long as there are any, which leaves the symbols' circumscribing rectangles. Symbols
/// that reach into each other's, as a beam does over a sharp, are then parted by connection.
std::vector<Cutout> cutOutSymbols(const cv::Mat& ink);

}  // namespace tafel::doremidi

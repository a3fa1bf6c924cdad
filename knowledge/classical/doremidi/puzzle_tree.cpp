#include "knowledge/classical/doremidi/puzzle_tree.hpp"

#include <opencv2/core.hpp>
#include <opencv2/imgproc.hpp>
#include <optional>
#include <stdexcept>

namespace tafel::doremidi {
namespace {

constexpr unsigned kMoreBits = 0x80;

struct Cut {
  bool columns = false;
  int after = 0;

  int extent(const cv::Rect& block) const { return columns ? block.width : block.height; }
  /// The rows or columns from one to before another.
  cv::Rect band(const cv::Rect& block, int from, int to) const {
    return columns ? cv::Rect(block.x + from, block.y, to - from, block.height)
                   : cv::Rect(block.x, block.y + from, block.width, to - from);
  }
  /// The first part ends on top.
  void push(const cv::Rect& block, std::vector<cv::Rect>& stack) const {
    stack.push_back(band(block, after, extent(block)));
    stack.push_back(band(block, 0, after));
  }
};

/// Takes off the largest block of one colour that lies along an edge, or else halves the longer side.
Cut puzzleCut(const BlockCounter& counter, const cv::Rect& block) {
  const auto plain = [&](const cv::Rect& band) { return counter.black(band) % band.area() == 0; };
  Cut best{block.width > block.height, std::max(block.width, block.height) / 2};
  int largest = 0;
  for (const bool columns : {false, true})
    for (const bool from_end : {false, true}) {
      const Cut way{columns};
      const int extent = way.extent(block);
      const auto edge = [&](int depth) {
        return from_end ? way.band(block, extent - depth, extent) : way.band(block, 0, depth);
      };
      int depth = 0;
      while (depth + 1 < extent && plain(edge(depth + 1))) ++depth;
      if (edge(depth).area() <= largest) continue;
      largest = edge(depth).area();
      best = {columns, from_end ? extent - depth : depth};
    }
  return best;
}

/// Where a white band first begins or ends.
std::optional<Cut> whiteCut(const BlockCounter& counter, const cv::Rect& block) {
  for (const bool columns : {true, false}) {
    const Cut way{columns};
    const auto white = [&](int at) { return counter.black(way.band(block, at, at + 1)) == 0; };
    const bool opens_white = white(0);
    for (int at = 1; at < way.extent(block); ++at)
      if (white(at) != opens_white) return Cut{columns, at};
  }
  return std::nullopt;
}

void addConnected(const cv::Mat& ink, const cv::Rect& block, std::vector<Cutout>& symbols) {
  cv::Mat_<int> labels;
  std::vector<cv::Rect> bounds(cv::connectedComponents(ink(block), labels, 8, CV_32S, cv::CCL_WU));
  for (int y = 0; y < labels.rows; ++y)
    for (int x = 0; x < labels.cols; ++x)
      if (const int label = labels(y, x); label > 0) bounds[label] |= cv::Rect(x, y, 1, 1);
  for (int label = 1; label < std::ssize(bounds); ++label)
    symbols.push_back({bounds[label] + block.tl(), labels(bounds[label]) == label});
}

}  // namespace

BlockCounter::BlockCounter(const cv::Mat& ink) { cv::integral(ink & 1, sums_, CV_32S); }

int BlockCounter::black(const cv::Rect& block) const {
  const cv::Rect inside = block & cv::Rect(0, 0, sums_.cols - 1, sums_.rows - 1);
  const cv::Point from = inside.tl(), to = inside.br();
  return sums_(to) - sums_(from.y, to.x) - sums_(to.y, from.x) + sums_(from);
}

std::vector<std::uint8_t> puzzleTreeOf(const cv::Mat& ink) {
  const BlockCounter counter(ink);
  std::vector<std::uint8_t> tree;
  for (std::vector<cv::Rect> stack{{{}, ink.size()}}; !stack.empty();) {
    const cv::Rect block = stack.back();
    stack.pop_back();
    const int black = counter.black(block);
    unsigned node = black == 0 ? 0 : 1;
    if (black > 0 && black < block.area()) {
      const Cut cut = puzzleCut(counter, block);
      cut.push(block, stack);
      node = 2 * cut.after + (cut.columns ? 1 : 0);
    }
    for (; node >= kMoreBits; node /= kMoreBits) tree.push_back(node % kMoreBits + kMoreBits);
    tree.push_back(node);
  }
  return tree;
}

cv::Mat assemble(const std::vector<std::uint8_t>& tree, cv::Size size) {
  const auto require = [](bool sound) {
    if (!sound) throw std::runtime_error("a puzzle tree does not fit its rectangle");
  };
  cv::Mat ink = cv::Mat::zeros(size, CV_8U);
  auto next = tree.begin();
  for (std::vector<cv::Rect> stack{{{}, size}}; !stack.empty();) {
    const cv::Rect block = stack.back();
    stack.pop_back();
    int node = 0;
    for (int shift = 0;; shift += 7) {
      require(next != tree.end() && shift < 28);
      node += static_cast<int>(*next % kMoreBits) << shift;
      if (*next++ < kMoreBits) break;
    }
    for (int y = block.y; node == 1 && y < block.br().y; ++y) std::fill_n(ink.ptr(y) + block.x, block.width, 255);
    if (node < 2) continue;
    const Cut cut{node % 2 == 1, node / 2};
    require(cut.after < cut.extent(block));
    cut.push(block, stack);
  }
  return ink;
}

std::vector<Cutout> cutOutSymbols(const cv::Mat& ink) {
  const BlockCounter counter(ink);
  std::vector<Cutout> symbols;
  for (std::vector<cv::Rect> stack{{{}, ink.size()}}; !stack.empty();) {
    const cv::Rect block = stack.back();
    stack.pop_back();
    if (counter.black(block) == 0) continue;
    if (const std::optional<Cut> cut = whiteCut(counter, block))
      cut->push(block, stack);
    else
      addConnected(ink, block, symbols);
  }
  return symbols;
}

}  // namespace tafel::doremidi

#include "knowledge/classical/doremidi/note_groups.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <opencv2/imgproc.hpp>

#include "knowledge/classical/doremidi/segmentation.hpp"
#include "knowledge/classical/note_parts.hpp"
#include "knowledge/classical/pixels.hpp"

namespace tafel::doremidi {
namespace {

using classical::FoundStem;
using classical::HeadBeside;
using classical::StemLine;

// In staff spaces.
constexpr double kStep = 1.0 / classical::kSpace;
constexpr double kStemToHead = 0.58;
constexpr double kWidestStem = 0.35;
constexpr double kStackReach = 2.5;
constexpr double kBeyondFlags = 1.4;
constexpr double kBeamThickness = 0.5;
constexpr double kBeamGap = 0.25;

/// A tall black block with paper on both sides for some of its way.
bool standsFree(const cv::Mat& ink, int x, cv::Range run) {
  const int aside = classical::pixels(0.25);
  int rows = 0;
  for (int y = run.start; y < run.end; ++y)
    rows += classical::inked(ink, x - aside, y) || classical::inked(ink, x + aside, y) ? 0 : 1;
  return rows >= classical::pixels(0.5);
}

std::vector<StemLine> stemsIn(const SymbolInk& symbol, double shortest) {
  const cv::Mat& ink = symbol.ink();
  const int least = classical::pixels(1.2);
  std::vector<cv::Rect> blocks;
  for (int x = 0; x < ink.cols; ++x)
    for (int y = least - 1; y < ink.rows; y += least) {
      const cv::Range run = uprightRunAt(ink, x, y);
      y = std::max(y, run.end - 1);
      if (run.size() < least || !standsFree(ink, x, run)) continue;
      const cv::Rect column(x, run.start, 1, run.size());
      const auto beside = std::ranges::find_if(
          blocks, [&](const cv::Rect& block) { return !((block + cv::Size(1, 0)) & column).empty(); });
      (beside == blocks.end() ? blocks.emplace_back() : *beside) |= column;
    }
  std::vector<StemLine> stems;
  for (const cv::Rect& block : blocks)
    if (const Box box = classical::boxOf(block + symbol.rectangle().tl());
        box.height() >= shortest && box.width() <= kWidestStem + 0.02 * box.height())
      stems.push_back({box.centre().x, box.top, box.bottom, {}, {}});
  return stems;
}

/// Finds heads by sliding a window down a column.
class HeadWindow {
 public:
  HeadWindow(const SymbolInk& symbol, double least_black)
      : symbol_(symbol),
        filled_(classical::withHeadsFilled(symbol.ink()), symbol.rectangle()),
        least_black_(least_black) {}

  /// `away` is the side that faces from the stem, or 0 without one.
  std::vector<HeadBeside> slide(double x, double top, double bottom, int away) const {
    std::vector<std::pair<double, double>> stretches;
    // The heads of another voice may go on from these, and the whole stack is divided.
    for (double y = top - kStackReach; y <= bottom + kStackReach; y += kStep) {
      if (!fits({x, y}) || (away != 0 && isBeam({x, y}, away))) continue;
      if (stretches.empty() || y - stretches.back().second > 1) stretches.emplace_back(y, y);
      stretches.back().second = y;
    }
    std::vector<HeadBeside> heads;
    for (const auto& [first, last] : stretches) {
      const int more = std::max(0, cvRound(last - first - 0.15));
      for (int i = 0; i <= more; ++i) {
        const Point at{x, (first + last - more) / 2 + i};
        if (top <= at.y && at.y <= bottom)
          heads.push_back(
              {at, symbol_.black(Box::around(at, 0.55, 0.45)) < 0.85, std::abs(last - first - more - 0.15)});
      }
    }
    return heads;
  }

 private:
  bool fits(Point at) const {
    return filled_.black(Box::around(at, 0.7, 0.6)) >= least_black_ &&
           filled_.black(Box::around(at, 0.15, 0.8)) >= least_black_;
  }
  bool isBeam(Point at, int away) const {
    return std::ranges::any_of(std::array{-0.2, 0.0, 0.2}, [&](double rise) {
      return filled_.black(Box::around({at.x + away * 0.8, at.y + rise}, 0.45, 0.5)) > 0.95;
    });
  }

  const SymbolInk& symbol_;
  SymbolInk filled_;
  double least_black_;
};

/// What leaves a stem near its tip.
class TipBlocks {
 public:
  TipBlocks(const SymbolInk& symbol, const FoundStem& stem, double room)
      : symbol_(symbol), tip_(stem.tip), inward_(stem.up() ? 1 : -1), room_(room) {}

  Point beamStart() const { return {tip_.x, tip_.y + inward_ * kBeamThickness / 2}; }

  /// Where the longest straight stripe from the tip ends on one side.
  Point beamEnd(int side) const {
    const Point start = beamStart();
    Point end = start;
    for (int rise = -12; rise <= 12; ++rise) {
      const auto at = [&](double way) { return Point{start.x + side * way, start.y + way * rise * 0.05}; };
      double way = 0.15;
      while (symbol_.black(Box::around(at(way), 0.1, 0.3)) > 0.8) way += 0.1;
      if (way > std::abs(end.x - start.x)) end = at(way);
    }
    return end;
  }

  /// The heights of the black blocks that follow each other from the tip, in a column beside the stem.
  std::vector<double> blocksAt(double offset, double widest_gap) const {
    std::vector<double> heights;
    const int x = classical::pixelAt(tip_.x + offset) - symbol_.rectangle().x;
    double last = 0.3, height = 0;
    for (double depth = -0.4; depth < room_ + kStep; depth += kStep) {
      const int y = classical::pixelAt(tip_.y + inward_ * depth) - symbol_.rectangle().y;
      if (depth < room_ && classical::inked(symbol_.ink(), x, y)) {
        height += kStep;
        continue;
      }
      if (height > 0.22 && depth > 0.1) {
        if (depth - height - last > widest_gap) break;
        heights.push_back(height);
        last = depth;
      }
      height = 0;
    }
    return heights;
  }

  int beamsAt(int side) const {
    std::array<int, 3> counts{};
    for (double offset = 0.25; int& count : counts) {
      for (const double height : blocksAt(side * offset, 2 * kBeamGap))
        count += cvRound((height + kBeamGap - 0.05) / (kBeamThickness + kBeamGap));
      offset += 0.2;
    }
    std::ranges::sort(counts);
    return std::max(1, counts[1]);
  }

  int flags() const {
    int count = 0;
    for (const double height : blocksAt(0.35, 0.9)) count += height > 1.45 ? 2 : 1;
    return count;
  }

 private:
  const SymbolInk& symbol_;
  Point tip_;
  int inward_;
  double room_;
};

void readValue(const TipBlocks& tip, FoundStem& stem, cv::Mat& beam_ink) {
  const Point from = tip.beamStart(), to = tip.beamEnd(1);
  stem.beam_left = from.x - tip.beamEnd(-1).x > kBeyondFlags;
  stem.beam_right = to.x - from.x > kBeyondFlags;
  if (stem.beam_left) stem.beams = tip.beamsAt(-1);
  if (stem.beam_right) stem.beams = std::max(stem.beams, tip.beamsAt(1));
  if (stem.beams == 0) stem.beams = tip.flags();
  const auto pixel = [](Point at) { return cv::Point(classical::pixelAt(at.x), classical::pixelAt(at.y)); };
  if (stem.beam_right) cv::line(beam_ink, pixel(from), pixel(to), 255, classical::pixels(kBeamThickness));
}

}  // namespace

RuleWeights::RuleWeights(const Settings& settings)
    : holds(settings.number("holds")),
      holds_too(settings.number("holds_too")),
      head_black(settings.number("head_black")),
      shortest_stem(settings.number("shortest_stem")) {}

bool decomposeNotes(const SymbolInk& symbol, const RuleWeights& weights, classical::Findings& findings) {
  std::vector<StemLine> lines = stemsIn(symbol, weights.shortest_stem);
  if (lines.empty()) return false;
  const HeadWindow window(symbol, weights.head_black);
  const std::size_t before = findings.stems.size();
  for (StemLine& line : lines) {
    line.left = window.slide(line.x - kStemToHead, line.top - 0.6, line.bottom + 0.6, -1);
    line.right = window.slide(line.x + kStemToHead, line.top - 0.6, line.bottom + 0.6, 1);
    for (FoundStem& stem : classical::stemsAlong(line, findings.stems)) {
      stem.odds = weights.holds;
      readValue(TipBlocks(symbol, stem, line.roomAt(stem.tip)), stem, findings.beam_ink);
      findings.stems.push_back(stem);
    }
    classical::addHeads(line, false, weights.holds, findings);
  }
  return findings.stems.size() > before;
}

void findWholeNotes(const SymbolInk& symbol, const RuleWeights& weights, classical::Findings& findings) {
  const Box& box = symbol.box();
  const int columns = cvRound(box.width() / 1.7);
  if (box.width() < 1.4 || columns > 2) return;
  const HeadWindow window(symbol, weights.head_black);
  std::vector<HeadBeside> heads;
  for (int column = 0; column < columns; ++column)
    std::ranges::copy_if(window.slide(box.left + box.width() * (column + 0.5) / columns, box.top, box.bottom, 0),
                         std::back_inserter(heads), &HeadBeside::hollow);
  if (box.height() > static_cast<double>(heads.size()) + 0.4) return;
  for (const HeadBeside& head : heads) findings.add(classical::Sign::kWholeHead, head.at, weights.holds);
}

}  // namespace tafel::doremidi

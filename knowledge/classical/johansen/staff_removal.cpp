#include "knowledge/classical/johansen/staff_removal.hpp"

#include <cmath>

#include "knowledge/classical/pixels.hpp"
#include "knowledge/vision/statistics.hpp"

namespace tafel::johansen {
namespace {

using classical::inked;
using classical::pixelAt;
using classical::pixels;

constexpr int kMostLedgers = 6;
constexpr double kShortestLedger = 1.5;
constexpr int kLineDrift = 2;  // pixels

/// The vertical run of ink through a line in one column; empty where the line is broken.
cv::Range runAcross(const cv::Mat& ink, int column, int row) {
  for (int off = 0; off <= 2 * kLineDrift; ++off) {
    const int start = row + (off % 2 == 0 ? off / 2 : -(off + 1) / 2);
    if (!inked(ink, column, start)) continue;
    cv::Range run(start, start + 1);
    while (inked(ink, column, run.start - 1)) --run.start;
    while (inked(ink, column, run.end)) ++run.end;
    return run;
  }
  return {row, row};
}

int lineThickness(const cv::Mat& ink, const StripStaff& staff) {
  std::vector<float> runs;
  for (int line = -2; line <= 2; ++line)
    for (int column = pixelAt(staff.left); column < pixelAt(staff.right); column += 7)
      runs.push_back(static_cast<float>(runAcross(ink, column, pixelAt(staff.middle + line * staff.size)).size()));
  return std::max(1, cvRound(vision::median(runs)));
}

struct Eraser {
  const cv::Mat& ink;
  cv::Mat& result;
  Removal method;
  int thickness;
  int margin;

  void erase(double y, int from, int to, int slack) const {
    const int first = cvRound(y * classical::kSpace - thickness / 2.0), last = first + thickness - 1;
    for (int column = from; column < to; ++column) {
      const cv::Range run = runAcross(ink, column, pixelAt(y));
      const bool alone = run.start > first - margin - 1 - slack && run.end <= last + margin + 1 + slack;
      const bool thin = run.size() <= thickness + margin + slack;
      if (method == Removal::kByNeighbours ? alone : thin || (method == Removal::kByEither && alone))
        for (int row = run.start; row < run.end; ++row) result.at<uchar>(row, column) = 0;
    }
  }

  /// Only where the ink runs on further than a head is wide. Ledger lines are the bolder.
  void eraseLedgers(double y) const {
    const int row = pixelAt(y);
    for (int from = 0; from < ink.cols; ++from) {
      int to = from;
      while (inked(ink, to, row) || inked(ink, to, row - 1)) ++to;
      if (to - from >= pixels(kShortestLedger)) erase(y, from, to, 2);
      from = to;
    }
  }
};

}  // namespace

cv::Mat withoutStaffLines(const Strip& strip, const cv::Mat& ink, Removal method, double margin) {
  cv::Mat result = ink.clone();
  for (const StripStaff& staff : strip.staves) {
    const Eraser eraser{ink, result, method, lineThickness(ink, staff), pixels(margin)};
    for (int line = -2 - kMostLedgers; line <= 2 + kMostLedgers; ++line) {
      const double y = staff.middle + line * staff.size;
      if (std::abs(line) <= 2)
        eraser.erase(y, 0, ink.cols, 0);
      else
        eraser.eraseLedgers(y);
    }
  }
  return result;
}

}  // namespace tafel::johansen

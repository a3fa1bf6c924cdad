#include "knowledge/text/beat_note.hpp"

#include <opencv2/imgproc.hpp>

namespace tafel::text {
namespace {

constexpr double kShortestNote = 1.2;  // spaces
constexpr double kReach = 2.6;         // from the note to the equals sign

constexpr double kStemFrom = 0.1;            // share of the height
constexpr double kFootFrom = 0.78;           // share of the height
constexpr double kNarrowestBeatHead = 0.13;  // share of the height
constexpr double kWidestBeatHead = 0.6;      // share of the height
constexpr double kFlaggedStem = 0.2;         // share of the height
constexpr double kBlackHead = 0.92;          // share that is inked
constexpr double kShortestDash = 0.4;        // staff spaces
constexpr double kThickestDash = 0.7;        // staff spaces
constexpr double kDashAspect = 1.4;          // width for height
constexpr double kLargestBeatDot = 0.65;     // staff spaces

/// The inked stretch of the rows between two shares of a blot's height.
cv::Rect inkBetween(const cv::Mat& ink, double from, double to) {
  return cv::boundingRect(ink.rowRange(cvFloor(from * ink.rows), cvCeil(to * ink.rows)));
}

/// A stem with a head at its lower left, and perhaps a flag to its right.
std::optional<NoteValue> valueOfNote(const cv::Mat& ink) {
  const cv::Rect stem = inkBetween(ink, kStemFrom, 0.5), foot = inkBetween(ink, kFootFrom, 1);
  const int head_width = stem.x - foot.x;
  if (head_width < kNarrowestBeatHead * ink.rows || head_width > kWidestBeatHead * ink.rows) return std::nullopt;
  if (stem.width > kFlaggedStem * ink.rows) return NoteValue{3};
  const cv::Mat head = ink(
      cv::Rect(foot.x, ink.rows / 2, std::min(head_width + stem.width, ink.cols - foot.x), ink.rows - ink.rows / 2));
  std::vector<std::vector<cv::Point>> outlines;
  cv::findContours(head, outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_NONE);
  cv::Mat filled = cv::Mat::zeros(head.size(), CV_8U);
  cv::drawContours(filled, outlines, -1, 255, cv::FILLED);
  return NoteValue{cv::countNonZero(head) < kBlackHead * cv::countNonZero(filled) ? 1 : 2};
}

bool isDash(const Box& box) {
  return box.width() > kShortestDash && box.height() < kThickestDash && box.width() > kDashAspect * box.height();
}
bool isDot(const Box& box) { return box.width() < kLargestBeatDot && box.height() < kLargestBeatDot && !isDash(box); }

}  // namespace

std::optional<BeatNote> findBeatNote(const Patch& patch, const std::vector<Blot>& blots) {
  for (auto note = blots.begin(); note != blots.end(); ++note) {
    if (note->box.height() < kShortestNote) continue;
    auto next = note + 1;
    const bool dotted = next != blots.end() && isDot(next->box);
    if (dotted) ++next;
    if (next == blots.end() || !isDash(next->box) || next->box.left > note->box.right + kReach) continue;
    std::optional<NoteValue> value = valueOfNote(patch.inkOf(*note));
    if (!value) continue;
    value->dots = dotted ? 1 : 0;
    return BeatNote{*value, note->box.united(next->box)};
  }
  return std::nullopt;
}

}  // namespace tafel::text

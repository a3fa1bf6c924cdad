#include "knowledge/text/beat_note.hpp"

#include <opencv2/imgproc.hpp>

namespace tafel::text {
namespace {

constexpr double kShortestNote = 1.2;  // spaces
constexpr double kReach = 2.6;         // from the note to the equals sign

/// The inked stretch of the rows between two shares of a blot's height.
cv::Rect inkBetween(const cv::Mat& ink, double from, double to) {
  return cv::boundingRect(ink.rowRange(cvFloor(from * ink.rows), cvCeil(to * ink.rows)));
}

/// A stem with a head at its lower left, and perhaps a flag to its right.
std::optional<NoteValue> valueOfNote(const cv::Mat& ink) {
  const cv::Rect stem = inkBetween(ink, 0.1, 0.5), foot = inkBetween(ink, 0.78, 1);
  const int head_width = stem.x - foot.x;
  if (head_width < 0.13 * ink.rows || head_width > 0.6 * ink.rows) return std::nullopt;
  if (stem.width > 0.2 * ink.rows) return NoteValue{3};
  const cv::Mat head = ink(
      cv::Rect(foot.x, ink.rows / 2, std::min(head_width + stem.width, ink.cols - foot.x), ink.rows - ink.rows / 2));
  std::vector<std::vector<cv::Point>> outlines;
  cv::findContours(head, outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_NONE);
  cv::Mat filled = cv::Mat::zeros(head.size(), CV_8U);
  cv::drawContours(filled, outlines, -1, 255, cv::FILLED);
  return NoteValue{cv::countNonZero(head) < 0.92 * cv::countNonZero(filled) ? 1 : 2};
}

bool isDash(const Box& box) { return box.width() > 0.4 && box.height() < 0.7 && box.width() > 1.4 * box.height(); }
bool isDot(const Box& box) { return box.width() < 0.65 && box.height() < 0.65 && !isDash(box); }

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

#include "knowledge/text/line_spots.hpp"

#include <opencv2/imgproc.hpp>

#include "knowledge/staff_geometry.hpp"
#include "knowledge/text/lines_under.hpp"

namespace tafel::text {
namespace {

// In staff spaces.
constexpr double kWordGap = 2.2;
constexpr double kSyllableGap = 14;
constexpr double kNarrowest = 1.8;
constexpr double kLowest = 0.6;
constexpr double kTallestLetter = 10;
constexpr double kClearOfNotes = 4;  // from a system to the room between systems
constexpr double kLeastRoom = 7;
constexpr double kMostRoom = 60;
constexpr double kIndent = 14;
constexpr double kMarginPixels = 12;

constexpr double kSharedHeight = 0.6;  // share of the lower letter
constexpr double kAtRegionEdge = 0.1;  // staff spaces
constexpr double kGapInHeights = 1.8;  // of the row
constexpr double kTallestInRow = 2.5;  // heights of the row

constexpr int kFewestLetters = 3;
constexpr int kMostLetters = 65;  // a longer row is prose
constexpr std::size_t kMostHeadings = 10;

struct Row {
  Box box;
  int members = 1;
};

double sharedHeight(const Box& a, const Box& b) { return std::min(a.bottom, b.bottom) - std::max(a.top, b.top); }

/// Chains boxes from the left. `joins` is asked only about a row and a box that stand level.
template <class Joins>
std::vector<Row> inRows(std::vector<Box> boxes, Joins joins) {
  std::ranges::stable_sort(boxes, {}, &Box::left);
  std::vector<Row> rows;
  for (const Box& box : boxes) {
    const auto row = std::ranges::find_if(rows, [&](const Row& left) {
      return sharedHeight(left.box, box) > kSharedHeight * std::min(left.box.height(), box.height()) &&
             joins(left.box, box);
    });
    if (row == rows.end())
      rows.push_back({box});
    else
      *row = {row->box.united(box), row->members + 1};
  }
  return rows;
}

std::vector<Box> maskedBoxes(const Strip& strip, const InkMasks& masks) {
  cv::Mat1b text(masks.rows(), masks.columns());
  for (int row = 0; row < text.rows; ++row)
    for (int column = 0; column < text.cols; ++column)
      text(row, column) = masks.cell(Stroke::kText, column, row) > 0.5 ? 1 : 0;
  cv::Mat labels, centres;
  cv::Mat1i stats;
  std::vector<Box> boxes;
  for (int label = cv::connectedComponentsWithStats(text, labels, stats, centres, 4) - 1; label > 0; --label) {
    const auto spaces = [&](int stat) { return static_cast<double>(stats(label, stat)) / InkMasks::kCellsPerSpace; };
    const double left = spaces(cv::CC_STAT_LEFT), top = spaces(cv::CC_STAT_TOP);
    const Box box{left, top, left + spaces(cv::CC_STAT_WIDTH), top + spaces(cv::CC_STAT_HEIGHT)};
    const StripStaff& staff = strip.staves.at(nearestStaff(strip, box.centre().y));
    const bool on_staff = staff.top() < box.centre().y && box.centre().y < staff.bottom();
    const bool part_name = box.right < strip.left;
    if (box.height() >= kLowest && !on_staff && !part_name) boxes.push_back(box);
  }
  return boxes;
}

/// The largest rows of letters in a region that has no music.
std::vector<Box> rowsOfLetters(const PageView& page, const Strip& strip, const Box& region, std::size_t most) {
  const Patch room(page, strip, region, kMarginPixels);
  std::vector<Box> letters;
  for (const Blot& blot : room.blots()) {
    const Box& box = blot.box;
    const bool cut_off = box.bottom > region.bottom - kAtRegionEdge || box.top < region.top + kAtRegionEdge;
    if (!cut_off && box.height() >= kLowest && box.height() < kTallestLetter && box.width() < 5 * box.height())
      letters.push_back(box);
  }
  std::vector<Row> rows = inRows(letters, [](const Box& row, const Box& box) {
    return box.left - row.right < std::max(kWordGap, kGapInHeights * row.height()) &&
           box.height() < kTallestInRow * row.height();
  });
  std::erase_if(rows, [](const Row& row) { return row.members < kFewestLetters || row.members > kMostLetters; });
  std::ranges::stable_sort(rows, std::greater{}, [](const Row& row) { return row.box.area(); });
  std::vector<Box> boxes;
  for (std::size_t i = 0; i < std::min(rows.size(), most); ++i) boxes.push_back(rows[i].box);
  return boxes;
}

std::vector<Box> headingBoxes(const PageView& page, const Strip& strip) {
  const double bottom = strip.staves.front().top() - kClearOfNotes;
  const double top = std::max(bottom - kMostRoom, strip.above ? *strip.above + kClearOfNotes : bottom - kMostRoom);
  if (bottom - top < kLeastRoom) return {};
  // An indented system is narrower than its headings.
  return rowsOfLetters(page, strip, {strip.left - kIndent, top, strip.right + 4, bottom}, kMostHeadings);
}

/// A word such as "Trio" may stand in the indent.
std::vector<Box> labelBoxes(const PageView& page, const Strip& strip) {
  return rowsOfLetters(
      page, strip, {strip.left - kIndent, strip.staves.front().top(), strip.left - 1, strip.staves.back().bottom()}, 1);
}

/// Words stand above their system more often than below it, so a line midway belongs to the lower system.
bool belongsToSystem(const Strip& strip, Point at) {
  constexpr double kBias = 0.5;
  return !outsideSystem(strip, {at.x, at.y + (strip.staves.size() == 1 ? -kBias : kBias)});
}

}  // namespace

std::vector<Box> lineSpots(const PageView& page, const Strip& strip, const InkMasks& masks) {
  std::vector<Box> boxes = maskedBoxes(strip, masks);
  std::erase_if(boxes, [&](const Box& box) { return !belongsToSystem(strip, box.centre()); });
  // What lies close under the system above is in that system's strip.
  for (const Box& box : headingBoxes(page, strip))
    if (!strip.above || box.centre().y > *strip.above + 8 || belongsToSystem(strip, box.centre())) boxes.push_back(box);
  std::ranges::copy(labelBoxes(page, strip), std::back_inserter(boxes));
  const std::vector<Row> rows = inRows(boxes, [&](const Box& row, const Box& box) {
    return box.left - row.right < (mayBeSung(strip, box.centre().y) ? kSyllableGap : kWordGap);
  });
  std::vector<Box> spots;
  for (const Row& row : rows)
    if (row.box.width() >= kNarrowest) spots.push_back(row.box);
  std::ranges::stable_sort(spots, std::greater{}, &Box::width);
  return spots;
}

}  // namespace tafel::text

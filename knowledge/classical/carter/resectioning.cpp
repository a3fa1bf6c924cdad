#include "knowledge/classical/carter/resectioning.hpp"

#include <algorithm>
#include <cmath>
#include <opencv2/core.hpp>

#include "knowledge/classical/note_parts.hpp"
#include "knowledge/classical/pixels.hpp"
#include "knowledge/vision/statistics.hpp"

namespace tafel::carter {
namespace {

using classical::HeadBeside;
using classical::kSpace;
using classical::pixelAt;
using classical::pixels;

// In staff spaces.
constexpr double kThickestStem = 0.3;
constexpr double kThickestBarLine = 0.9;
constexpr double kSteepestLine = 0.18;  // ten degrees
constexpr double kHeadOffset = 0.58;    // from a stem to the centre of its head
constexpr double kGraceSize = 0.7;
constexpr double kAtOuterLine = 0.4;

struct VerticalLine {
  double x = 0;  // the middle, in the strip's pixels
  double thickness = 0;
  int top = 0;
  int bottom = 0;

  double length() const { return static_cast<double>(bottom - top) / kSpace; }
};

/// A section of a stem ends where a head or a beam begins, and the stem goes on through them.
int lineEnd(const cv::Mat& image, double x, int y, int direction) {
  const auto goes_on = [&](int row) {
    return classical::inked(image, cvFloor(x - 0.6), row) || classical::inked(image, cvFloor(x + 0.6), row);
  };
  while (goes_on(y + direction)) y += direction;
  return y;
}

std::vector<VerticalLine> verticalLines(const cv::Mat& image, cv::Point origin, const NoteRules& rules) {
  std::vector<VerticalLine> lines;
  const SectionGraph level(segmentsOf(image.t()), rules.thickness_ratio);
  for (const Section& section : level.sections()) {
    std::vector<float> middles, widths;
    if (section.length() < pixels(0.4)) continue;
    for (const Segment& row : section.segments) {
      middles.push_back(static_cast<float>(row.middle()));
      widths.push_back(static_cast<float>(row.height()));
    }
    const double x = vision::median(middles), thickness = vision::median(widths);
    if (section.length() < rules.line_aspect * thickness || thickness > kThickestBarLine * kSpace ||
        std::abs(section.centreLine().slope()) > kSteepestLine)
      continue;
    const auto x_near = [&](int row) { return std::clamp<double>(middles[row], x - 1, x + 1); };
    const VerticalLine line{x + origin.x, thickness,
                            origin.y + lineEnd(image, x_near(section.length() / 4), section.left(), -1),
                            origin.y + lineEnd(image, x_near(3 * section.length() / 4), section.right() - 1, 1) + 1};
    const auto same = std::ranges::find_if(lines, [&](const VerticalLine& other) {
      return std::abs(other.x - line.x) < 0.22 * kSpace && other.top < line.bottom && line.top < other.bottom;
    });
    if (same == lines.end())
      lines.push_back(line);
    else
      *same = {same->x, std::min(same->thickness, thickness), std::min(same->top, line.top),
               std::max(same->bottom, line.bottom)};
  }
  return lines;
}

/// What is left of an object without its vertical lines, encoded upright again, and with hollow heads filled.
class HeadSections {
 public:
  HeadSections(const cv::Mat& image, cv::Point origin, const std::vector<VerticalLine>& lines)
      : image_(image), origin_(origin) {
    cv::Mat rest = classical::withHeadsFilled(image);
    whole_ = segmentsOf(rest, origin);
    for (const VerticalLine& line : lines) {
      const cv::Rect stem(cvRound(line.x - line.thickness / 2), line.top, cvRound(line.thickness),
                          line.bottom - line.top);
      rest((stem - origin) & cv::Rect({}, rest.size())) = 0;
    }
    rest_ = segmentsOf(rest, origin);
  }

  /// The heads whose centres are in one column, from the top. `away` is the side that faces from their stem.
  std::vector<HeadBeside> headsAt(double x, double top, double bottom, int away, double size) const {
    std::vector<HeadBeside> heads;
    for (const Segment& segment : segmentsIn(rest_, pixelAt(x))) {
      const double from = static_cast<double>(segment.top) / kSpace, height = 1.0 * segment.height() / kSpace;
      if (from > bottom + 0.3 || from + height < top - 0.3 || height < 0.78 * size) continue;
      for (const HeadBeside& head : headsIn(x, from, height, size))
        if (head.at.y > top - 0.6 && head.at.y < bottom + 0.6 && !runsOn(head.at, away, size))
          heads.push_back({head.at, isHollow(head.at, size), head.misfit});
    }
    return heads;
  }

 private:
  static bool covers(const Segments& ink, double x, double top, double bottom) {
    return std::ranges::any_of(segmentsIn(ink, pixelAt(x)), [&](const Segment& one) {
      return one.top <= pixels(top) && one.bottom >= pixels(bottom);
    });
  }

  bool isRound(double x, double y, double size) const {
    return covers(rest_, x - 0.27 * size, y - 0.22 * size, y + 0.3 * size) &&
           covers(rest_, x + 0.27 * size, y - 0.3 * size, y + 0.2 * size);
  }

  /// A chord of thirds is as many spaces thick as it has heads. Where something else touches, they are sought.
  std::vector<HeadBeside> headsIn(double x, double top, double height, double size) const {
    const int count = std::max(1, cvRound(height - size) + 1);
    const double misfit = std::abs(height - (count - 1) - 1.03 * size);
    std::vector<HeadBeside> heads;
    for (int i = 0; i < count && misfit < 0.25; ++i)
      if (const double y = top + height / 2 + i - (count - 1) / 2.0; isRound(x, y, size))
        heads.push_back({{x, y}, false, misfit});
    if (std::ssize(heads) == count) return heads;
    heads.clear();
    constexpr double kRow = 1.0 / kSpace;
    for (double y = top + 0.4 * size; y < top + height - 0.4 * size; y += kRow) {
      if (!isRound(x, y, size)) continue;
      const double first = y;
      while (y + kRow < top + height - 0.4 * size && isRound(x, y + kRow, size)) y += kRow;
      const int stacked = cvFloor(y - first + 0.25) + 1;
      for (int i = 0; i < stacked; ++i) heads.push_back({{x, (first + y) / 2 + i - (stacked - 1) / 2.0}, false, 0.3});
    }
    return heads;
  }

  /// Beams that have run together are as thick as a head, but longer.
  bool runsOn(Point at, int away, double size) const {
    for (const double slope : {0.0, -0.25, 0.25}) {
      bool thick = away != 0;
      for (double offset = 0.4 * size; thick && offset < 1.05 * size; offset += 0.1)
        thick = covers(whole_, at.x + away * offset, at.y + slope * offset - 0.25 * size,
                       at.y + slope * offset + 0.25 * size);
      if (thick) return true;
    }
    return false;
  }

  bool isHollow(Point at, double size) const {
    const cv::Point corner(pixels(at.x - 0.27 * size), pixels(at.y - 0.22 * size));
    const cv::Rect core =
        cv::Rect(corner - origin_, cv::Size(pixels(0.54 * size), pixels(0.44 * size))) & cv::Rect({}, image_.size());
    return !core.empty() && cv::countNonZero(image_(core)) < 0.85 * core.area();
  }

  const cv::Mat& image_;
  cv::Point origin_;
  Segments whole_, rest_;
};

class NoteFinder {
 public:
  NoteFinder(const Object& object, const Strip& strip, const NoteRules& rules, classical::Findings& findings)
      : object_(object),
        strip_(strip),
        rules_(rules),
        findings_(findings),
        image_(object.reconstructed()),
        lines_(longLines()),
        heads_(image_, object.origin(), lines_) {}

  void find() {
    bool any = false;
    for (const VerticalLine& line : lines_)
      if (addStem(line, 1) || addBarLine(line) || addStem(line, kGraceSize)) any = true;
    if (!any) addSemibreves();
  }

 private:
  std::vector<VerticalLine> longLines() const {
    std::vector<VerticalLine> lines = verticalLines(image_, object_.origin(), rules_);
    std::erase_if(lines, [&](const VerticalLine& line) { return line.length() < rules_.shortest_stem; });
    std::ranges::stable_sort(lines, {}, &VerticalLine::x);
    return lines;
  }

  bool addStem(const VerticalLine& line, double size) {
    if (line.thickness > kThickestStem * kSpace) return false;
    classical::StemLine upright{line.x / kSpace, 1.0 * line.top / kSpace, 1.0 * line.bottom / kSpace, {}, {}};
    upright.left = heads_.headsAt(upright.x - kHeadOffset * size, upright.top, upright.bottom, -1, size);
    if (size == 1) upright.right = heads_.headsAt(upright.x + kHeadOffset, upright.top, upright.bottom, 1, size);
    if (size < 1) std::erase_if(upright.left, [&](const HeadBeside& one) { return one.hollow || one.misfit > 0.25; });
    std::vector<classical::FoundStem> stems = classical::stemsAlong(upright, findings_.stems);
    for (classical::FoundStem& stem : stems) {
      stem.odds = rules_.odds;
      measureBeams(object_.graph().segments(), upright.roomAt(stem.tip), size, rules_.beaming, stem,
                   findings_.beam_ink);
      findings_.stems.push_back(stem);
    }
    classical::addHeads(upright, size < 1, rules_.odds, findings_);
    return !stems.empty();
  }

  /// From the top of one staff to the bottom of the same or another. Two figures may make a thick line too.
  bool addBarLine(const VerticalLine& line) {
    const double top = 1.0 * line.top / kSpace, bottom = 1.0 * line.bottom / kSpace;
    const auto starts = [&](const StripStaff& staff) { return std::abs(staff.top() - top) < kAtOuterLine; };
    const auto ends = [&](const StripStaff& staff) { return std::abs(staff.bottom() - bottom) < kAtOuterLine; };
    if (std::ranges::none_of(strip_.staves, starts) || std::ranges::none_of(strip_.staves, ends)) return false;
    if (line.thickness > 0.25 * kSpace && line.length() < 5 && object_.box().width() > 1.2) return false;
    for (const StripStaff& staff : strip_.staves)
      if (top < staff.middle && staff.middle < bottom)
        findings_.add(classical::Sign::kBarLine, {line.x / kSpace, staff.middle}, rules_.odds);
    return true;
  }

  /// Hollow heads that make up the whole object, in one column or, with a second, in two.
  void addSemibreves() {
    const Box& box = object_.box();
    const bool second = box.width() > 2.7 && box.width() < 4;
    if (!second && (box.width() < 1.4 || box.width() > 2.3)) return;
    std::vector<HeadBeside> heads;
    for (const double share : second ? std::vector{0.26, 0.74} : std::vector{0.5})
      for (const HeadBeside& head : heads_.headsAt(box.left + share * box.width(), box.top, box.bottom, 0, 1))
        if (head.hollow && head.misfit < 0.25) heads.push_back(head);
    if (heads.empty() || static_cast<double>(heads.size()) + 0.4 < box.height()) return;
    for (const HeadBeside& head : heads) findings_.add(classical::Sign::kWholeHead, head.at, rules_.odds);
  }

  const Object& object_;
  const Strip& strip_;
  const NoteRules& rules_;
  classical::Findings& findings_;
  cv::Mat image_;
  std::vector<VerticalLine> lines_;
  HeadSections heads_;
};

}  // namespace

NoteRules::NoteRules(const Settings& settings)
    : thickness_ratio(settings.number("thickness_ratio")),
      line_aspect(settings.number("line_aspect")),
      shortest_stem(settings.number("shortest_stem")),
      odds(settings.number("matched")),
      beaming(settings) {}

void findNotes(const Object& object, const Strip& strip, const NoteRules& rules, classical::Findings& findings) {
  if (object.box().height() > 0.75 && std::max(object.box().width(), object.box().height()) > 1.3)
    NoteFinder(object, strip, rules, findings).find();
}

}  // namespace tafel::carter

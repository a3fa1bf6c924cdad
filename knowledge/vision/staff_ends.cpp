#include "knowledge/vision/staff_ends.hpp"

#include <algorithm>
#include <cmath>

#include "knowledge/vision/statistics.hpp"

namespace tafel::vision {
namespace {

// Lengths in staff spaces.
constexpr float kOverrun = 8;  // how far beyond the rough ends to look
constexpr float kShortestGap = 1.2F;
constexpr float kWideGap = 3;
constexpr float kShortestPiece = 2.5F;

constexpr float kUpperProbe = 0.35F;   // staff spaces under a line
constexpr float kLowerProbe = 0.65F;   // staff spaces under a line
constexpr float kEnoughInk = 0.62F;    // share of the usual, and its greatest value
constexpr float kLeastEnough = 0.22F;  // share
constexpr float kFaintPiece = 0.4F;    // share of enough
constexpr float kInkAtEnd = 0.9F;      // share
constexpr float kEndSlack = 0.3F;      // staff spaces
constexpr float kUprightReach = 0.4F;  // staff spaces
constexpr float kThinWidth = 0.15F;    // quantile

// What one column of pixels holds on the lines.
struct Column {
  std::array<float, 5> inked{};
  float clear = 0;   // share of the lines that show as thin lines
  float hidden = 0;  // share that lie in solid ink
};

struct Span {
  int begin, end;
};

Column readColumn(const LevelPage& page, const TracedStaff& staff, float x) {
  Column column;
  const auto lines = static_cast<float>(5 - staff.first_line);
  for (std::size_t line = staff.first_line; line < 5; ++line) {
    const float y = staff.lines[line].at(x);
    const float clear =
        std::max({shareAt(page.lines(), x, y - 1), shareAt(page.lines(), x, y), shareAt(page.lines(), x, y + 1)});
    column.inked[line] = std::max(clear, std::min(1.0F, 2 * shareAt(page.ink(), x, y)));
    column.clear += clear / lines;
    column.hidden += (column.inked[line] - clear) / lines;
  }
  return column;
}

bool isUpright(const LevelPage& page, const TracedStaff& staff, float x) {
  for (std::size_t line = staff.first_line; line < 4; ++line)
    for (const float down : {kUpperProbe, kLowerProbe}) {
      const float y = staff.lines[line].at(x) + down * staff.space;
      const auto marked = [&](float at) {
        return shareAt(page.ink(), at, y) >= 0.5F || shareAt(page.strokes(), at, y) >= 0.5F;
      };
      if (!marked(x) && !marked(x - 1) && !marked(x + 1)) return false;
    }
  return true;
}

class EndFinder {
 public:
  EndFinder(const LevelPage& page, const TracedStaff& rough)
      : page_(page), rough_(rough), origin_(std::max(0, cvRound(rough.left - kOverrun * rough.space))) {
    const int end = std::min(page.width(), cvRound(rough.right + kOverrun * rough.space));
    std::vector<float> inked;
    for (int x = origin_; x < end; ++x) {
      columns_.push_back(readColumn(page, rough, static_cast<float>(x)));
      inked.push_back(columns_.back().clear + columns_.back().hidden);
    }
    enough_ = std::clamp(kEnoughInk * median(inked), kLeastEnough, kEnoughInk);
  }

  std::vector<TracedStaff> staves() const {
    std::vector<Span> spans;
    for (const Span& piece : pieces()) {
      if (spans.empty() || isBreak(spans.back().end, piece.begin))
        spans.push_back(piece);
      else
        spans.back().end = piece.end;
    }
    std::vector<TracedStaff> result;
    result.reserve(spans.size());
    for (const Span& span : spans) result.push_back(measure(span));
    return result;
  }

  TracedStaff whole() const {
    const int begin = std::clamp(cvRound(rough_.left) - origin_, 0, size());
    TracedStaff staff = measure({begin, std::clamp(cvRound(rough_.right) - origin_, begin, size())});
    staff.left = rough_.left;
    staff.right = rough_.right;
    return staff;
  }

 private:
  int pixels(float spaces) const { return cvRound(spaces * rough_.space); }
  int size() const { return static_cast<int>(columns_.size()); }
  bool onStaff(int x) const { return columns_[x].clear + columns_[x].hidden >= enough_; }

  // Stretches without a gap, trimmed of what merely stands near their ends.
  std::vector<Span> pieces() const {
    std::vector<Span> found;
    for (int x = 0; x < size(); ++x) {
      if (!onStaff(x)) continue;
      if (found.empty() || x - found.back().end >= pixels(kShortestGap)) found.push_back({x, x});
      found.back().end = x + 1;
    }
    for (Span& span : found) span = trimmed(span);
    std::erase_if(found, [&](const Span& span) {
      return span.end - span.begin < pixels(kShortestPiece) || measure(span).clarity < kFaintPiece * enough_;
    });
    return found;
  }

  // A brace is solid ink before the lines begin, so on the left solid ink does not count. A final bar line does.
  Span trimmed(Span span) const {
    const auto bestEnd = [&](int from, int to, int step, float hidden_worth) {
      float sum = 0, best = 0;
      int end = from;
      for (int x = from; x != to; x += step) {
        sum += columns_[x].clear + hidden_worth * columns_[x].hidden - enough_;
        if (sum <= best) continue;
        best = sum;
        end = x;
      }
      return end;
    };
    const int reach = std::min(pixels(2 * kOverrun), (span.end - span.begin) / 2);
    int begin = bestEnd(span.begin + reach, span.begin - 1, -1, kInkAtEnd * enough_);
    for (int i = 0; i < pixels(kEndSlack) && begin > span.begin && onStaff(begin - 1); ++i) --begin;
    return {begin, bestEnd(span.end - 1 - reach, span.end, 1, kInkAtEnd) + 1};
  }

  bool hasUpright(int from, int to) const {
    return findUpright(page_, rough_, static_cast<float>(origin_ + from), static_cast<float>(origin_ + to)).has_value();
  }

  bool opensAt(int begin) const { return hasUpright(begin - 2, begin + pixels(kUprightReach)); }
  bool closesAt(int end) const { return hasUpright(end - pixels(kUprightReach), end); }

  bool isBreak(int end, int begin) const { return begin - end > pixels(kWideGap) || (closesAt(end) && opensAt(begin)); }

  TracedStaff measure(Span span) const {
    TracedStaff staff = rough_;
    staff.left = static_cast<float>(origin_ + span.begin) - 0.5F;
    staff.right = static_cast<float>(origin_ + span.end) - 0.5F;
    std::array<float, 5> inked{};
    for (int x = span.begin; x < span.end; ++x) {
      staff.clarity += columns_[x].clear / staff.length();
      for (std::size_t line = 0; line < 5; ++line) inked[line] += columns_[x].inked[line] / staff.length();
    }
    staff.weakest = *std::min_element(inked.begin() + staff.first_line, inked.end());
    staff.opened = opensAt(span.begin);
    staff.closed = closesAt(span.end);
    for (std::size_t line = 0; line < 5; ++line) staff.boldest = std::max(staff.boldest, thickness(span, line));
    return staff;
  }

  float thickness(Span span, std::size_t line) const {
    std::vector<float> widths;
    for (int column = span.begin; column < span.end; column += 4) {
      if (columns_[column].inked[line] < 0.5F) continue;
      const auto x = static_cast<float>(origin_ + column);
      const float y = rough_.lines[line].at(x);
      float width = 0;
      for (const float down : {-3.0F, -2.0F, -1.0F, 0.0F, 1.0F, 2.0F, 3.0F}) width += shareAt(page_.ink(), x, y + down);
      widths.push_back(width);
    }
    return quantile(std::move(widths), kThinWidth);
  }

  const LevelPage& page_;
  const TracedStaff& rough_;
  int origin_;
  std::vector<Column> columns_;
  float enough_ = 0;  // the share of the lines that a column of this staff has ink on
};

}  // namespace

std::vector<TracedStaff> cutAtEnds(const LevelPage& page, const TracedStaff& rough) {
  return EndFinder(page, rough).staves();
}

TracedStaff measured(const LevelPage& page, const TracedStaff& staff) { return EndFinder(page, staff).whole(); }

std::optional<float> findUpright(const LevelPage& page, const TracedStaff& staff, float from, float to) {
  for (int step = 0; step <= cvRound(std::abs(to - from)); ++step) {
    const float x = from + std::copysign(static_cast<float>(step), to - from);
    if (isUpright(page, staff, x)) return x;
  }
  return std::nullopt;
}

}  // namespace tafel::vision

#include "knowledge/vision/scale.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <vector>

namespace tafel::vision {
namespace {

constexpr int kColumns = 320;
constexpr int kProminence = 24;  // grey levels by which a line stands out from the paper beside it
constexpr float kSmallestSpace = 4.5F;
constexpr float kLargestPage = 700;  // in spaces; finer lines are a texture, and enlarging them would exhaust memory
constexpr int kFewestSightings = 10;
constexpr std::size_t kAmpleSightings = kColumns / 2;  // what one staff across the page gives
constexpr float kDegree = std::numbers::pi_v<float> / 180;
constexpr float kLargestSkew = 14 * kDegree;

constexpr float kEvenPixels = 0.6F;       // pixels
constexpr float kEvenShare = 0.1F;        // of a staff space
constexpr float kSteepestStaff = 0.25F;   // slope
constexpr float kSameSpacePixels = 0.3F;  // pixels
constexpr float kSameSpaceShare = 0.03F;  // of a staff space
constexpr float kSameScale = 1.1F;        // factor
constexpr float kFineSkew = 0.4F;         // degrees

// A staff's evenly spaced marks in one column of pixels.
struct Sighting {
  float x, y, space;
};

// Finds the dark marks in a column by their prominence, so that it needs no threshold and sees faint lines.
class MarkFinder {
 public:
  void feed(int y, int value) {
    if (!in_mark_) {
      extreme_ = std::max(extreme_, value);
      if (value > extreme_ - kProminence) return;
      in_mark_ = true;
      extreme_ = 256;
    }
    if (value < extreme_) {
      extreme_ = value;
      first_ = y;
    }
    if (value == extreme_) last_ = y;
    if (value < extreme_ + kProminence) return;
    centres_.push_back(static_cast<float>(first_ + last_) / 2);
    in_mark_ = false;
    extreme_ = value;
  }
  const std::vector<float>& centres() const { return centres_; }

 private:
  std::vector<float> centres_;
  bool in_mark_ = false;
  int extreme_ = 0, first_ = 0, last_ = 0;
};

std::vector<Sighting> sightingsIn(const std::vector<float>& marks, float x, std::size_t lines) {
  std::vector<Sighting> found;
  for (std::size_t i = 0, last = lines - 1; last < marks.size(); ++i, ++last) {
    const float space = (marks[last] - marks[i]) / static_cast<float>(lines - 1);
    const auto even = [&](std::size_t k) {
      return std::abs(marks[k + 1] - marks[k] - space) <= kEvenPixels + kEvenShare * space;
    };
    if (space < kSmallestSpace || !even(i) || !even(i + 1) || !even(i + 2) || !even(last - 1)) continue;
    // A pattern that goes on is a halftone or ruled paper.
    if ((i > 0 && even(i - 1)) || (last + 1 < marks.size() && even(last))) continue;
    found.push_back({x, std::accumulate(&marks[i], &marks[last] + 1, 0.0F) / static_cast<float>(lines), space});
  }
  return found;
}

bool continues(const Sighting& sighting, const std::vector<Sighting>& column) {
  return std::ranges::any_of(column, [&](const Sighting& other) {
    return std::abs(other.y - sighting.y) <= 0.5F + kSteepestStaff * std::abs(other.x - sighting.x) &&
           std::abs(other.space - sighting.space) <= kSameSpacePixels + kSameSpaceShare * sighting.space;
  });
}

// A line is dark in all of three pixels side by side, and a speck is not.
int lightestOfThree(const uchar* pixels) { return std::max(std::max(pixels[0], pixels[1]), pixels[2]); }

// Keeps the sightings that both neighbouring columns confirm: those in noise and text are isolated.
std::vector<Sighting> findSightings(const cv::Mat& flat, int lines, bool despeckle) {
  const int step = std::max(2, flat.cols / kColumns);
  std::vector<MarkFinder> finders(static_cast<std::size_t>(std::max(0, flat.cols - (despeckle ? 2 : 0)) / step));
  for (int y = 0; y < flat.rows; ++y) {
    const uchar* pixel = flat.ptr(y);
    for (auto& finder : finders) {
      finder.feed(y, despeckle ? lightestOfThree(pixel) : *pixel);
      pixel += step;
    }
  }
  std::vector<std::vector<Sighting>> columns;
  columns.reserve(finders.size());
  for (const auto& finder : finders)
    columns.push_back(
        sightingsIn(finder.centres(), static_cast<float>(columns.size()) * static_cast<float>(step), lines));
  std::vector<Sighting> confirmed;
  for (std::size_t c = 1; c + 1 < columns.size(); ++c)
    for (const auto& sighting : columns[c])
      if (continues(sighting, columns[c - 1]) && continues(sighting, columns[c + 1])) confirmed.push_back(sighting);
  return confirmed;
}

// The largest group of sightings whose spaces lie within a tenth of each other.
std::vector<Sighting> commonestSize(std::vector<Sighting> all) {
  std::ranges::stable_sort(all, {}, &Sighting::space);
  auto best_begin = all.begin(), best_end = all.begin(), end = all.begin();
  for (auto begin = all.begin(); begin != all.end(); ++begin) {
    while (end != all.end() && end->space <= begin->space * kSameScale) ++end;
    if (end - begin <= best_end - best_begin) continue;
    best_begin = begin;
    best_end = end;
  }
  return {best_begin, best_end};
}

// How tightly the sightings pile up when projected along `angle`.
float sharpness(const std::vector<Sighting>& sightings, float angle, float bin, float reach) {
  std::vector<float> piles(static_cast<std::size_t>(2 * reach / bin) + 2);
  const float slope = std::tan(angle);
  for (const auto& sighting : sightings) {
    const float at = (sighting.y - slope * sighting.x + reach) / bin;
    const float part = at - std::floor(at);
    piles[static_cast<std::size_t>(at)] += 1 - part;
    piles[static_cast<std::size_t>(at) + 1] += part;
  }
  return std::inner_product(piles.begin(), piles.end(), piles.begin(), 0.0F);
}

float measureSkew(const std::vector<Sighting>& sightings, float space, float reach) {
  const auto sharpest = [&](float around, float range, int steps, float bin) {
    float best = around, best_sharpness = sharpness(sightings, around, bin, reach);
    for (int i = -steps; i <= steps; ++i) {
      const float angle = around + range * static_cast<float>(i) / static_cast<float>(steps);
      const float value = sharpness(sightings, angle, bin, reach);
      if (value <= best_sharpness) continue;
      best = angle;
      best_sharpness = value;
    }
    return best;
  };
  return sharpest(sharpest(0, kLargestSkew, 56, space), kFineSkew * kDegree, 20, space / 4);
}

}  // namespace

std::optional<PageScale> measureScale(const cv::Mat& flat, int lines) {
  auto sightings = commonestSize(findSightings(flat, lines, false));
  if (sightings.size() < kAmpleSightings) {
    // One speck between two lines hides the staff from its column. Without its finest dots a halftone can pass for
    // staves here and there, so this second look must find plenty.
    auto without_specks = commonestSize(findSightings(flat, lines, true));
    if (without_specks.size() >= kAmpleSightings) sightings = std::move(without_specks);
  }
  const int count = static_cast<int>(sightings.size());
  if (count < kFewestSightings) return std::nullopt;
  float space = 0;
  for (const auto& sighting : sightings) space += sighting.space / static_cast<float>(count);
  if (static_cast<float>(std::max(flat.rows, flat.cols)) > kLargestPage * space) return std::nullopt;
  const float skew = measureSkew(sightings, space, static_cast<float>(flat.rows + flat.cols));
  return PageScale{space * std::cos(skew), skew, count};
}

}  // namespace tafel::vision

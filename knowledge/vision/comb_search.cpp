#include "knowledge/vision/comb_search.hpp"

#include <algorithm>
#include <array>
#include <opencv2/core.hpp>
#include <opencv2/imgproc.hpp>

#include "knowledge/vision/statistics.hpp"

namespace tafel::vision {
namespace {

constexpr std::array kCombSpaces = {5.5F,  6.0F,  6.5F,  7.0F,  7.5F,  8.0F,  8.5F,  9.0F, 9.5F,
                                    10.0F, 10.5F, 11.0F, 11.5F, 12.2F, 13.0F, 13.8F, 14.6F};
constexpr std::array kStepCosts = {0.0F, 0.06F, 0.22F, 0.5F};  // for climbing 0 to 3 rows from a slice to the next
constexpr int kSteepest = kStepCosts.size() - 1;
// A slice that fits worse than the toll counts against a path. Pages with worn lines have a lower toll.
constexpr float kLowestToll = 0.07F;
constexpr float kHighestToll = 0.22F;
constexpr float kTaken = -100;
constexpr float kLowestScore = 1.8F;
constexpr float kStaffReach = 2.6F;  // spaces from its middle line that a staff keeps for itself
constexpr int kRounds = 12;
constexpr int kLanes = 16;

constexpr float kGapsWeight = 0.9F;     // against 0.5 for the teeth
constexpr double kWidenedShare = 0.7;   // of the blend
constexpr double kCoverShare = 0.3;     // of the blend
constexpr float kBesideWeight = 0.35F;  // of each neighbouring row
constexpr float kTollShare = 0.33F;     // of a poor fit
constexpr float kPoorFit = 0.25F;       // quantile

// A comb's teeth, and the gaps below all but the last, as rows from its middle.
struct CombShape {
  CombShape(float space, int first_line) {
    for (int line = first_line - 2; line <= 2; ++line) teeth.push_back(cvRound(static_cast<float>(line) * space));
    for (int line = first_line - 2; line < 2; ++line)
      gaps.push_back(cvRound((static_cast<float>(line) + 0.5F) * space));
  }

  // Adds the fit at `count` rows. A fixed count lets the compiler take them all at once.
  template <int count>
  void addFit(const float* inked, const float* covered, float* __restrict fit) const {
    std::array<float, count> on_lines{}, between{}, weakest{};
    std::copy_n(inked, count, weakest.begin());
    for (const int tooth : teeth)
      for (int y = 0; y < count; ++y) {
        const float ink = inked[y + static_cast<std::ptrdiff_t>(tooth)];
        on_lines[y] += ink;
        weakest[y] = weakest[y] < ink ? weakest[y] : ink;
      }
    for (const int gap : gaps)
      for (int y = 0; y < count; ++y) between[y] += covered[y + static_cast<std::ptrdiff_t>(gap)];
    const float per_tooth = 0.5F / static_cast<float>(teeth.size()),
                per_gap = kGapsWeight / static_cast<float>(gaps.size());
    for (int y = 0; y < count; ++y) fit[y] += per_tooth * on_lines[y] + 0.5F * weakest[y] - per_gap * between[y];
  }

  std::vector<int> teeth, gaps;
};

// How well a comb fits at each place: its teeth on lines, the weakest counting most, and paper between them.
cv::Mat_<float> combFit(const cv::Mat_<float>& teeth, const Slices& slices, float space, float toll) {
  cv::Mat_<float> fit(teeth.size());
  const CombShape comb(space, slices.first_line);
  const int reach = cvRound(2 * space), end = teeth.cols - reach;
  for (int slice = 0; slice < fit.rows; ++slice) {
    const float *inked = teeth[slice], *covered = slices.cover[slice];
    float* row = fit[slice];
    std::fill_n(row, fit.cols, -toll);
    int y = reach;
    for (; y + kLanes <= end; y += kLanes) comb.addFit<kLanes>(inked + y, covered + y, row + y);
    for (; y < end; ++y) comb.addFit<1>(inked + y, covered + y, row + y);
  }
  return fit;
}

// Adds the best way in from the slice before to `count` rows. A fixed count lets the compiler take them all at once.
template <int count>
void extendPaths(const float* __restrict before, float* __restrict here) {
  const auto larger = [](float a, float b) { return a > b ? a : b; };
  for (int y = 0; y < count; ++y) {
    const float level = larger(0, before[y]), gentle = larger(before[y - 1], before[y + 1]) - kStepCosts[1];
    const float steep = larger(before[y - 2], before[y + 2]) - kStepCosts[2];
    const float steepest = larger(before[y - 3], before[y + 3]) - kStepCosts[3];
    here[y] += larger(larger(level, gentle), larger(steep, steepest));
  }
}

// The score of the best path that ends at each place.
cv::Mat_<float> accumulate(const cv::Mat_<float>& fit) {
  cv::Mat_<float> total = fit.clone();
  for (int slice = 1; slice < fit.rows; ++slice) {
    const float* before = total[slice - 1];
    float* here = total[slice];
    int y = kSteepest;
    for (; y + kLanes <= fit.cols - kSteepest; y += kLanes) extendPaths<kLanes>(before + y, here + y);
    for (; y < fit.cols - kSteepest; ++y) extendPaths<1>(before + y, here + y);
  }
  return total;
}

StaffPath walkBack(const cv::Mat_<float>& total, int slice, int y, float space) {
  StaffPath path{slice, {static_cast<float>(y)}, space, total(slice, y)};
  while (path.first_slice > 0 && y >= kSteepest && y < total.cols - kSteepest) {
    float best = 0;
    for (int step = -kSteepest, from = y; step <= kSteepest; ++step) {
      const float value = total(path.first_slice - 1, from + step) - kStepCosts[std::abs(step)];
      if (value <= best) continue;
      best = value;
      y = from + step;
    }
    if (best <= 0) break;
    path.rows.push_back(static_cast<float>(y));
    --path.first_slice;
  }
  std::ranges::reverse(path.rows);
  return path;
}

// For each row that ends a better path than the rows around it, that path.
std::vector<StaffPath> bestPaths(const cv::Mat_<float>& fit, float space) {
  const cv::Mat_<float> total = accumulate(fit);
  cv::Mat_<float> best, around;
  cv::reduce(total, best, 0, cv::REDUCE_MAX);
  cv::dilate(best, around, cv::Mat::ones(1, 2 * cvRound(2 * space) + 1, CV_8U));
  std::vector<StaffPath> paths;
  for (int y = 0; y < total.cols; ++y) {
    if (best(y) < kLowestScore || best(y) < around(y)) continue;
    int slice = 0;
    while (total(slice, y) < best(y)) ++slice;
    paths.push_back(walkBack(total, slice, y, space));
  }
  return paths;
}

// A line counts in a slice if it is a row off, or if it shows in the slices on both sides.
cv::Mat_<float> teethOf(const cv::Mat_<float>& cover) {
  cv::Mat widened, beside;
  cv::dilate(cover, widened, cv::Mat::ones(1, 3, CV_8U));
  cv::addWeighted(widened, kWidenedShare, cover, kCoverShare, 0, widened);
  cv::filter2D(widened, beside, -1, cv::Matx31f(kBesideWeight, 0, kBesideWeight));
  return cv::Mat(cv::max(widened, beside));
}

float tollFor(const cv::Mat_<float>& teeth, const Slices& slices) {
  std::vector<float> fits;
  for (const StaffPath& path : bestPaths(combFit(teeth, slices, kLevelSpace, kLowestToll), kLevelSpace))
    if (path.rows.size() > 20) fits.push_back(kLowestToll + path.score / static_cast<float>(path.rows.size()));
  return fits.empty() ? kHighestToll : std::clamp(kTollShare * quantile(fits, kPoorFit), kLowestToll, kHighestToll);
}

class PathSearch {
 public:
  explicit PathSearch(const Slices& slices) : height_(slices.height()) {
    const cv::Mat_<float> teeth = teethOf(slices.cover);
    const float toll = tollFor(teeth, slices);
    for (const float space : kCombSpaces) combs_.push_back({space, combFit(teeth, slices, space, toll)});
  }

  // Takes the best paths that do not collide. What they hid or displaced shows up in the next round.
  bool takeRound() {
    std::vector<StaffPath> candidates;
    std::erase_if(combs_, [&](const Comb& comb) {
      const auto paths = bestPaths(comb.fit, comb.space);
      candidates.insert(candidates.end(), paths.begin(), paths.end());
      return paths.empty();
    });
    std::ranges::stable_sort(candidates, std::greater{}, &StaffPath::score);
    // A path that collides keeps its ground for the next round, or a worse comb would take what is left of it.
    cv::Mat_<uchar> held(combs_.empty() ? cv::Size() : combs_[0].fit.size(), 0);
    for (const auto& path : candidates) {
      if (isFree(path, held)) take(path);
      hold(path, held);
    }
    return !candidates.empty();
  }

  const std::vector<StaffPath>& paths() const { return paths_; }

 private:
  struct Comb {
    float space;
    cv::Mat_<float> fit;
  };

  cv::Range rowsAround(float y, float reach) const {
    return {std::max(0, cvRound(y - reach)), std::min(height_, cvRound(y + reach) + 1)};
  }

  void hold(const StaffPath& path, cv::Mat_<uchar>& held) const {
    int slice = path.first_slice;
    for (const float y : path.rows) {
      const cv::Range own = rowsAround(y, kStaffReach * path.space);
      std::fill(held[slice] + own.start, held[slice] + own.end, 1);
      ++slice;
    }
  }

  bool isFree(const StaffPath& path, const cv::Mat_<uchar>& held) const {
    int slice = path.first_slice;
    return std::ranges::none_of(path.rows, [&](float y) {
      return cv::countNonZero(held.row(slice++).colRange(rowsAround(y, 2 * path.space))) > 0;
    });
  }

  void take(const StaffPath& path) {
    const float reach = kStaffReach * path.space;
    int slice = path.first_slice;
    for (const float y : path.rows) {
      for (auto& comb : combs_) {
        const cv::Range barred = rowsAround(y, reach + 2 * comb.space + 1);
        std::fill(comb.fit[slice] + barred.start, comb.fit[slice] + barred.end, kTaken);
      }
      ++slice;
    }
    paths_.push_back(path);
  }

  std::vector<Comb> combs_;
  int height_;
  std::vector<StaffPath> paths_;
};

}  // namespace

std::vector<StaffPath> findStaffPaths(const Slices& slices) {
  PathSearch search(slices);
  for (int round = 0; round < kRounds; ++round)
    if (!search.takeRound()) break;
  return search.paths();
}

}  // namespace tafel::vision

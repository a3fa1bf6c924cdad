#include "knowledge/networks/detector.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "tests/support/drawn_page.hpp"

namespace tafel {
namespace {

constexpr const char* kManifest = TAFEL_DATA_DIR "/knowledge/networks/detector/detector.json";
constexpr double kWeakestPeak = -3;

cv::Mat drawnStrip(int seed) {
  DrawnPage page(seed, 10, {40 + 7 * seed, 26 + seed});
  page.draw({.top = 5, .left = 3, .right = 37.0 + 7 * seed});
  return page.pixels();
}

std::vector<double> realOdds(const Detector::Result& result) {
  std::vector<double> odds(result.detections.size());
  std::ranges::transform(result.detections, odds.begin(), [](const Detection& seen) { return seen.odds("real"); });
  return odds;
}

TEST(Detector, FindsInIntegersWhatItIsSureOfInFloats) {
  const Detector portable(kManifest, true);
  const Detector fastest(kManifest);
  int sure = 0;
  for (int seed = 1; seed <= 3; ++seed) {
    const std::vector<Detection> found = fastest.detect(drawnStrip(seed), kWeakestPeak).detections;
    for (const Detection& wanted : portable.detect(drawnStrip(seed), kWeakestPeak).detections) {
      if (wanted.odds("real") < 4) continue;
      ++sure;
      const auto same = [&](const Detection& seen) {
        return seen.family == wanted.family && seen.odds("real") > 2 &&
               std::hypot(seen.at.x - wanted.at.x, seen.at.y - wanted.at.y) < 0.25;
      };
      EXPECT_TRUE(std::ranges::any_of(found, same)) << wanted.family << " at " << wanted.at.x << ", " << wanted.at.y;
    }
  }
  EXPECT_GT(sure, 50);
}

TEST(Detector, PlacesWhatItFindsInAShrunkStripAsInTheWholeOne) {
  const Detector detector(kManifest);
  const Detector::Result whole = detector.detect(drawnStrip(3), kWeakestPeak);
  const Detector::Result shrunk = detector.detect(drawnStrip(3), kWeakestPeak, 0.85);
  int heads = 0;
  for (const Detection& wanted : whole.detections) {
    if (wanted.family != "head" || wanted.odds("real") < 4) continue;
    ++heads;
    EXPECT_TRUE(std::ranges::any_of(shrunk.detections, [&](const Detection& seen) {
      return seen.family == "head" && std::hypot(seen.at.x - wanted.at.x, seen.at.y - wanted.at.y) < 0.25;
    }));
  }
  EXPECT_GT(heads, 3);
  EXPECT_NEAR(shrunk.masks->columns(), whole.masks->columns(), 10);
}

TEST(Detector, KeepsNothingOfOneStripForTheNext) {
  const Detector detector(kManifest);
  const Detector::Result first = detector.detect(drawnStrip(1), kWeakestPeak);
  detector.detect(drawnStrip(2), kWeakestPeak);
  detector.detect(cv::Mat(3, 5, CV_8U, cv::Scalar(0)), kWeakestPeak);
  const Detector::Result again = detector.detect(drawnStrip(1), kWeakestPeak);
  EXPECT_EQ(realOdds(again), realOdds(first));
  EXPECT_EQ(again.masks->cells(), first.masks->cells());
}

}  // namespace
}  // namespace tafel

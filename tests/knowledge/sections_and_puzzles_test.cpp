#include <gmock/gmock.h>

#include <cmath>
#include <opencv2/core.hpp>
#include <opencv2/imgproc.hpp>

#include "knowledge/classical/carter/beaming.hpp"
#include "knowledge/classical/carter/stave_finding.hpp"
#include "knowledge/classical/doremidi/puzzle_tree.hpp"
#include "knowledge/classical/line_pieces.hpp"
#include "tests/support/drawn_page.hpp"

namespace tafel {
namespace {

cv::Mat randomBlots(int seed) {
  cv::RNG random(seed);
  cv::Mat noise(random.uniform(1, 90), random.uniform(1, 150), CV_8U);
  random.fill(noise, cv::RNG::UNIFORM, 0, 256);
  cv::blur(noise, noise, cv::Size(1 + seed % 5, 1 + seed % 3));
  return noise > 140;
}

int componentsOf(const cv::Mat& ink) {
  cv::Mat labels;
  return cv::connectedComponents(ink, labels) - 1;
}

TEST(SectionGraph, ItsObjectsAreTheConnectedInkOfAnyImage) {
  for (int seed = 1; seed <= 30; ++seed) {
    const cv::Mat ink = randomBlots(seed);
    const std::vector<carter::Segments> objects = carter::SectionGraph(carter::segmentsOf(ink), 2.5).objects();
    cv::Mat again = cv::Mat::zeros(ink.size(), CV_8U);
    for (const carter::Segments& object : objects) carter::paint(object, again, {}, 255);
    EXPECT_EQ(std::ssize(objects), componentsOf(ink)) << seed;
    EXPECT_EQ(cv::countNonZero(again != ink), 0) << seed;
  }
}

TEST(SectionGraph, CutsWhereALineThickensAndMergesWhereNoiseHadCutIt) {
  cv::Mat ink = cv::Mat::zeros(30, 100, CV_8U);
  ink(cv::Rect(0, 14, 100, 2)) = 255;
  ink(cv::Rect(60, 5, 20, 20)) = 255;
  ink(cv::Rect(20, 13, 1, 1)) = 255;
  ink(cv::Rect(21, 12, 2, 1)) = 255;
  const carter::SectionGraph noisy(carter::segmentsOf(ink), 2.5), clean = noisy.withoutNoise(5);
  EXPECT_EQ(noisy.sections().size(), 5);
  ASSERT_EQ(clean.sections().size(), 3);
  EXPECT_EQ(clean.sections()[0].length(), 60);
  EXPECT_EQ(clean.sections()[1].thickness(), 20);
  EXPECT_THAT(clean.sections()[1].forward, testing::ElementsAre(2));
}

TEST(CarterStaves, AreFoundFromEndToEndOnAPageTiltedByTenDegreesOrLess) {
  const carter::StaveRules rules(Settings("test", {{"thickness_ratio", 2.5},
                                                   {"noise_area", 0.0125},
                                                   {"filament_aspect", 10.0},
                                                   {"filament_curvature", 0.005},
                                                   {"filled_gap", 0.2},
                                                   {"projection", 0.25},
                                                   {"shortest_reach", 4.0},
                                                   {"longest_break", 6.0}}));
  for (const double degrees : {-10.0, -3.0, 0.0, 6.5, 10.0}) {
    constexpr double kPixels = 20;
    DrawnPage page(1, kPixels, {100, 40});
    const DrawnSystem system;
    page.draw(system);
    page.breakLines(0.03);
    page.warp(degrees, 0, 3);
    std::vector<carter::TrackedStave> staves = carter::findStaves(page.pixels(), kPixels, rules);
    ASSERT_EQ(staves.size(), 2) << degrees;
    std::ranges::sort(staves, {}, [](const auto& stave) { return stave.staff.lines[0][0].y; });
    for (int staff = 0; staff < 2; ++staff) {
      const std::vector<Point>& top = staves[staff].staff.lines[0];
      for (const Point point : top)
        EXPECT_NEAR(page.origin({point.x, point.y}).y, system.middleOf(staff) - 2, 0.15) << degrees;
      EXPECT_NEAR(page.origin({top.front().x, top.front().y}).x, system.left, 0.8) << degrees;
      EXPECT_NEAR(page.origin({top.back().x, top.back().y}).x, system.right, 0.8) << degrees;
    }
  }
}

TEST(CarterBeams, AreCountedByThicknessWhereTheyRunTogetherOrTheStemStopsShort) {
  const carter::BeamingRules rules(Settings("test", {{"one_beam", 0.95}, {"beam_pitch", 0.75}}));
  for (int beams = 1; beams <= 4; ++beams)
    for (const bool run_together : {false, true}) {
      cv::Mat ink = cv::Mat::zeros(160, 200, CV_8U), beam_ink = ink.clone();
      const int inner_beam = 20 + 15 * (beams - 1);
      for (int top = 20; top <= inner_beam; top += 15)
        ink(cv::Rect(20, top, 160, run_together && top < inner_beam ? 15 : 10)) = 255;
      ink(cv::Rect(99, inner_beam, 3, 140 - inner_beam)) = 255;
      const double tip = run_together ? 1 : inner_beam / 20.0;
      classical::FoundStem stem{.tip = {5, tip}, .root = {5, 7}};
      carter::measureBeams(carter::segmentsOf(ink), 6.5 - tip, 1, rules, stem, beam_ink);
      EXPECT_EQ(stem.beams, beams) << run_together;
      EXPECT_TRUE(stem.beam_left && stem.beam_right);
      EXPECT_NEAR(stem.tip.y, 1, 0.01);
    }
}

TEST(LinePieces, TheArcOfARingStaysAndTheLineBetweenTwoHeadsGoes) {
  cv::Mat ring = cv::Mat::zeros(60, 100, CV_8U);
  ring.rowRange(19, 21) = 255;
  cv::Mat heads = ring.clone();
  cv::ellipse(ring, {50, 29}, {16, 10}, 0, 0, 360, 255, cv::FILLED);
  cv::ellipse(ring, {50, 29}, {8, 8}, 0, 0, 360, 0, cv::FILLED);
  EXPECT_FALSE(classical::isBareLine(ring, {20, false}, {47, 19, 7, 2}));
  for (const int y : {20, 30}) {
    cv::Mat pair = heads.clone();
    for (const int x : {34, 66}) cv::ellipse(pair, {x, y}, {12, 10}, 0, 0, 360, 255, cv::FILLED);
    EXPECT_TRUE(classical::isBareLine(pair, {20, false}, {47, 19, 7, 2})) << y;
  }
}

TEST(PuzzleTree, GivesBackAnyImageAndRefusesATreeThatIsCutShort) {
  for (int seed = 1; seed <= 30; ++seed) {
    const cv::Mat ink = randomBlots(seed);
    std::vector<std::uint8_t> tree = doremidi::puzzleTreeOf(ink);
    EXPECT_EQ(cv::countNonZero(doremidi::assemble(tree, ink.size()) != ink), 0) << seed;
    tree.pop_back();
    EXPECT_THROW(doremidi::assemble(tree, ink.size()), std::runtime_error) << seed;
  }
  EXPECT_THROW(doremidi::assemble({2 * 9, 1, 0}, {4, 4}), std::runtime_error);
}

TEST(PuzzleTree, CutsOutEachSymbolOnceInItsOwnRectangle) {
  for (int seed = 1; seed <= 30; ++seed) {
    const cv::Mat ink = randomBlots(seed);
    const std::vector<doremidi::Cutout> symbols = doremidi::cutOutSymbols(ink);
    cv::Mat again = cv::Mat::zeros(ink.size(), CV_8U);
    for (const doremidi::Cutout& symbol : symbols) {
      std::vector<cv::Point> pixels;
      cv::findNonZero(symbol.ink, pixels);
      ASSERT_EQ(cv::boundingRect(pixels).size(), symbol.rectangle.size()) << seed;
      again(symbol.rectangle).setTo(255, symbol.ink);
    }
    EXPECT_EQ(std::ssize(symbols), componentsOf(ink)) << seed;
    EXPECT_EQ(cv::countNonZero(again != ink), 0) << seed;
  }
}

}  // namespace
}  // namespace tafel

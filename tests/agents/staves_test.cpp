#include <gmock/gmock.h>

#include <opencv2/core.hpp>
#include <opencv2/imgcodecs.hpp>

#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/layout.hpp"
#include "tests/support/drawn_page.hpp"
#include "tests/support/test_board.hpp"

namespace tafel {
namespace {

using Systems = std::vector<DrawnSystem>;

const Systems kPlain = {{.top = 10}, {.top = 35}, {.top = 60}};

class Staves : public testing::Test {
 protected:
  static DrawnPage drawn(const Systems& systems, std::uint64_t seed = 1, double space = 14, cv::Size size = {100, 90}) {
    DrawnPage page(seed, space, size);
    for (const DrawnSystem& system : systems) page.draw(system);
    return page;
  }

  std::vector<Ref<Strip>> read(const cv::Mat& pixels) {
    test_ = std::make_unique<TestBoard>();
    loads_ = 0;
    test_->add(makePage(0, "drawn.png", 1, [this, pixels] {
      ++loads_;
      return pixels;
    }));
    runSources();
    return stripsInOrder(board());
  }

  // The strips are these systems in this order, with every line on its row and every bar line in one column.
  void expectSystems(const DrawnPage& page, const Systems& systems) {
    const std::vector<Ref<Strip>> strips = read(page.pixels());
    ASSERT_EQ(strips.size(), systems.size());
    for (std::size_t i = 0; i < strips.size(); ++i) {
      SCOPED_TRACE("system " + std::to_string(i));
      ASSERT_EQ(std::ssize(strips[i]->staves), systems[i].staves);
      expectStraight(page, *strips[i], systems[i]);
    }
  }

  static void expectStraight(const DrawnPage& page, const Strip& strip, const DrawnSystem& system) {
    const auto origin = [&](double x, double y) {
      const Point pixel = strip.toPage({x, y});
      return page.origin({pixel.x, pixel.y});
    };
    EXPECT_NEAR(origin(strip.left, strip.staves[0].middle).x, system.left, 1);
    EXPECT_NEAR(origin(strip.right, strip.staves[0].middle).x, system.right, 1);
    double off_line = 0, off_column = 0;
    for (int step = 1; step < 40; ++step) {
      const double x = strip.left + (strip.right - strip.left) * step / 40;
      for (int staff = 0; staff < system.staves; ++staff)
        for (int line = -2; line <= 2; ++line) {
          const cv::Point2d at = origin(x, strip.staves[staff].middle + line);
          off_line = std::max(off_line, std::abs(at.y - system.middleOf(staff) - line));
          off_column = std::max(off_column, std::abs(at.x - origin(x, strip.staves[0].top()).x));
        }
    }
    EXPECT_LT(off_line, 0.1);
    EXPECT_LT(off_column, 0.25);
  }

  void runSources() {
    test_->run({"page-keeper", "scale-finder", "staff-tracer", "spread-finder", "system-grouper", "straightener"});
  }
  Board& board() { return test_->board(); }

  std::unique_ptr<TestBoard> test_;
  int loads_ = 0;
};

TEST_F(Staves, AStripHasItsLinesOnTheStatedRowsAndItsStatedMargins) {
  const std::vector<Ref<Strip>> strips = read(drawn(kPlain, 1, 23).pixels());
  ASSERT_EQ(strips.size(), 3U);
  const Strip& strip = *strips[0];
  EXPECT_EQ(strip.image->size(), cv::Size(cvRound(strip.width * 10), cvRound(strip.height * 10)));
  EXPECT_DOUBLE_EQ(strip.left, 3);
  EXPECT_NEAR(strip.right - strip.left, 84, 0.6);
  EXPECT_NEAR(strip.width - strip.right, 2, 0.11);
  EXPECT_NEAR(strip.staves[0].top(), 11, 0.06);
  EXPECT_NEAR(strip.height - strip.staves[1].bottom(), 9, 0.11);
  EXPECT_FALSE(strip.above);
  EXPECT_NEAR(strip.below.value_or(0) - strip.staves[1].bottom(), 10, 0.1);
  const auto brightness = [&](double y) { return cv::mean(strip.image->row(cvFloor(y * 10)))[0]; };
  for (const StripStaff& staff : strip.staves)
    for (int line = -2; line <= 2; ++line) {
      EXPECT_LT(brightness(staff.middle + line), 110);
      EXPECT_LT(brightness(staff.middle + line), brightness(staff.middle + line - 0.1) - 50);
      EXPECT_LT(brightness(staff.middle + line), brightness(staff.middle + line + 0.1) - 50);
    }
  EXPECT_EQ(loads_, 1);
}

TEST_F(Staves, AStripStopsAtTheMiddleLineOfACloseNeighbour) {
  const std::vector<Ref<Strip>> strips = read(drawn({{.top = 10}, {.top = 30}}).pixels());
  ASSERT_EQ(strips.size(), 2U);
  EXPECT_NEAR(strips[0]->height, strips[0]->below.value_or(0) + 2, 0.15);
  EXPECT_NEAR(strips[1]->above.value_or(0), 2, 0.15);
}

TEST_F(Staves, SkewShearAndCurlAreRemoved) {
  cv::RNG random(5);
  for (int seed = 0; seed < 5; ++seed) {
    SCOPED_TRACE(seed);
    DrawnPage page = drawn(kPlain, seed, random.uniform(11.0, 20.0));
    const double shear = random.uniform(-0.05, 0.05);
    page.warp(5.0 * seed - 10, shear, random.uniform(-4.0, 4.0));
    expectSystems(page, kPlain);
  }
}

TEST_F(Staves, BrokenLinesAreFollowed) {
  for (int seed = 0; seed < 3; ++seed) {
    DrawnPage page = drawn(kPlain, seed);
    page.breakLines(0.4);
    page.warp(seed);
    expectSystems(page, kPlain);
  }
}

TEST_F(Staves, AStaffGoesOnAfterItsLinesVanish) {
  for (const double from : {20.0, 45.0, 70.0}) {
    DrawnPage page = drawn(kPlain);
    page.eraseLines({from, 33, 14, 20});
    expectSystems(page, kPlain);
  }
}

TEST_F(Staves, ASystemWhoseLinesFadeBeforeItsEndsKeepsItsLength) {
  DrawnPage page = drawn(kPlain);
  page.eraseLines({78, 33, 16, 20});
  page.eraseLines({5, 58, 12, 20});
  expectSystems(page, kPlain);
}

TEST_F(Staves, FaintLinesUnderUnevenLightAreFoundOnWhitePaper) {
  DrawnPage page = drawn(kPlain, 2, 18);
  page.fadeLines(0.3);
  page.shade();
  expectSystems(page, kPlain);
  for (const Ref<Strip>& strip : stripsInOrder(board())) EXPECT_GT(cv::mean(strip->image->rowRange(40, 55))[0], 250);
}

TEST_F(Staves, HeavySpeckleHidesNoStaff) {
  cv::Mat page = drawn(kPlain, 1, 20).pixels(), chance(page.size(), CV_8U);
  cv::RNG(2).fill(chance, cv::RNG::UNIFORM, 0, 100);
  page.setTo(0, chance < 4);
  EXPECT_EQ(read(page).size(), 3U);
}

TEST_F(Staves, LowResolutionIsEnough) { expectSystems(drawn(kPlain, 3, 7.5), kPlain); }

TEST_F(Staves, LedgerLinesAndVoltaBracketsAreNoSixthLine) {
  DrawnPage page = drawn(kPlain);
  page.rule(8, 70, 9);
  page.rule(30, 92, 34);
  page.rule(30, 92, 33);
  page.rule(40, 85, 39, 0.5);  // a beam hides the bottom line meanwhile
  expectSystems(page, kPlain);
}

TEST_F(Staves, SystemsMayDifferInStavesIndentAndLength) {
  const Systems systems = {{.top = 6, .left = 22}, {.top = 30, .staves = 3, .gap = 6}, {.top = 65, .right = 30}};
  expectSystems(drawn(systems), systems);
}

TEST_F(Staves, AMelodyHasOneStaffToASystem) {
  const Systems systems = {{.top = 10, .staves = 1, .left_line = false},
                           {.top = 22, .right = 90, .staves = 1, .left_line = false},
                           {.top = 34, .right = 50, .staves = 1, .left_line = false}};
  expectSystems(drawn(systems), systems);
  expectSystems(drawn({systems[0]}), {systems[0]});
}

TEST_F(Staves, ACodaOnTheSameLineComesAfterItsNeighbour) {
  const Systems systems = {{.top = 10}, {.top = 35.2, .right = 48}, {.top = 35, .left = 55}, {.top = 60}};
  expectSystems(drawn(systems), systems);
}

TEST_F(Staves, AnyOneKindOfJoinGroupsEvenlySpacedStaves) {
  for (int join = 0; join < 3; ++join) {
    SCOPED_TRACE(join);
    Systems systems = {{.top = 8}, {.top = 30, .staves = 3}, {.top = 63}};
    for (DrawnSystem& system : systems) {
      system.left_line = join == 0;
      system.brace = join == 1;
      system.bars_cross = join == 2;
    }
    expectSystems(drawn(systems), systems);
  }
}

TEST_F(Staves, TheEdgeOfThePaperJoinsNoSystems) {
  const cv::Mat page = drawn(kPlain).pixels();
  page.colRange(8 * 14 - 1, 8 * 14 + 1) = 0;
  page.colRange(6 * 14, 6 * 14 + 4) = 0;
  EXPECT_EQ(read(page).size(), 3U);
}

TEST_F(Staves, ABeamAlongAWholeLineCostsNoStaff) {
  DrawnPage page = drawn(kPlain);
  page.rule(12, 92, 35, 0.5);
  EXPECT_EQ(read(page.pixels()).size(), 3U);
  EXPECT_EQ(board().accepted<Staff>().size(), 6U);
}

TEST_F(Staves, OssiasAndFootnotesAreSetAside) {
  const Systems systems = {{.top = 14}, {.top = 45}};
  DrawnPage page = drawn(systems, 1, 18);
  page.draw({.top = 7, .left = 50, .right = 80, .staves = 1, .size = 0.7});
  page.draw({.top = 70, .size = 0.65});
  expectSystems(page, systems);
  EXPECT_EQ(board().accepted<Aside>().size(), 3U);
  const std::vector<StripStaff>& ossias = stripsInOrder(board()).at(0)->ossias;
  ASSERT_EQ(ossias.size(), 1U);
  EXPECT_NEAR(ossias[0].size, 0.7, 0.03);
  EXPECT_NEAR(ossias[0].left, 45, 1);
}

TEST_F(Staves, TheLeftPageOfASpreadIsReadFirst) {
  const Systems systems = {
      {.top = 12}, {.top = 37}, {.top = 10, .left = 104, .right = 188}, {.top = 37, .left = 104, .right = 188}};
  DrawnPage page = drawn(systems, 1, 12, {196, 65});
  page.warp(1.5);
  expectSystems(page, systems);
  EXPECT_EQ(board().accepted<Spread>().size(), 1U);
  EXPECT_EQ(stripsInOrder(board()).back()->half, 1);
}

TEST_F(Staves, StavesDoNotRunAcrossANarrowGutterAtAnyOffset) {
  for (const double offset : {0.0, 0.5, 1.0, 2.0, 4.0}) {
    SCOPED_TRACE(offset);
    const Systems systems = {{.top = 12},
                             {.top = 37},
                             {.top = 12 + offset, .left = 98, .right = 182},
                             {.top = 37 + offset, .left = 98, .right = 182}};
    expectSystems(drawn(systems, 2, 11, {190, 65}), systems);
  }
}

TEST_F(Staves, APageOnItsSideOrInNegativeIsCorrectedWithoutDecodingItAgain) {
  const cv::Mat page = drawn(kPlain).pixels();
  EXPECT_EQ(read(page.t()).size(), 3U);
  EXPECT_EQ(read(~page).size(), 3U);
  EXPECT_EQ(board().accepted<PageImage>().at(0)->width, page.cols);
  EXPECT_EQ(loads_, 1);
}

TEST_F(Staves, TheEdgeOfTheFacingPageIsNotRead) {
  DrawnPage page = drawn(kPlain, 1, 14, {125, 90});
  page.draw({.top = 14, .left = 100, .right = 184});
  expectSystems(page, kPlain);
}

TEST_F(Staves, ARefutedGroupingGivesWayToItsRival) {
  read(drawn({{.left_line = false, .brace = false, .bars_cross = false}}).pixels());
  const std::vector<Ref<System>> systems = board().accepted<System>();
  ASSERT_EQ(systems.size(), 1U);
  test_->weigh(systems[0], "doubted", -20);
  runSources();
  EXPECT_EQ(stripsInOrder(board()).size(), 2U);
}

TEST_F(Staves, PagesWithoutMusicHaveNoStaves) {
  cv::Mat noise(1500, 1200, CV_8U);
  cv::RNG(1).fill(noise, cv::RNG::UNIFORM, 0, 256);
  DrawnPage ruled(1);
  for (int line = 5; line < 85; ++line) ruled.rule(5, 95, line);
  const std::vector<cv::Mat> pages = {noise,
                                      noise > 128,
                                      ruled.pixels(),
                                      DrawnPage(1).pixels(),
                                      cv::Mat::zeros(900, 700, CV_8U),
                                      noise.row(0),
                                      noise.col(0),
                                      noise(cv::Rect(0, 0, 1, 1))};
  for (const cv::Mat& page : pages) {
    EXPECT_THAT(read(page), testing::IsEmpty());
    EXPECT_THAT(board().accepted<Staff>(), testing::IsEmpty());
    EXPECT_LE(board().accepted<PageImage>().at(0)->data.bytes().size(), 400'000U);
  }
}

TEST_F(Staves, ASystemCroppedToItsLinesIsWhole) {
  const cv::Mat page = drawn(kPlain).pixels();
  const std::vector<Ref<Strip>> strips = read(page(cv::Rect(8 * 14, 10 * 14 - 1, 84 * 14, 15 * 14 + 2)));
  ASSERT_EQ(strips.size(), 1U);
  EXPECT_EQ(strips[0]->staves.size(), 2U);
  EXPECT_EQ(cv::countNonZero(strips[0]->image->rowRange(0, 80) != 255), 0);
}

TEST_F(Staves, AnyCropGivesStripsWithTheirStavesInside) {
  DrawnPage page = drawn(kPlain, 4, 9);
  page.warp(4);
  cv::RNG random(8);
  for (int i = 0; i < 25; ++i) {
    const auto corner = [&] {
      return cv::Point{random.uniform(0, page.pixels().cols), random.uniform(0, page.pixels().rows)};
    };
    const cv::Point first = corner();
    for (const Ref<Strip>& strip : read(page.pixels()(cv::Rect(first, corner()) | cv::Rect(first, cv::Size(1, 1)))))
      for (const StripStaff& staff : strip->staves)
        EXPECT_TRUE(strip->bounds().contains(Box{staff.left, staff.top(), staff.right, staff.bottom()}));
  }
}

TEST_F(Staves, TheCopyOfABilevelPageIsExact) {
  const cv::Mat page = drawn(kPlain).pixels() > 128;
  read(page);
  const Ref<PageImage> image = board().accepted<PageImage>().at(0);
  EXPECT_EQ(image->media_type, "image/png");
  EXPECT_EQ(cv::Size(image->width, image->height), page.size());
  EXPECT_EQ(cv::countNonZero(cv::imdecode(image->data.bytes(), cv::IMREAD_GRAYSCALE) != page), 0);
}

}  // namespace
}  // namespace tafel

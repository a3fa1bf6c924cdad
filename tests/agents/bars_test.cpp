#include <gmock/gmock.h>

#include <opencv2/core.hpp>
#include <random>

#include "tests/support/small_system.hpp"

namespace tafel {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;

constexpr double kTop = SmallSystem::middle(0) - 2;
constexpr double kBottom = SmallSystem::middle(1) + 2;

struct Plate {
  void ink(double x, double top, double bottom) const {
    (*image)(cv::Range(cvRound(10 * top), cvRound(10 * bottom)), cv::Range(cvRound(10 * x) - 1, cvRound(10 * x) + 1)) =
        0;
  }
  void strokes(double x, BarKind kind = BarKind::kSingle, double belief = 5) {
    for (const int staff : {0, 1}) system.see(BarStroke{kind}, {x, SmallSystem::middle(staff)}, belief);
  }
  void line(double x, BarKind kind = BarKind::kSingle) {
    ink(x, kTop, kBottom);
    strokes(x, kind);
  }
  void notes(std::initializer_list<double> places) {
    for (const double x : places) system.see(Head{}, {x, 10});
  }
  /// Where the bars end.
  std::vector<double> read() {
    t.run({"bar-lines", "bars"});
    bars = barsOf(t.board(), system.strip);
    std::vector<double> ends;
    for (const Ref<Bar>& bar : bars) ends.push_back(bar->right);
    return ends;
  }

  TestBoard t;
  std::shared_ptr<cv::Mat> image = std::make_shared<cv::Mat>(340, 1000, CV_8U, cv::Scalar(255));
  SmallSystem system{t, 0, 2, image};
  std::vector<Ref<Bar>> bars;
};

struct Bars : testing::Test, Plate {};

TEST_F(Bars, StrokeMissedOnOneStaffOrBothDoesNotCostTheLine) {
  ink(30, kTop, kBottom);
  system.see(BarStroke{}, {30, 10});
  ink(60, kTop, kBottom);
  line(98);
  notes({20, 40, 70});
  EXPECT_THAT(read(), ElementsAre(30, DoubleNear(60, 0.2), 98));
}

TEST_F(Bars, StemsAboveEachOtherAreNoLine) {
  line(30);
  line(98);
  ink(50, kTop, kTop + 4);
  ink(50, kBottom - 4, kBottom);
  strokes(50, BarKind::kSingle, 2);
  notes({20, 40, 49.4, 70});
  EXPECT_THAT(read(), ElementsAre(30, 98));
}

TEST_F(Bars, StemThroughBothStavesIsNoLine) {
  line(98);
  ink(50, kTop, kBottom);
  notes({20, 49.4, 70});
  EXPECT_THAT(read(), ElementsAre(98));
}

TEST_F(Bars, HeavyLineWithDotsIsARepeatThoughNoStrokeWasSeen) {
  line(98);
  for (const double x : {49.7, 49.9, 50.1, 50.3}) ink(x, kTop, kBottom);
  for (const double y : {9.5, 10.5, 21.5, 22.5}) system.see(Dot{}, {48.6, y});
  notes({20, 50, 70});
  ASSERT_THAT(read(), ElementsAre(DoubleNear(50, 0.2), 98));
  EXPECT_EQ(bars[0]->closes, BarKind::kRepeatEnd);
}

TEST_F(Bars, BracketThatStopsAtTheLowerStaffIsNoLine) {
  line(98);
  ink(50, kTop, kBottom - 4);
  system.see(BarStroke{}, {50, 10});
  notes({20, 70});
  EXPECT_THAT(read(), ElementsAre(98));
}

TEST_F(Bars, LinesMayBeDrawnStaffByStaff) {
  for (const double x : {30, 60, 98}) {
    ink(x, kTop, kTop + 4);
    ink(x, kBottom - 4, kBottom);
    strokes(x, BarKind::kSingle, 2);
  }
  notes({20, 40, 70});
  EXPECT_THAT(read(), ElementsAre(30, 60, 98));
}

TEST_F(Bars, SignaturesBeforeARepeatSignBelongToTheFirstBar) {
  line(14, BarKind::kRepeatStart);
  line(98, BarKind::kRepeatEnd);
  notes({20});
  ASSERT_THAT(read(), ElementsAre(98));
  EXPECT_EQ(bars[0]->left, SmallSystem::kLeft);
  EXPECT_EQ(bars[0]->opens, BarKind::kRepeatStart);
  EXPECT_EQ(bars[0]->closes, BarKind::kRepeatEnd);
}

TEST_F(Bars, UpbeatBeforeARepeatSignIsABar) {
  line(14, BarKind::kRepeatStart);
  line(98);
  notes({11, 20});
  EXPECT_THAT(read(), ElementsAre(14, 98));
}

TEST_F(Bars, NeitherASliverNorCourtesySignaturesAreABar) {
  line(40, BarKind::kDouble);
  line(44, BarKind::kRepeatStart);
  line(90, BarKind::kDouble);
  system.see(MeterSign{"3"}, {94, 9});
  notes({20, 60});
  ASSERT_THAT(read(), ElementsAre(40, 90));
  EXPECT_EQ(bars[1]->opens, BarKind::kRepeatStart);
  EXPECT_FALSE(barAt(t.board(), system.strip, 94));
}

TEST_F(Bars, EndOfTheStavesClosesABar) {
  line(40);
  notes({20, 60});
  ASSERT_THAT(read(), ElementsAre(40, 98));
  EXPECT_TRUE(bars[0]->closed);
  EXPECT_FALSE(bars[1]->closed);
}

TEST_F(Bars, RefutedLineJoinsItsBarsAndLeavesTheOthers) {
  for (const double x : {30, 60, 98}) line(x);
  notes({20, 40, 70});
  read();
  const Ref<Bar> first = bars[0];
  t.weigh(t->supportOf<BarLine>(bars[2]).front(), "doubted", -50);
  EXPECT_THAT(read(), ElementsAre(30, 98));
  EXPECT_EQ(bars[0], first);
}

TEST(BarsProperty, BarsNeverOverlapOrLeaveAGap) {
  std::mt19937 random(7);
  for (int trial = 0; trial < 20; ++trial) {
    Plate plate;
    const auto anywhere = [&] { return 6 + static_cast<double>(random() % 900) / 10; };
    for (int i = 0; i < 8; ++i) plate.line(anywhere(), static_cast<BarKind>(random() % 6));
    plate.notes({anywhere(), anywhere(), anywhere(), anywhere()});
    ASSERT_FALSE(plate.read().empty());
    double edge = SmallSystem::kLeft;
    for (const Ref<Bar>& bar : plate.bars) {
      EXPECT_EQ(bar->left, edge);
      EXPECT_GT(bar->right, edge);
      edge = bar->right;
    }
  }
}

}  // namespace
}  // namespace tafel

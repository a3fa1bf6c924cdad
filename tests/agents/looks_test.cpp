#include <gmock/gmock.h>

#include <opencv2/imgproc.hpp>

#include "agents/looks/close_call_critic.hpp"
#include "agents/looks/closer_look.hpp"
#include "agents/looks/same_passage.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "tests/support/small_system.hpp"

namespace tafel {
namespace {

constexpr double kStemLength = 3.5;

/// A system with ink in it. Notes are drawn on the top staff with their stems up.
class LooksTest : public testing::Test {
 protected:
  struct Note {
    Ref<Chord> chord;
    Ref<PrintedValue> eighth;
    Ref<PrintedValue> sixteenth;
  };

  LooksTest() {
    for (int staff = 0; staff < 2; ++staff)
      for (int line = -2; line <= 2; ++line)
        rule({SmallSystem::kLeft, SmallSystem::middle(staff) + line},
             {SmallSystem::kRight, SmallSystem::middle(staff) + line}, 1);
  }

  static cv::Point pixel(Point at) {
    return {cvRound(at.x * Strip::kPixelsPerSpace), cvRound(at.y * Strip::kPixelsPerSpace)};
  }
  static Point headAt(double x, int step) { return {x, SmallSystem::middle(0) - step / 2.0}; }
  void rule(Point from, Point to, int width) { cv::line(*image_, pixel(from), pixel(to), 0, width, cv::LINE_AA); }

  /// Gives the stem's tip.
  Point draw(Point head, int beams) {
    const Point tip{head.x + 0.6, head.y - kStemLength};
    cv::ellipse(*image_, pixel(head), {6, 4}, -20, 0, 360, 0, cv::FILLED, cv::LINE_AA);
    rule({tip.x, head.y}, tip, 1);
    for (int beam = 0; beam < beams; ++beam) rule({tip.x, tip.y + 0.8 * beam}, {tip.x + 2, tip.y + 0.8 * beam}, 3);
    return tip;
  }

  /// Printed with so many beams, and taken for a sixteenth rather than an eighth by these odds.
  Note note(double x, int step, int beams, double sixteenth_odds) {
    const auto head = system_.see(Head{}, headAt(x, step));
    const auto tip = system_.see(StemTip{}, draw(headAt(x, step), beams));
    const auto chord = t_.add(Chord{.heads = {head}, .tip = tip, .stem = 1, .x = x}, head.place(), 5, {head, tip});
    t_.add(HeadPosition{head, 0, step}, head.place(), 5, {}, {positionOf(head)});
    const auto value = [&](int halvings, double odds) {
      return t_.add(PrintedValue{chord, {halvings, 0}}, head.place(), odds, {}, {valueOf(chord)});
    };
    return {chord, value(3, 0), value(4, sixteenth_odds)};
  }

  /// A bar of three notes; gives the second, which is printed as an eighth.
  Note bar(double left, int middle_step, double sixteenth_odds) {
    system_.addBar({.left = left, .right = left + 20});
    note(left + 4, -3, 1, -9);
    note(left + 14, -1, 1, -9);
    return note(left + 9, middle_step, 1, sixteenth_odds);
  }

  std::shared_ptr<cv::Mat> image_ = std::make_shared<cv::Mat>(340, 1000, CV_8U, 255);
  TestBoard t_;
  SmallSystem system_{t_, 0, 2, image_};
};

TEST_F(LooksTest, OnlyACloseCallIsQuestionedAndInWords) {
  const Note doubtful = note(20, -1, 1, 0.5);
  note(30, -1, 1, -9);
  t_.run<CloseCallCritic>();
  const auto calls = t_->all<CloseCall>();
  ASSERT_EQ(calls.size(), 1);
  EXPECT_EQ(calls[0]->subject, doubtful.chord.id());
  EXPECT_EQ(calls[0]->describe(), "is it two beams or flags, or one beam or flag?");
}

TEST_F(LooksTest, ABarThatMissesItsMeterIsQuestionedMoreReadily) {
  t_.set("sources.close-call-critic.margin.beams=3");
  const Note suspect = bar(10, -2, -3.5);
  bar(30, -2, -3.5);
  const Ref<Bar> first = barAt(t_.board(), system_.strip, 20);
  t_.add(BarMissesMeter{first}, first.place(), 0, {first});
  t_.run<CloseCallCritic>();
  ASSERT_EQ(t_->all<CloseCall>().size(), 1);
  EXPECT_EQ(t_->all<CloseCall>()[0]->subject, suspect.chord.id());
}

TEST_F(LooksTest, TheClosestCallsOfASystemComeFirst) {
  t_.set("sources.close-call-critic.most_in_system=1");
  note(20, -1, 1, 2);
  const Note closest = note(30, -1, 1, 0.2);
  t_.run<CloseCallCritic>();
  ASSERT_EQ(t_->all<CloseCall>().size(), 1);
  EXPECT_EQ(t_->all<CloseCall>()[0]->subject, closest.chord.id());
}

TEST_F(LooksTest, ACloserLookFindsAPrintedHeadAndRefutesAnImaginedOne) {
  note(20, -1, 0, -9);
  draw(headAt(30, -1), 0);
  const auto printed = system_.see(Head{}, headAt(30, -1), -0.3);
  const auto imagined = system_.see(Head{}, headAt(50, -1), 0.3);
  t_.run<CloseCallCritic, CloserLook>();
  EXPECT_TRUE(printed.favoured());
  EXPECT_FALSE(imagined.favoured());
}

TEST_F(LooksTest, TheSamePassageBreaksANearTieButNotClearInk) {
  bar(10, -2, -9);
  bar(30, -2, -9);
  const Note near_tie = bar(50, -2, 0.5), clear = bar(70, -2, 2.9);
  t_.run<CloseCallCritic, SamePassage>();
  EXPECT_TRUE(near_tie.eighth.accepted());
  EXPECT_TRUE(clear.sixteenth.accepted());
}

TEST_F(LooksTest, AnotherPassageIsNoWitness) {
  bar(10, -2, -9);
  const Note doubtful = bar(30, -4, 0.5);
  t_.run<CloseCallCritic, SamePassage>();
  EXPECT_DOUBLE_EQ(doubtful.sixteenth.belief(), 0.5);
}

}  // namespace
}  // namespace tafel

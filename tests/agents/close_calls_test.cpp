#include <gmock/gmock.h>

#include <opencv2/core.hpp>

#include "knowledge/vocabulary/close_call.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "tests/support/small_system.hpp"

namespace tafel {
namespace {

constexpr double kStemLength = 3.5;

/// For notes on step -1: one beam from x = 60 to 70, and two that have run together from 80 to 90.
std::shared_ptr<const cv::Mat> beamedStrip() {
  cv::Mat image(400, 1000, CV_8U, 255);
  const int tips = cvRound((SmallSystem::middle(0) + 0.5 - kStemLength) * Strip::kPixelsPerSpace);
  image(cv::Rect(600, tips, 100, 5)) = 0;
  image(cv::Rect(800, tips, 100, 12)) = 0;
  return std::make_shared<const cv::Mat>(image);
}

/// A system whose notes are on the top staff with their stems up.
class LooksTest : public testing::Test {
 protected:
  struct Note {
    Ref<Chord> chord;
    Ref<PrintedValue> eighth;
    Ref<PrintedValue> sixteenth;
  };

  static Point headAt(double x, int step) { return {x, SmallSystem::middle(0) - step / 2.0}; }

  /// Taken for a sixteenth rather than an eighth by these odds.
  Note note(double x, int step, double sixteenth_odds) {
    const auto head = system_.see(Head{}, headAt(x, step));
    const auto tip = system_.see(StemTip{}, {x + 0.6, headAt(x, step).y - kStemLength});
    const auto chord = t_.add(Chord{.heads = {head}, .tip = tip, .stem = 1, .x = x}, head.place(), 5, {head, tip});
    t_.add(HeadPosition{head, 0, step}, head.place(), 5, {}, {positionOf(head)});
    const auto value = [&](int halvings, double odds) {
      return t_.add(PrintedValue{chord, {halvings, 0}}, head.place(), odds, {}, {valueOf(chord)});
    };
    return {chord, value(3, 0), value(4, sixteenth_odds)};
  }

  /// A bar of three notes; gives the second.
  Note bar(double left, int middle_step, double sixteenth_odds) {
    system_.addBar({.left = left, .right = left + 20});
    note(left + 4, -3, -9);
    note(left + 14, -1, -9);
    return note(left + 9, middle_step, sixteenth_odds);
  }

  TestBoard t_;
  SmallSystem system_{t_, 0, 2, beamedStrip()};
};

TEST_F(LooksTest, OnlyACloseCallIsQuestionedAndInWords) {
  const Note doubtful = note(20, -1, 0.5);
  note(30, -1, -9);
  t_.run({"close-call-critic"});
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
  t_.run({"close-call-critic"});
  ASSERT_EQ(t_->all<CloseCall>().size(), 1);
  EXPECT_EQ(t_->all<CloseCall>()[0]->subject, suspect.chord.id());
}

TEST_F(LooksTest, TheClosestCallsOfASystemComeFirst) {
  t_.set("sources.close-call-critic.most_in_system=1");
  note(20, -1, 2);
  const Note closest = note(30, -1, 0.2);
  t_.run({"close-call-critic"});
  ASSERT_EQ(t_->all<CloseCall>().size(), 1);
  EXPECT_EQ(t_->all<CloseCall>()[0]->subject, closest.chord.id());
}

TEST_F(LooksTest, TheSamePassageBreaksANearTieButNotClearInk) {
  bar(10, -2, -9);
  bar(30, -2, -9);
  const Note near_tie = bar(50, -2, 0.5), clear = bar(70, -2, 2.9);
  t_.run({"close-call-critic", "same-passage"});
  EXPECT_TRUE(near_tie.eighth.accepted());
  EXPECT_TRUE(clear.sixteenth.accepted());
}

TEST_F(LooksTest, AGoalIsMetOnceItsCallIsNoLongerATie) {
  bar(10, -2, -9);
  bar(30, -2, 0.1);
  bar(50, -4, 0.1);
  t_.run({"close-call-critic", "same-passage"});
  ASSERT_EQ(t_->all<CloseCall>().size(), 1);
  EXPECT_GT(t_->all<CloseCall>()[0].box().left, 50);
}

TEST_F(LooksTest, TheThicknessOfBeamsSettlesACloseCallAndPaperDoesNot) {
  const Note one = note(64, -1, 0.5), two = note(84, -1, -0.5), none = note(40, -1, 0.5);
  t_.run({"close-call-critic", "beam-thickness"});
  EXPECT_TRUE(one.eighth.accepted());
  EXPECT_TRUE(two.sixteenth.accepted());
  EXPECT_DOUBLE_EQ(none.sixteenth.belief(), 0.5);
}

TEST_F(LooksTest, AnotherPassageIsNoWitness) {
  bar(10, -2, -9);
  const Note doubtful = bar(30, -4, 0.5);
  t_.run({"close-call-critic", "same-passage"});
  EXPECT_DOUBLE_EQ(doubtful.sixteenth.belief(), 0.5);
}

}  // namespace
}  // namespace tafel

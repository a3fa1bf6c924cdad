#include <gtest/gtest.h>

#include <cmath>
#include <deque>
#include <opencv2/core/mat.hpp>
#include <random>

#include "knowledge/score/from_board.hpp"
#include "knowledge/vocabulary/marks.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "tests/support/small_notes.hpp"
#include "tests/support/written_marks.hpp"

namespace tafel {
namespace {

constexpr double kUpperMiddle = SmallSystem::middle(0), kLowerMiddle = SmallSystem::middle(1);
constexpr double kBetween = (kUpperMiddle + kLowerMiddle) / 2;

/// Systems of two bars in 4/4. Beats are ten spaces apart, from x = 15 and from x = 60.
struct Markings : testing::Test {
  static double beat(int index) { return index < 4 ? 15 + 10 * index : 20 + 10 * index; }

  SmallNotes& emptySystem() {
    image = std::make_shared<cv::Mat>(340, 1000, CV_8U, cv::Scalar(255));
    SmallNotes& added = systems.emplace_back(t, static_cast<int>(systems.size()), image);
    added.addBar({SmallSystem::kLeft, 55});
    added.addBar({55, SmallSystem::kRight});
    t.add(TimeSignature{{4, 4}, 8}, {added.strip, Box::around({8, kUpperMiddle}, 1, 4)}, SmallNotes::kClear,
          {added.strip});
    return added;
  }
  /// Quarters with their stems down, on the upper staff, so many steps over its middle line.
  SmallNotes& system(const std::array<int, 8>& steps = {0, 1, 2, 1, 0, 1, 2, 1}) {
    SmallNotes& added = emptySystem();
    for (int i = 0; const int step : steps) added.note(kQuarter, {beat(i++), kUpperMiddle - step / 2.0}, Stems::kDown);
    return added;
  }
  void curve(Point from, Point to, double height = 1.5) {
    const auto at = [&](double share) {
      return Point{std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share) - 4 * height * share * (1 - share)};
    };
    for (int step = 0; step < 40; ++step) thick(Stroke::kCurve, at(step / 40.0), at((step + 1) / 40.0));
  }
  void wedge(Point left, double left_opening, double right, double right_opening) {
    for (const double side : {-0.5, 0.5})
      thick(Stroke::kHairpin, {left.x, left.y + side * left_opening}, {right, left.y + side * right_opening});
  }
  void thick(Stroke stroke, Point from, Point to) {
    for (const double shift : {-0.1, 0.1}) systems.back().draw(stroke, {from.x, from.y + shift}, {to.x, to.y + shift});
  }
  void ink(const Box& box) {
    const auto pixels = [](double from, double to) {
      return cv::Range(static_cast<int>(std::lround(10 * from)), static_cast<int>(std::lround(10 * to)));
    };
    (*image)(pixels(box.top, box.bottom), pixels(box.left, box.right)).setTo(0);
  }
  void sign(const std::string& kind, Point at, double belief = 8) { systems.back().see(MarkSign{kind}, at, belief); }

  std::string read() {
    t.run({"symbols", "meter", "pitch", "markings"});
    return writtenMarks(scoreFromBoard(t.board()));
  }

  TestBoard t;
  std::shared_ptr<cv::Mat> image;
  std::deque<SmallNotes> systems;
};

TEST_F(Markings, SlursThatMeetOnANoteAreTwo) {
  system();
  curve({15.2, 9}, {34.9, 8}, 2.5);
  curve({35.1, 8}, {59.8, 9}, 3);
  EXPECT_EQ(read(), "1:0 ( 1:2 ( 1:2 ) 2:0 )");
}

TEST_F(Markings, ASlurIsFollowedThroughAGap) {
  std::mt19937 random(7);
  for (int trial = 0; trial < 12; ++trial) {
    TestBoard board;
    SmallNotes notes(board);
    const double height = std::uniform_real_distribution(-4.0, 4.0)(random);
    const double gap = std::uniform_real_distribution(24.0, 44.0)(random);
    for (int column = 100; column < 250; ++column) {
      const double x = column / 5.0, share = (x - 20) / 30, y = 16 - 4 * height * share * (1 - share);
      if (x < gap || x > gap + 1.5) notes.draw(Stroke::kCurve, {x, y - 0.2}, {x, y + 0.2});
    }
    board.run({"markings"});
    const auto curves = board->accepted<TracedCurve>();
    ASSERT_EQ(curves.size(), 1) << "height " << height << ", gap at " << gap;
    EXPECT_NEAR(curves[0]->width(), 30, 0.6);
    EXPECT_NEAR(curves[0]->bulge(), height, 0.4);
  }
}

TEST_F(Markings, ASlurGoesOnIntoTheNextSystem) {
  system();
  curve({70.2, 8.5}, {97.5, 6});
  system();
  curve({10, 6}, {24.8, 8.5}, 1);
  EXPECT_EQ(read(), "2:1 ( 3:1 )");
}

TEST_F(Markings, ACurveBetweenEqualPitchesIsATieWithASlurAsItsRival) {
  system({0, 1, 1, 2, 0, 1, 2, 1});
  curve({25.6, 8.9}, {34.4, 8.9}, 0.9);
  EXPECT_EQ(read(), "1:1 tie");
  const auto slurs = t->all<Slur>();
  ASSERT_EQ(slurs.size(), 1);
  EXPECT_EQ(slurs[0].hypothesis().outcome.cause, t->accepted<Tie>().at(0).id());
}

TEST_F(Markings, ATieGoesOnIntoTheNextSystem) {
  system();
  curve({90.6, 8.9}, {97.6, 8.9}, 0.8);
  system({1, 2, 1, 0, 1, 2, 1, 0});
  curve({11, 8.9}, {14.4, 8.9}, 0.5);
  EXPECT_EQ(read(), "2:3 tie");
}

TEST_F(Markings, ArticulationsGoToTheNotesUnderThem) {
  system().see(Dot{DotRole::kStaccato}, {15, 8.5}, 8);
  systems.back().see(Dot{DotRole::kStaccato}, {20, 8.5}, 8);
  sign("accent", {35, 7});
  sign("tenuto", {60, 8.5});
  sign("accent", {80, 7}, -3);
  EXPECT_EQ(read(), "1:0 staccato 1:2 accent 2:0 tenuto");
}

TEST_F(Markings, ADotThatLengthensANoteIsNoStaccato) {
  SmallNotes& notes = emptySystem();
  notes.note(dotted(kHalf), {15, 9.5}, Stems::kDown);
  notes.note(kQuarter, {45, 9.5}, Stems::kDown);
  notes.see(Dot{DotRole::kStaccato}, {16.2, 9.4}, 1);
  EXPECT_EQ(read(), "");
}

TEST_F(Markings, OrnamentsAndFermatas) {
  system();
  sign("trill", {15.3, 6.5});
  sign("turn", {29, 6.5});
  sign("inverted-mordent", {60, 6.5});
  sign("fermata", {90, 6.5});
  EXPECT_EQ(read(), "1:0 trill 1:1 turn 2:0 inverted-mordent 2:3 fermata");
}

TEST_F(Markings, OneWavyLineSpreadsBothHands) {
  SmallNotes& notes = emptySystem();
  for (const double y : {kUpperMiddle - 1, kUpperMiddle + 1, kLowerMiddle - 1, kLowerMiddle + 1})
    notes.note(kWhole, {15, y});
  notes.draw(Stroke::kArpeggio, {13, kUpperMiddle - 1.5}, {13, kLowerMiddle + 1.5});
  notes.draw(Stroke::kArpeggio, {40, kUpperMiddle - 1.5}, {40, kUpperMiddle + 3});
  EXPECT_EQ(read(), "1:0 arpeggio 1:0 arpeggio");
}

TEST_F(Markings, ADynamicIsOneOfItsRivalSpellings) {
  system().see(MarkSign{"sf", true}, {35, kBetween}, 8);
  systems.back().see(MarkSign{"f", true}, {35.6, kBetween}, 2);
  systems.back().see(MarkSign{"p", true}, {59, kBetween}, 8);
  EXPECT_EQ(read(), "1:2 sf 2:0 p");
}

TEST_F(Markings, HairpinsThatTouchAreTwo) {
  system();
  wedge({15, kBetween}, 0, 35, 1.4);
  wedge({35, kBetween}, 1.4, 54, 0);
  EXPECT_EQ(read(), "1:0 < 1:2 ! 1:2 > 1:4 !");
}

TEST_F(Markings, AHairpinGoesOnIntoTheNextSystem) {
  system();
  wedge({70, kBetween}, 0, 97.5, 1.1);
  system();
  wedge({12, kBetween}, 0.7, 35, 1.6);
  EXPECT_EQ(read(), "2:1 < 3:2 !");
}

TEST_F(Markings, ASteepHairpinIsFoundInTheInkButParallelLinesAreNot) {
  system();
  for (int column = 0; column < 100; ++column) {
    const double run = column / 10.0;
    for (const double slope : {0.2, 0.33}) ink(Box::around({15.05 + run, 18 - slope * run}, 0.1, 0.2));
    for (const double y : {15.0, 16.0}) ink(Box::around({60.05 + run, y}, 0.1, 0.2));
  }
  ink({60, 15, 60.1, 16});
  EXPECT_EQ(read(), "1:0 < 1:1 !");
}

TEST_F(Markings, StrokesThroughAStemAreCounted) {
  SmallNotes& notes = emptySystem();
  for (const double x : {15, 35}) {
    notes.note(kHalf, {x, 11.5});
    sign("tremolo", {x + 0.6, 9.5});
  }
  for (const double y : {9.1, 9.9}) ink(Box::around({15.6, y}, 1.2, 0.4));
  EXPECT_EQ(read(), "1:0 tremolo-2");
}

TEST_F(Markings, BeamedHalfNotesShareTheirValue) {
  SmallNotes& notes = emptySystem();
  for (const double x : {15, 35}) {
    notes.beam(notes.note(kHalf, {x, 11.5}).tip, notes.note(kHalf, {x + 8, 11}).tip);
    for (const double y : {8.0, 8.8}) ink({x + 0.6, y - 0.2, x + 8.6, y + 0.2});
  }
  EXPECT_EQ(read(), "1:0 tremolo-from-2 1:1 tremolo-to-2 1:2 tremolo-from-2 1:3 tremolo-to-2");
}

TEST_F(Markings, ThePedalGoesDownAndUp) {
  system();
  sign("pedal", {16, kLowerMiddle + 5});
  sign("pedal-up", {45, kLowerMiddle + 5});
  EXPECT_EQ(read(), "1:0 pedal 1:3 pedal-up");
}

TEST_F(Markings, FiguresOverNotesAreFingersButABarsNumberIsNot) {
  SmallNotes& notes = system();
  for (int i = 1; i < 4; ++i) notes.see(Digit{std::to_string(i), -5}, {beat(i), 6.8});
  notes.see(Digit{"2", -5}, {60, 6.8});
  notes.see(Digit{"0", -5}, {60.9, 6.8});
  EXPECT_EQ(read(), "1:1 finger-1 1:2 finger-2 1:3 finger-3");
}

TEST_F(Markings, TheNumberOfATripletBeatsAFinger) {
  SmallNotes& notes = emptySystem();
  notes.note(dotted(kHalf), {15, kUpperMiddle});
  const std::array tips{notes.note(kEighth, {40, kUpperMiddle}).tip, notes.note(kEighth, {43, kUpperMiddle + 0.5}).tip,
                        notes.note(kEighth, {46, kUpperMiddle}).tip};
  notes.beam(tips[0], tips[1]);
  notes.beam(tips[1], tips[2]);
  notes.see(Digit{"3", 1}, {43.6, 5.2});
  EXPECT_EQ(read(), "");
  EXPECT_EQ(t->accepted<TupletNumber>().size(), 1);
  EXPECT_EQ(t->all<Fingering>().size(), 1);
}

}  // namespace
}  // namespace tafel

#include "knowledge/vocabulary/form.hpp"

#include <gmock/gmock.h>

#include <opencv2/core.hpp>
#include <random>

#include "knowledge/score/bar_report.hpp"
#include "knowledge/score/from_board.hpp"
#include "knowledge/score/movements.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "tests/support/small_words.hpp"

namespace tafel {
namespace {

using enum BarKind;
using testing::ElementsAre;
using testing::IsEmpty;
using Lines = std::vector<std::string>;

struct Form : testing::Test {
  /// Bars of 24 spaces, which close with these lines.
  static void cut(SmallSystem& in, std::initializer_list<BarKind> closings) {
    Bar bar{.right = SmallSystem::kLeft};
    for (const BarKind closes : closings) in.addBar(bar = {bar.right, bar.right + 24, bar.closes, closes});
  }
  void ink(const Box& box) const {
    (*image)(cv::Range(cvRound(10 * box.top), cvRound(10 * box.bottom)),
             cv::Range(cvRound(10 * box.left), cvRound(10 * box.right))) = 0;
  }
  void bracket(double left, double right, bool closed) const {
    ink({left, 4, right, 4.2});
    ink({left, 4, left + 0.2, 6});
    if (closed) ink({right - 0.2, 4, right, 6});
  }
  void statesMeter(const SmallSystem& in, double x) {
    t.add(TimeSignature{{3, 4}, x}, {in.strip, Box::around({x, 16}, 2, 16)});
  }
  Score read() {
    t.add(Strokes{}, {system.strip, system.strip->bounds()});
    t.run({"instructions", "form"});
    return scoreFromBoard(t.board());
  }
  /// "bar: what", for each accepted hypothesis of a kind that names a bar.
  template <class T, class BarOf>
  Lines found(BarOf bar_of) {
    read();
    const std::vector<Ref<Bar>> bars = barsInOrder(t.board());
    Lines lines;
    for (const Ref<T>& each : t->accepted<T>())
      lines.push_back(std::to_string(std::ranges::find(bars, bar_of(*each), &Ref<Bar>::id) - bars.begin() + 1) + ": " +
                      each->describe());
    std::ranges::sort(lines);
    return lines;
  }
  Lines endings() {
    return found<Volta>([](const Volta& volta) { return volta.bars.front(); });
  }
  Lines jumps() {
    return found<JumpMark>([](const JumpMark& jump) { return jump.bar; });
  }

  TestBoard t;
  std::shared_ptr<cv::Mat> image = std::make_shared<cv::Mat>(340, 1000, CV_8U, cv::Scalar(255));
  SmallSystem system{t, 0, 2, image};
};

TEST_F(Form, BracketsAroundARepeatSignAreEndings) {
  cut(system, {kSingle, kRepeatEnd, kSingle, kFinal});
  bracket(26, 49.5, true);
  bracket(50.5, 72, false);
  EXPECT_THAT(endings(), ElementsAre("2: ending 1 over 1 bar", "3: ending 2 over 1 bar"));
}

TEST_F(Form, TwoEndingsRestoreARepeatSignThatLostItsDots) {
  cut(system, {kSingle, kFinal, kSingle, kFinal});
  bracket(26, 49.5, true);
  bracket(50.5, 72, false);
  EXPECT_TRUE(read().parts.at(0).measures.at(1).right.repeat);
}

TEST_F(Form, RepeatOpenedAtTheEndOfASystemBeginsInTheNext) {
  SmallSystem next(t, 1);
  cut(system, {kSingle, kRepeatBoth});
  cut(next, {kSingle, kRepeatEnd});
  t.add(BarLine{50, kRepeatBoth}, {system.strip, Box::around({50, 16}, 1, 16)});
  std::vector<bool> opens;
  const Score score = read();
  for (const score::Measure& measure : score.parts.at(0).measures) opens.push_back(measure.left.repeat);
  EXPECT_THAT(opens, ElementsAre(false, false, true, false));
}

TEST_F(Form, BracketFarFromAnyRepeatSignIsNoEnding) {
  cut(system, {kSingle, kSingle, kSingle, kFinal});
  bracket(26, 49.5, true);
  EXPECT_THAT(endings(), IsEmpty());
  EXPECT_EQ(t->accepted<Bracket>().size(), 1);
}

TEST_F(Form, FirstEndingRunsOnIntoTheNextSystem) {
  SmallSystem next(t, 1);
  cut(system, {kSingle, kSingle, kSingle, kSingle});
  cut(next, {kRepeatEnd, kFinal});
  bracket(74, 98, false);
  EXPECT_THAT(endings(), ElementsAre("4: ending 1 over 2 bars"));
}

TEST_F(Form, WordsAndSignsSendThePlayerBack) {
  cut(system, {kSingle, kDouble, kSingle, kFinal});
  system.see(MarkSign{"segno"}, {26.5, 5}, 2);
  printWords(t, system, "Fine.", {44, 27});
  printWords(t, system, "D.S. al Fine", {85, 27});
  EXPECT_THAT(jumps(), ElementsAre("2: fine \"Fine.\"", "2: segno sign", "4: dal-segno \"D.S. al Fine\""));
}

TEST_F(Form, FirstCodaSignSendsToTheSecond) {
  cut(system, {kSingle, kSingle, kDouble, kFinal});
  system.see(MarkSign{"coda"}, {25, 5}, 3);
  system.see(MarkSign{"coda"}, {75, 5}, 3);
  printWords(t, system, "D.C. al Coda", {61, 27});
  EXPECT_THAT(jumps(), ElementsAre("1: to-coda sign", "3: da-capo \"D.C. al Coda\"", "4: coda sign"));
}

TEST_F(Form, CodaSignsNeedAReturnBetweenThem) {
  cut(system, {kSingle, kSingle, kSingle, kFinal});
  for (const double x : {25, 75}) system.see(MarkSign{"coda"}, {x, 5}, 7);
  EXPECT_THAT(jumps(), IsEmpty());
}

TEST_F(Form, JumpHasOneTarget) {
  cut(system, {kSingle, kSingle, kSingle, kFinal});
  system.see(MarkSign{"segno"}, {26.5, 5}, 1);
  system.see(MarkSign{"segno"}, {50.5, 5}, 3);
  printWords(t, system, "Dal segno", {88, 27});
  EXPECT_THAT(jumps(), ElementsAre("3: segno sign", "4: dal-segno \"Dal segno\""));
}

TEST_F(Form, FaintSegnoThatNothingRefersToIsNone) {
  cut(system, {kSingle, kFinal});
  system.see(MarkSign{"segno"}, {26.5, 5}, 1);
  EXPECT_THAT(jumps(), IsEmpty());
}

TEST_F(Form, LongRestCountsAsSoManyBars) {
  cut(system, {kSingle, kDouble, kFinal});
  for (const int staff : {0, 1}) ink(Box::around({38, SmallSystem::middle(staff)}, 14, 0.8));
  system.see(MeterSign{"1"}, {37.2, 6});
  system.see(MeterSign{"2"}, {38.8, 6});
  const auto measures = read().parts.at(0).measures;
  ASSERT_EQ(measures.size(), 14);
  EXPECT_EQ(measures[1].multi_rest, 12);
  EXPECT_EQ(measures[12].right.style, score::BarStyle::Double);
  EXPECT_EQ(reportBars(t.board()).size(), 14);
}

TEST_F(Form, RepeatSignCountsOnlyInAnEmptyBar) {
  cut(system, {kSingle, kSingle, kFinal});
  for (const double x : {38, 62}) system.see(MarkSign{"bar-repeat"}, {x, 22}, 3);
  for (const double x : {54, 70}) system.see(Head{}, {x, 22});
  const auto own_ink = system.see(Head{}, {38.5, 22.5}, 1);
  const auto measures = read().parts.at(0).measures;
  EXPECT_THAT(measures.at(1).repeat_staves, ElementsAre(1));
  EXPECT_THAT(measures.at(2).repeat_staves, IsEmpty());
  EXPECT_FALSE(own_ink.accepted());
}

TEST_F(Form, SlashNeedsItsDotsToRepeatABar) {
  cut(system, {kSingle, kSingle, kFinal});
  for (const double x : {38, 62})
    for (int step = -10; step <= 10; ++step) ink(Box::around({x + step / 10.0, 10 - step / 10.0}, 0.4, 0.4));
  for (const int side : {-1, 1}) ink(Box::around({38 + 0.7 * side, 10 + 0.5 * side}, 0.4, 0.4));
  const auto measures = read().parts.at(0).measures;
  EXPECT_THAT(measures.at(1).repeat_staves, ElementsAre(0));
  EXPECT_THAT(measures.at(2).repeat_staves, IsEmpty());
}

struct Movements : Form {
  /// The second system states a meter.
  std::size_t countAfter(BarKind closing) {
    cut(system, {kSingle, kSingle, closing});
    cut(next, {kSingle, kFinal});
    statesMeter(next, 9);
    return movementsOf(read()).size();
  }

  SmallSystem next{t, 1};
};

TEST_F(Movements, NewMeterAfterAFinalBarLineBeginsOne) { EXPECT_EQ(countAfter(kFinal), 2); }

TEST_F(Movements, NewMeterAfterAPlainBarLineDoesNot) {
  printWords(t, next, "Allegro", {9, 5});
  EXPECT_EQ(countAfter(kSingle), 1);
}

TEST_F(Movements, AnnouncedMeterDoesNot) {
  statesMeter(system, 80);
  EXPECT_EQ(countAfter(kFinal), 1);
}

TEST_F(Movements, TrioNamedInTheIndentDoesNot) {
  printWords(t, next, "TRIO.", {-6, 16});
  EXPECT_EQ(countAfter(kFinal), 1);
}

TEST_F(Movements, SameMeterWithoutTitleOrTempoDoesNot) {
  ASSERT_EQ(countAfter(kFinal), 2);
  const Ref<Bar> last = barsOf(t.board(), system.strip).back();
  t.add(BarMeter{{3, 4}}, last.place(), 1, {}, {meterOf(last)});
  EXPECT_EQ(movementsOf(read()).size(), 1);
}

TEST_F(Movements, CodaDoesNot) {
  printWords(t, next, "Coda", {4, 5});
  EXPECT_EQ(countAfter(kFinal), 1);
}

TEST(SplitScore, KeepsEveryMeasureAndOpensEachMovementWithItsClef) {
  std::mt19937 random(5);
  for (int trial = 0; trial < 50; ++trial) {
    Score whole{.parts = {{.staves = 1}}};
    std::vector<Clef> in_force;
    for (int index = 0; index < 20; ++index) {
      score::Measure& measure = whole.parts[0].measures.emplace_back();
      measure.new_movement = index > 0 && random() % 4 == 0;
      if (index == 0 || random() % 3 == 0)
        measure.clefs.push_back({0, 0, random() % 2 == 0 ? Clef::treble() : Clef::bass()});
      in_force.push_back(measure.clefs.empty() ? in_force.back() : measure.clefs[0].clef);
    }
    std::size_t first = 0;
    for (const Score& movement : movementsOf(whole)) {
      const auto& measures = movement.parts.at(0).measures;
      EXPECT_EQ(whole.parts[0].measures.at(first).new_movement, first > 0);
      ASSERT_EQ(measures.at(0).clefs.size(), 1);
      EXPECT_TRUE(measures[0].clefs[0].clef == in_force[first]);
      first += measures.size();
    }
    EXPECT_EQ(first, 20);
  }
}

struct ThirdStaff : Form {
  ThirdStaff() {
    cut(system, {kSingle, kSingle});
    cut(wider, {kSingle, kFinal});
  }

  SmallSystem wider{t, 1, 3};
};

TEST_F(ThirdStaff, InTheBraceIsThePianos) {
  printWords(t, wider, "sempre molto legato e cantabile", {10, 15});
  const Score score = read();
  ASSERT_EQ(score.parts.size(), 1);
  EXPECT_EQ(score.parts[0].staves, 3);
}

TEST_F(ThirdStaff, WithLyricsIsAPartThatRestsUntilItEnters) {
  printWords(t, wider, "Now the long evening comes to rest", {10, 15});
  const Score score = read();
  ASSERT_EQ(score.parts.size(), 2);
  EXPECT_EQ(score.parts[1].staves, 2);
  EXPECT_TRUE(score.parts[0].measures.at(0).events.at(0).whole_bar);
}

TEST_F(ThirdStaff, NamedOssiaIsNotPlayed) {
  printWords(t, wider, "Ossia", {10, 6});
  const auto head = wider.see(Head{}, {30, 10}), played = wider.see(Head{}, {30, 22});
  EXPECT_EQ(read().parts.at(0).staves, 2);
  EXPECT_FALSE(head.accepted());
  EXPECT_TRUE(played.accepted());
}

}  // namespace
}  // namespace tafel

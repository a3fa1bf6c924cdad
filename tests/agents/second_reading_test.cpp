// What happens to a bar after its first reading: the bar model, the print's habits, missed lines and unclaimed ink.

#include <gmock/gmock.h>

#include <opencv2/imgproc.hpp>
#include <random>

#include "knowledge/rhythm/model/forecast.hpp"
#include "knowledge/rhythm/proposal.hpp"
#include "knowledge/rhythm/reading.hpp"
#include "knowledge/score/note_report.hpp"
#include "knowledge/vocabulary/habits.hpp"
#include "knowledge/vocabulary/unclaimed_ink.hpp"
#include "tests/support/small_piece.hpp"

namespace tafel {
namespace {

using testing::IsEmpty;
using testing::SizeIs;

struct BarModel : testing::Test, Piece {
  /// Bars of 2/4. The last has a dotted eighth and a 16th, whose short beam the detector has all but missed.
  void bluntedFigure() {
    for (int bar = 0; bar < 2; ++bar) addMelody({kQuarter, kQuarter}, 6);
    const double left = addBar(14)->left;
    const auto first = notes.note(dotted(kEighth), {left + 2, kUpper});
    StemTip blunt = SmallNotes::tipOf(kEighth, Stems::kUp);
    blunt.beam_scores[2] = -5;
    notes.head(SmallNotes::headOf(kEighth, Stems::kUp), {left + 6.2, kUpper});
    const auto second = notes.stem(blunt, {left + 6.2, kUpper});
    notes.see(Dot{}, {left + 3.3, kUpper - 0.4});
    notes.beam(first.tip, second);
    notes.note(kQuarter, {left + 8.4, kUpper});
    for (const double x : {2.0, 8.4}) notes.note(kQuarter, {left + x, kLower});
    addMelody({kQuarter, kQuarter}, 6);
    print({2, 4});
  }
};

TEST_F(BarModel, PrefersTheUsualFigureAndIsNamedInTheEvidence) {
  bluntedFigure();
  read();
  EXPECT_EQ(rhythm(kUpper, 2), "0+3/4 3/4+1/4 1+1");
  const auto rivals = t->claimants<BarReading>(readingOf(bars[2]));
  ASSERT_EQ(rivals.front().hypothesis().author, "bar-reader");
  EXPECT_LT(rhythm::strainOf(t->winner<BarReading>(readingOf(bars[2])).hypothesis(), {rhythm::Topic::kModel}),
            rhythm::strainOf(rivals.front().hypothesis(), {rhythm::Topic::kModel}));
}

TEST_F(BarModel, TakesNoPartInTheFirstPass) {
  bluntedFigure();
  t.set("controller.verify=false");
  read();
  EXPECT_THAT(t->all<RhythmForecast>(), IsEmpty());
  EXPECT_NE(rhythm(kUpper, 2), "0+3/4 3/4+1/4 1+1");
}

TEST_F(BarModel, DamagedForecastSaysNothing) {
  bluntedFigure();
  read();
  RhythmForecast packed = *t->winner<RhythmForecast>(forecastOf(bars[2]));
  EXPECT_EQ(rhythm::Forecast(packed).indexOf(packed.symbols.front()), 0);
  packed.chances.pop_back();
  EXPECT_EQ(rhythm::Forecast(packed).indexOf(packed.symbols.front()), -1);
}

// Otherwise the search would prefer readings that then lose on the board.
TEST(BarModelWitness, WeighsAnyReadingAsTheSearchDid) {
  const rhythm::Weights weights(Profile::load("default", TAFEL_DATA_DIR).source("bar-rereader"));
  std::mt19937 random(7);
  for (int round = 0; round < 10; ++round) {
    Piece piece;
    NoteValues values(3 + random() % 10);
    for (NoteValue& value : values) value = {static_cast<int>(1 + random() % 4), static_cast<int>(random() % 4 / 3)};
    piece.addMelody(values);
    piece.notes.rest(kEighth, {9, kLower}, 0.5);
    piece.print({3, 4});
    piece.read();
    const auto meter = piece.t->winner<BarMeter>(meterOf(piece.bars[0]));
    const rhythm::Forecast forecast(*piece.t->winner<RhythmForecast>(forecastOf(piece.bars[0])));
    const rhythm::BarEvents events = eventsOf(piece.t.board(), piece.bars[0], rhythm::Choices::kAllRivals);
    const rhythm::Frame frame = rhythm::frameOf(*meter);
    const rhythm::Problem problem{events, frame, weights};
    for (const rhythm::Solution& solution : searchBar(problem, 20)) {
      const rhythm::Terms terms = forecast.weigh(readingFrom(problem, solution), meter->meter, weights);
      for (const rhythm::Rule& rule : rhythm::rules())
        EXPECT_NEAR(terms[rule.factor], rule.topic == rhythm::Topic::kModel ? solution.terms[rule.factor] : 0, 0.01)
            << rule.name << " in round " << round;
    }
  }
}

TEST(PrintHabits, HandsOutOfLineInSureBarsExcuseThemInADoubtfulOne) {
  for (const double offset : {0.0, 1.3}) {
    Piece piece;
    for (int bar = 0; bar < 6; ++bar) {
      piece.addMelody({kQuarter, kQuarter, kQuarter}, 4.5);
      for (const int beat : {0, 1, 2})
        piece.notes.note(kQuarter, {piece.bars.back()->left + 2 + 4.5 * beat + (bar == 3 ? 1.3 : offset), kLower});
    }
    piece.print({3, 4});
    piece.read();
    double strength = 0;
    for (const Ref<PrintHabit>& habit : piece.t->accepted<PrintHabit>())
      if (habit->liberty == Liberty::kAlignment) strength = habit->strength;
    const auto reading = piece.t->winner<BarReading>(readingOf(piece.bars[3]));
    EXPECT_EQ(strength > 0.6, offset > 0) << strength;
    EXPECT_EQ(piece.rhythm(kLower, 3), "0+1 1+1 2+1");
    EXPECT_LE(reading.evidence("habit-alignment"), -reading.evidence("out-of-line") + 0.01);
    if (offset > 0) {
      EXPECT_GT(reading.evidence("habit-alignment"), 0);
    }
  }
}

TEST(PrintHabits, HalfNotesThatAreBarelyHollowMakeABlackOneLikelier) {
  for (const double black : {-12.0, -1.0}) {
    Piece piece;
    for (int bar = 0; bar < 8; ++bar) {
      piece.addMelody({kQuarter, kQuarter});
      Head head = SmallNotes::headOf(kHalf, Stems::kUp);
      head.shape_scores = bar == 5 ? std::array{0.0, -4.0, -12.0} : std::array{black, 0.0, -12.0};
      const Point at{piece.bars.back()->left + 2, kLower};
      piece.notes.head(head, at);
      piece.notes.stem(SmallNotes::tipOf(kHalf, Stems::kUp), at);
    }
    piece.print({2, 4});
    piece.read();
    double spared = 0;
    for (const Ref<BarReading>& reading : piece.t->claimants<BarReading>(readingOf(piece.bars[5])))
      spared = std::max(spared, reading.evidence("habit-filled-heads"));
    EXPECT_EQ(spared > 1, black > -4) << spared;
    if (black > -4) {
      EXPECT_EQ(piece.rhythm(kLower, 5), "0+2");
    }
  }
}

struct InkedPiece : testing::Test {
  /// Bars of 2/4, of which the third holds so many quarters. Gives the place after its second.
  double longBar(int quarters) {
    for (const int count : {2, 2, quarters, 2, 2}) piece.addMelody(NoteValues(count, kQuarter), 4);
    piece.print({2, 4});
    return piece.bars[2]->left + 8;
  }
  Ref<BarLine> faintLine(double x) {
    return piece.t.add(BarLine{x}, {piece.notes.strip, {x - 0.2, 8, x + 0.2, 24}}, -3);
  }
  void inkLine(double x) const { cv::line(*image, {cvRound(10 * x), 80}, {cvRound(10 * x), 240}, 0, 2); }
  void blot(Point at) const { cv::ellipse(*image, {cvRound(10 * at.x), cvRound(10 * at.y)}, {7, 5}, 0, 0, 360, 0, -1); }

  std::shared_ptr<cv::Mat> image = std::make_shared<cv::Mat>(340, 1000, CV_8U, 255);
  Piece piece{image};
};

using MissedBarLine = InkedPiece;

TEST_F(MissedBarLine, FaintOneIsRevivedWhereAFullBarEnds) {
  const double x = longBar(4);
  const auto line = faintLine(x), elsewhere = faintLine(x + 4);
  piece.read();
  EXPECT_TRUE(line.accepted());
  EXPECT_FALSE(elsewhere.accepted());
}

TEST_F(MissedBarLine, UnseenOneIsTracedInTheInk) {
  const double x = longBar(4);
  inkLine(x);
  piece.read();
  ASSERT_THAT(piece.t->accepted<BarLine>(), SizeIs(1));
  EXPECT_NEAR(piece.t->accepted<BarLine>()[0]->x, x, 0.5);
}

TEST_F(MissedBarLine, IsNotInventedOnBlankPaperAndTheBarIsDoubted) {
  longBar(4);
  piece.read();
  EXPECT_THAT(piece.t->all<BarLine>(), IsEmpty());
  EXPECT_LT(reportBars(piece.t.board())[2].confidence, 0.5);
}

TEST_F(MissedBarLine, IsNotSoughtInABarThatIsOnlyALittleTooLong) {
  const auto line = faintLine(longBar(3));
  piece.read();
  EXPECT_FALSE(line.accepted());
}

using Unclaimed = InkedPiece;

TEST_F(Unclaimed, SpotRaisesAGoalInItsBarAndAHeadDoesNot) {
  longBar(2);
  for (const Ref<Head>& head : piece.t->all<Head>()) blot(head.box().centre());
  blot({piece.bars[1]->left + 4, kLower});
  piece.t.run({"ink-critic", "ink-seeker"});
  ASSERT_THAT(piece.t->accepted<UnclaimedInk>(), SizeIs(1));
  EXPECT_THAT(piece.t->restingOn<UnclaimedInk>(piece.bars[1]), SizeIs(1));
}

TEST_F(Unclaimed, SpotRevivesAWeakHeadThatExplainsIt) {
  longBar(2);
  const Point at{piece.bars[1]->left + 4, kLower};
  blot(at);
  const auto head = piece.notes.head(SmallNotes::headOf(kQuarter, Stems::kUp), at, -1);
  piece.t.run({"ink-critic", "ink-seeker"});
  EXPECT_TRUE(head.accepted());
  EXPECT_THAT(piece.t->accepted<UnclaimedInk>(), IsEmpty());
}

}  // namespace
}  // namespace tafel

#include <gmock/gmock.h>

#include <opencv2/core/mat.hpp>
#include <random>

#include "agents/pitch/dashed_lines.hpp"
#include "tests/agents/pitch_fixture.hpp"

namespace tafel {
namespace {

using testing::ElementsAre;

TEST_F(PitchTest, EveryKeyIsReadAndApplied) {
  for (int fifths = -7; fifths <= 7; ++fifths) {
    system(fifths);
    for (int step = -3; step <= 3; ++step) note(1, 30 + 3 * step, step);
    for (int more = 0; more < 3; ++more) system(fifths);
  }
  read();
  for (std::size_t i = 0; i < heads_.size(); ++i) {
    const Pitch pitch = t_->winner<NotePitch>(pitchOf(heads_[i]))->pitch;
    EXPECT_EQ(pitch.diatonic(), Clef::bass().pitchAt(static_cast<int>(i % 7) - 3).diatonic());
    EXPECT_EQ(pitch.alter, Key{static_cast<int>(i / 7) - 7}.alterOf(pitch.letter)) << i;
  }
}

TEST_F(PitchTest, StepsSurviveAnySpacingOfLedgerLines) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> jitter(-0.2, 0.2);
  std::vector<int> steps;
  for (const double stretch : {0.9, 1.0, 1.12, 1.25}) {
    system();
    for (int step = -4; step <= 14; ++step) {
      note(0, 30 + 3 * step, step + std::max(0, step - 4) * (stretch - 1) + jitter(random), headOn(step));
      steps.push_back(step);
    }
  }
  read();
  for (std::size_t i = 0; i < steps.size(); ++i)
    EXPECT_EQ(t_->winner<HeadPosition>(positionOf(heads_[i]))->step, steps[i]);
}

TEST_F(PitchTest, HeadsOfAChordDoNotShareAStep) {
  system();
  Head unsure = headOn(0);
  unsure.on_line_odds = 0;
  chord(0, 20, {addHead(0, 21, 0.45, unsure), addHead(0, 20, 0, headOn(0))});
  EXPECT_EQ(read(), "C5 B4");
  EXPECT_EQ(t_->claimants<HeadPosition>(positionOf(heads_[0])).size(), 2);
}

TEST_F(PitchTest, ARejectedChordLosesItsPitch) {
  system();
  note(0, 20, 0);
  note(0, 25, 1);
  EXPECT_EQ(read(), "B4 C5");
  t_.weigh(t_->all<Chord>().front(), "stray", -20);
  EXPECT_EQ(read(), "? C5");
}

TEST_F(PitchTest, AMissedOpeningClefIsTheOneInForce) {
  system();
  clef(1, 50, ClefSign::G);
  note(1, 45, 0);
  note(1, 55, 0);
  bareSystem();
  note(1, 20, 0);
  EXPECT_EQ(read(), "D3 B4 B4");
}

TEST_F(PitchTest, TheNextSystemRevivesAFaintChangeOfClef) {
  system();
  const auto unconfirmed = clef(0, 50, ClefSign::F, -2);
  const auto confirmed = clef(1, 50, ClefSign::G, -2);
  note(0, 55, 0);
  note(1, 55, 0);
  bareSystem();
  clef(0, 4, ClefSign::G);
  clef(1, 4, ClefSign::G);
  EXPECT_EQ(read(), "B4 B4");
  EXPECT_TRUE(confirmed.accepted());
  EXPECT_FALSE(unconfirmed.accepted());
}

TEST_F(PitchTest, TheSignatureTellsTheClef) {
  bareSystem();
  signature(0, 6.5, 3);
  for (int i = 0; i < 3; ++i) sign(1, 6.5 + i, kSharpSteps.at(i), Sharp, 5);
  note(1, 20, 0);
  EXPECT_EQ(read(), "B4");
}

TEST_F(PitchTest, TheKeyChangesWithinASystem) {
  system(2, BarKind::kDouble);
  for (const int staff : {0, 1})
    for (const int i : {0, 1}) sign(staff, 41.5 + i, kSharpSteps.at(i) - 2 * staff, Natural, 4);
  note(0, 20, 4);
  note(0, 46, 4);
  EXPECT_EQ(read(), "F#5 F5");
  EXPECT_THAT(keys(), ElementsAre(2, 0, 0));
  EXPECT_EQ(goalsRaised(), 0);
}

TEST_F(PitchTest, ASignRepeatedAtTheOctaveCountsOnce) {
  system(1);
  sign(0, 7.3, -3, Sharp, 4);
  note(0, 20, 1);
  EXPECT_EQ(read(), "C5");
  EXPECT_THAT(keys(), ElementsAre(1, 1, 1));
}

TEST_F(PitchTest, ANaturalAfterTheKeysOwnSignBelongsToANote) {
  system(-2);
  sign(0, 9, 0, Natural, 1);
  sign(0, 10.2, 2, Sharp);
  sign(0, 11.4, 4, Sharp);
  chord(0, 13,
        {addHead(0, 13, 4, headOn(4, Sharp)), addHead(0, 13, 2, headOn(2, Sharp)), addHead(0, 13, 0, headOn(0))});
  EXPECT_EQ(read(), "F#5 D#5 B4");
}

TEST_F(PitchTest, AFirstNoteKeepsItsOwnAccidental) {
  system(1);
  note(0, 9.5, 1, Sharp);
  note(0, 45, 1);
  EXPECT_EQ(read(), "C#5 C5");
}

class KeyGoalTest : public PitchTest {
 protected:
  /// The last system has two sharps on its upper staff, and so far one on its lower.
  void SetUp() override {
    system(2);
    system(0);
    signature(0, 6.5, 2);
    signature(1, 6.5, 1);
  }
};

TEST_F(KeyGoalTest, RevivesAWeakSharp) {
  const auto weak = sign(1, 7.5, -1, Sharp, 0, -4.4);
  read();
  EXPECT_EQ(goalsRaised(), 1);
  EXPECT_TRUE(weak.accepted());
  EXPECT_TRUE(t_->accepted<StavesDisagreeOnKey>().empty());
}

TEST_F(KeyGoalTest, IsNotRaisedWithoutVerification) {
  const auto weak = sign(1, 7.5, -1, Sharp, 0, -4.4);
  t_.set("controller.verify=false");
  read();
  EXPECT_FALSE(weak.accepted());
}

TEST_F(KeyGoalTest, TakesASharpFromTheFirstNote) {
  sign(1, 7.5, -1, Sharp, -1.5);
  note(1, 9.2, -1, headOn(-1, Sharp));
  EXPECT_EQ(read(), "C#3");
  EXPECT_EQ(goalsRaised(), 1);
  EXPECT_EQ(t_->winner<NotePitch>(pitchOf(heads_[0]))->accidental, None);
}

TEST_F(KeyGoalTest, HandsASharpToTheFirstNote) {
  sign(1, 7.5, -1, Sharp, 5);
  sign(1, 8.7, 3, Sharp, 5);
  note(1, 10.2, 3, headOn(3, Sharp));
  note(1, 45, 3);
  EXPECT_EQ(read(), "G#3 G3");
  EXPECT_EQ(goalsRaised(), 1);
}

TEST_F(KeyGoalTest, FindsInkThatTheDetectorMissed) {
  (*image_)(cv::Rect(73, 212, 2, 26)) = cv::Scalar(0);
  read();
  const auto signatures = t_->accepted<KeySignature>(strip_);
  ASSERT_EQ(signatures.size(), 2);
  EXPECT_EQ(signatures.back()->key.fifths, 2);
  EXPECT_GT(signatures.back().evidence("ink-where-signs-are-missing"), 0);
}

TEST_F(PitchTest, AnAccidentalLastsOneBarOnItsOwnLine) {
  system(-1);
  note(0, 15, 1);
  note(0, 20, 1, Sharp);
  note(0, 24, 0, Natural);
  note(0, 28, 1);
  note(0, 32, -6);
  note(1, 34, 1);
  note(0, 36, 0);
  note(0, 45, 1);
  note(0, 50, 0);
  EXPECT_EQ(read(), "C5 C#5 B4 C#5 C4 E3 B4 C5 Bb4");
}

TEST_F(PitchTest, StaggeredSignsFindTheirHeads) {
  system();
  sign(0, 18.6, 3, Flat);
  sign(0, 16.4, 1, Sharp);
  sign(0, 17.5, -1, Flat);
  sign(0, 20, 9, Sharp);  // over an ornament
  chord(0, 20,
        {addHead(0, 20, 3, headOn(3, Flat)), addHead(0, 20, 1, headOn(1, Sharp)), addHead(0, 20, -1, headOn(-1, Flat)),
         addHead(0, 20, -3, headOn(-3))});
  note(0, 25, 9);
  EXPECT_EQ(read(), "Eb5 C#5 Ab4 F4 D6");
}

TEST_F(PitchTest, AHeadRevivesTheWeakSignThatItSees) {
  system();
  const auto seen = sign(0, 18.6, 1, Sharp, -5, -3);
  note(0, 20, 1, headOn(1, Sharp));
  sign(0, 28.6, 2, Sharp, -5, -3);
  note(0, 30, 2);
  EXPECT_EQ(read(), "C#5 D5");
  EXPECT_TRUE(seen.accepted());
}

TEST_F(PitchTest, SenseChoosesBetweenKindsButLeavesClearInk) {
  system();
  sign(0, 48.6, 1, Natural, -5, 5);
  sign(0, 48.6, 1, Sharp, -5, 4.5);
  Head torn = headOn(1, Natural);
  torn.accidental_scores.at(static_cast<std::size_t>(Sharp)) = 0;
  note(0, 50, 1, torn);
  note(0, 80, 4, DoubleFlat);
  EXPECT_EQ(read(), "C#5 Fbb5");
}

TEST_F(PitchTest, TiesCarryAnAccidentalOverBarsAndSystems) {
  system();
  tiedNote(60, 1, false, true, Sharp);
  tiedNote(75, 1, true, true);
  curve(60, 75, 1);
  curve(75, 100, 1);
  system();
  tiedNote(15, 1, true, false);
  note(0, 45, 1);
  EXPECT_EQ(read(), "C#5 C#5 C#5 C5");
  EXPECT_EQ(t_->accepted<Tie>().size(), 2);
}

TEST_F(PitchTest, TiesThatRunTogetherShareACurve) {
  system();
  for (const double x : {20, 26}) {
    std::vector<HypothesisId> heads;
    for (const int step : {2, 1}) {
      Head head = headOn(step);
      (x == 20 ? head.tie_start_odds : head.tie_stop_odds) = 8;
      heads.push_back(addHead(0, x, step, head));
    }
    chord(0, x, heads);
  }
  curve(20, 26, 1);
  EXPECT_EQ(read(), "D5 C5 D5 C5");
  EXPECT_EQ(t_->accepted<Tie>().size(), 2);
}

TEST_F(PitchTest, AnOctaveLineGoesOnIntoTheNextSystem) {
  system();
  figureEight(60, 4);
  dashes(61, 100, 4);
  note(0, 50, 5);
  note(0, 60, 5);
  note(1, 60, 0);
  system();
  dashes(8, 30, 4);
  note(0, 15, 5);
  note(0, 35, 5);
  EXPECT_EQ(read(), "G5 G6 D3 G6 G5");
}

TEST_F(PitchTest, DashesNeedAFigureAndLowerTheStaffAboveThem) {
  system();
  dashes(15, 35, 4);
  note(0, 20, 5);
  figureEight(50, 28);
  dashes(51, 60, 28);
  note(1, 55, -6);
  EXPECT_EQ(read(), "G5 E1");
}

TEST_F(PitchTest, AnOctaveLineTooHighForItsStripIsSeenFromAbove) {
  bareSystem(BarKind::kSingle, 40);
  figureEight(50, 31);
  dashes(51, 60, 31);
  note(1, 55, -3);
  system();
  note(0, 55, 6);
  EXPECT_EQ(read(), "A2 A6");
}

TEST_F(PitchTest, OneLineSeenFromAboveDoesNotDisplaceAnother) {
  bareSystem(BarKind::kSingle, 40);
  figureEight(50, 31);
  dashes(51, 70, 31);
  dashes(62, 64, 30);
  note(1, 55, -3);
  system();
  note(0, 55, 6);
  EXPECT_EQ(read(), "A2 A6");
}

TEST_F(PitchTest, AFigureWithoutDashesIsAFingering) {
  system();
  figureEight(50, 5);
  note(0, 50, 4);
  EXPECT_EQ(read(), "F5");
}

TEST_F(PitchTest, AFigureAloneRaisesOneHighChord) {
  system();
  figureEight(50, 4);
  note(0, 44, 7);
  note(0, 50, 7);
  note(0, 56, 7);
  EXPECT_EQ(read(), "B5 B6 B5");
}

TEST_F(PitchTest, AFingerThatResemblesAnEightRaisesNothing) {
  system();
  for (const auto& [kind, belief] : {std::pair{"3", 8}, {"octave", 5}})
    t_.add(Digit{kind}, {strip_, Box::around({50, 4}, 1, 1.3)}, belief, {}, {{"ink", strip_}});
  note(0, 50, 7);
  EXPECT_EQ(read(), "B5");
}

TEST_F(PitchTest, ASignGoesByHeightAmongHeadsASecondApart) {
  system();
  sign(0, 18.6, 0.7, Sharp);
  chord(0, 21, {addHead(0, 21.2, 1, headOn(1)), addHead(0, 20, 0, headOn(0, Sharp))});
  EXPECT_EQ(read(), "C#5 B4");
}

TEST_F(PitchTest, OfTwoSignsTheNearerCounts) {
  system(-4);
  sign(0, 17.6, 0, Natural, -5, 12);
  sign(0, 18.6, 0, Flat, -5, 5);
  note(0, 20, 0, headOn(0, Natural));
  EXPECT_EQ(read(), "Bb4");
}

TEST_F(PitchTest, TwoFlatsAreADoubleFlat) {
  system(-4);
  sign(0, 17.7, 0, Flat);
  note(0, 20, 0, Flat);
  EXPECT_EQ(read(), "Bbb4");
}

TEST_F(PitchTest, ACurveTiesHeadsThatDoNotSeeIt) {
  system();
  curve(36, 44, 1);
  note(0, 36, 1, Sharp);
  note(0, 44, 1);
  note(0, 52, 3);
  note(0, 60, 3);
  EXPECT_EQ(read(), "C#5 C#5 E5 E5");
  EXPECT_EQ(t_->accepted<Tie>().size(), 1);
}

TEST_F(PitchTest, AnOctaveLineOfTheNextSystemIsLeftToIt) {
  bareSystem(BarKind::kSingle, 34);
  figureEight(50, 31);
  dashes(51, 60, 31);
  note(1, 55, -3);
  EXPECT_EQ(read(), "A2");
}

TEST(FineDashes, AreFollowedInThePixelsAsFarAsTheyGo) {
  cv::Mat image(100, 600, CV_8U, 255);
  EXPECT_EQ(dashesAfter(image, {5, 5}).inked, 0);
  for (int x = 62; x < 400; x += 8) image(cv::Rect(x, 47, 5, 1)) = 200;
  EXPECT_NEAR(dashesAfter(image, {5, 5}).to.x, 40, 0.5);
}

}  // namespace
}  // namespace tafel

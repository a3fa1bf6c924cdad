#include <gmock/gmock.h>

#include <random>

#include "controller/controller.hpp"
#include "knowledge/score/from_board.hpp"
#include "knowledge/vocabulary/chant.hpp"
#include "knowledge/vocabulary/form.hpp"
#include "knowledge/vocabulary/notations.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "knowledge/vocabulary/threads.hpp"
#include "tests/support/small_system.hpp"

namespace tafel {
namespace {

using testing::ElementsAre;

void runUnderProfile(const std::string& name, TestBoard& board, std::initializer_list<std::string_view> sources) {
  const Profile profile = Profile::load(name, TAFEL_DATA_DIR);
  runToQuiescence(board.board(), agentsNamed(sources, profile), ControllerOptions::from(profile.section("controller")));
}

class ChantTest : public testing::Test {
 protected:
  static Point at(double x, int step) { return {x, SmallSystem::middle(0) - step / 2.0}; }

  void clef(double x, ClefSign sign, int line) { staff_->see(ClefGlyph{sign}, at(x, 2 * line - 6)); }
  void note(double x, int step) { staff_->see(Head{}, at(x, step)); }
  void sign(double x, int step, Accidental kind) { staff_->see(AccidentalSign{kind}, at(x, step)); }
  void division(double x, Division kind) { staff_->see(DivisionSign{kind}, at(x, 0)); }
  void nextStaff() { staff_.emplace(t_, staff_->strip->order + 1, 1); }

  /// Each bar's pitches as they are sung, with a stop after a long note.
  std::vector<std::string> sung() {
    runUnderProfile("plainsong", t_, {"threads", "neume-notes", "phrases", "chant-clefs", "chant-pitches"});
    measures_ = scoreFromBoard(t_.board()).parts.at(0).measures;
    std::vector<std::string> bars;
    for (const score::Measure& measure : measures_) {
      std::string& bar = bars.emplace_back();
      for (const score::Event& event : measure.events)
        bar += (bar.empty() ? "" : " ") + event.notes.at(0).pitch.name() + (event.duration() > 1 ? "." : "");
    }
    return bars;
  }

  TestBoard t_;
  std::optional<SmallSystem> staff_{std::in_place, t_, 0, 1};
  std::vector<score::Measure> measures_;
};

TEST_F(ChantTest, NotesAboveOneAnotherAreSungFromTheBottomHoweverTheyLean) {
  clef(2.5, ClefSign::C, 4);
  std::mt19937 random(7);
  std::string wanted;
  for (int x = 5; x < 90; x += 3) {
    const int low = static_cast<int>(random() % 5) - 4, high = low + 1 + static_cast<int>(random() % 4);
    note(x + (static_cast<int>(random() % 5) - 2) / 10.0, high);
    note(x, low);
    const Clef c4{ClefSign::C, 4};
    wanted += (wanted.empty() ? "" : " ") + c4.pitchAt(low).name() + " " + c4.pitchAt(high).name();
  }
  EXPECT_THAT(sung(), ElementsAre(wanted));
}

TEST_F(ChantTest, AFlatLastsUntilANaturalADivisionOrTheStaffsEnd) {
  clef(2.5, ClefSign::C, 4);
  for (const double x : {6, 8, 12, 16, 20, 24}) note(x, 1);
  for (const double x : {5, 15, 23}) sign(x, 1, Accidental::Flat);
  sign(11, 1, Accidental::Natural);
  division(18, Division::kMinima);
  nextStaff();
  clef(2.5, ClefSign::C, 4);
  note(5, 1);
  EXPECT_THAT(sung(), ElementsAre("Bb3 Bb3 B3 Bb3", "B3 Bb3", "B3"));
  EXPECT_EQ(measures_[0].events[0].notes[0].accidental, Accidental::Flat);
  EXPECT_EQ(measures_[0].events[1].notes[0].accidental, Accidental::None);
  EXPECT_EQ(measures_[0].right.style, score::BarStyle::Tick);
  EXPECT_EQ(measures_[1].right.style, score::BarStyle::None);
}

TEST_F(ChantTest, AFlatAtTheClefHoldsThroughDivisions) {
  for (const int first_step : {-2, -1}) {
    clef(2.5, ClefSign::C, 3);
    sign(3.5, -1, Accidental::Flat);
    note(5, first_step);
    division(7, Division::kMaior);
    note(9, -1);
    nextStaff();
  }
  EXPECT_THAT(sung(), ElementsAre("A3", "Bb3", "Bb3", "Bb3"));
  EXPECT_EQ(measures_[3].key.fifths, -1);
}

TEST_F(ChantTest, AClefHoldsUntilTheNextAndNamesTheCustos) {
  clef(2.5, ClefSign::C, 4);
  note(5, 0);
  clef(8, ClefSign::F, 3);
  note(10, 0);
  staff_->see(CustosSign{-2}, at(97.8, -2));
  nextStaff();
  note(5, -2);
  EXPECT_THAT(sung(), ElementsAre("A3 F3", "D3"));
  EXPECT_EQ(measures_[0].custos.value_or(Pitch()).name(), "D3");
  ASSERT_EQ(t_->warnings().size(), 1);
  EXPECT_THAT(t_->warnings()[0].text, testing::HasSubstr("staff 2 shows no clef"));
}

TEST_F(ChantTest, ADotDoublesTheNoteThatItFollows) {
  clef(2.5, ClefSign::C, 4);
  note(5, -2);
  note(5, 0);
  staff_->see(Dot{}, at(5.7, 1));
  division(7, Division::kMinor);
  division(9, Division::kFinalis);
  EXPECT_THAT(sung(), ElementsAre("F3 A3."));
  EXPECT_EQ(measures_[0].meter.name(), "3/4");
}

class OpenScoreTest : public testing::Test {
 protected:
  Ref<Chord> chord(int staff, double x) {
    const auto head = system_.see(Head{}, {x, SmallSystem::middle(staff)});
    return t_.add(Chord{.heads = {head}, .staff = staff, .x = x}, head.place(), 5, {head});
  }

  TestBoard t_;
  SmallSystem system_{t_, 0, 3};
};

TEST_F(OpenScoreTest, ThreadsRunAlongAndDownAndDoubtAReadingThatBreaksOne) {
  const auto late = chord(0, 20), bass = chord(2, 10.1), treble = chord(0, 10);
  const auto bar = system_.addBar({.left = 2, .right = 30});
  const auto reading = [&](Duration bass_onset, double belief) {
    const std::vector<TimedEvent> events{
        {.symbol = treble}, {.symbol = late, .onset = 1}, {.symbol = bass, .onset = bass_onset}};
    return t_.add(BarReading{2, true, events}, bar.place(), belief, {}, {readingOf(bar)});
  };
  const auto apart = reading(1, 1), together = reading(0, 0.5);
  ASSERT_TRUE(apart.accepted());
  runUnderProfile(TAFEL_DATA_DIR "/configs/notations/threads.toml", t_, {"threads"});
  EXPECT_THAT(t_->accepted<StaffThread>().at(0)->events, ElementsAre(treble.id(), late.id()));
  ASSERT_EQ(t_->accepted<ColumnThread>().size(), 1);
  EXPECT_THAT(t_->accepted<ColumnThread>()[0]->events, ElementsAre(treble.id(), bass.id()));
  EXPECT_TRUE(together.accepted());
}

TEST_F(OpenScoreTest, SoloistsAloneMakeNoPianoAndTakeTheirNames) {
  system_.addBar({.left = 2, .right = 30});
  const Place place{system_.strip, {}};
  for (int staff = 0; staff < 3; ++staff)
    t_.add(StaffPlayer{{system_.strip}, staff, Player::kSolo}, place, 5, {system_.strip});
  t_.add(PartName{2, "Bass"}, place);
  t_.add(PartName{7, "on no staff"}, place);
  const Score score = scoreFromBoard(t_.board());
  ASSERT_EQ(score.parts.size(), 3);
  EXPECT_EQ(score.parts[2].name, "Bass");
}

}  // namespace
}  // namespace tafel

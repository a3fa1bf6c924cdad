#include "knowledge/vocabulary/symbols.hpp"

#include <gmock/gmock.h>

#include <map>
#include <opencv2/core/mat.hpp>

#include "knowledge/vocabulary/stem_goals.hpp"
#include "tests/support/small_notes.hpp"

namespace tafel {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;
using testing::UnorderedElementsAre;
using Ids = std::vector<HypothesisId>;
using enum Stems;

struct Symbols : testing::Test {
  void read() { t.run({"symbols", "head-seeker", "stem-seeker", "tip-in-context"}); }
  Ref<Head> head(NoteValue value, Point at, Stems stems, double belief = SmallNotes::kClear) {
    return notes.head(SmallNotes::headOf(value, stems), at, belief);
  }
  Ref<StemTip> stem(NoteValue value, Point root, Stems direction, double length = SmallNotes::kStemLength) {
    return notes.stem(SmallNotes::tipOf(value, direction), root, length);
  }

  std::vector<Ids> chords() const {
    std::vector<Ids> found;
    for (const Ref<Chord>& chord : t->accepted<Chord>()) found.push_back(chord->heads);
    return found;
  }
  /// The accepted chord or rest that a primitive is part of.
  HypothesisId symbolOf(HypothesisId primitive) const {
    for (const HypothesisId id : t->dependents(primitive))
      if (const Hypothesis& above = t->get(id); above.accepted() && (above.is<Chord>() || above.is<Rest>())) return id;
    return {};
  }
  std::string valueAt(HypothesisId primitive) const {
    const auto value = t->winner<PrintedValue>(valueOf(symbolOf(primitive)));
    return value ? value->describe() : "nothing";
  }
  /// Each beam group as its stems' tips.
  std::vector<Ids> beams() const {
    std::vector<Ids> found;
    for (const Ref<BeamGroup>& group : t->accepted<BeamGroup>()) {
      Ids& tips = found.emplace_back();
      for (const HypothesisId chord : group->chords) tips.push_back(t->get<Chord>(chord)->tip);
    }
    return found;
  }
  /// Whether such a goal was raised, and is now met.
  template <class Goal>
  bool met() const {
    bool raised = false;
    for (int id = 1; id <= t->size(); ++id) raised = raised || t->get({id}).is<Goal>();
    return raised && t->all<Goal>().empty();
  }

  TestBoard t;
  SmallNotes notes{t};
};

using Chords = Symbols;

TEST_F(Chords, HollowHeadsKeepTheirValueOnTheStemOfAnyShorterNote) {
  double x = 10;
  std::map<Ids, std::string> wanted, found;
  for (const NoteValue shorter : {kQuarter, kEighth, kSixteenth}) {
    const auto hollow = head(kHalf, {x += 10, 10}, kUp), black = head(shorter, {x, 12}, kUp);
    stem(shorter, {x, 12}, kUp, 5.5);
    wanted[{hollow}] = "half";
    wanted[shorter == kQuarter ? Ids{black} : Ids{hollow, black}] = shorter.name();
  }
  read();
  for (const Ref<Chord>& chord : t->accepted<Chord>())
    found[chord->heads] = t->winner<PrintedValue>(valueOf(chord))->value.name();
  EXPECT_EQ(found, wanted);
}

TEST_F(Chords, HalfNoteOnABeamedStemIsNotPartOfTheBeam) {
  const auto half = head(kHalf, {20, 10}, kUp), eighth = head(kEighth, {20, 12}, kUp);
  const auto first = stem(kEighth, {20, 12}, kUp, 5.5);
  const auto next = notes.note(kEighth, {24, 10});
  notes.beam(first, next.tip);
  read();
  EXPECT_THAT(chords(), UnorderedElementsAre(Ids{half}, Ids{half, eighth}, Ids{next.head}));
  ASSERT_THAT(t->accepted<BeamGroup>(), SizeIs(1));
  EXPECT_THAT(t->accepted<BeamGroup>()[0]->chords, ElementsAre(symbolOf(eighth), symbolOf(next.head)));
}

TEST_F(Chords, HeadsGoToTheirOwnStems) {
  const auto low = head(kQuarter, {20, 12}, kUp), high = head(kQuarter, {20, 10}, kUp);
  stem(kQuarter, {20, 12}, kUp, 5.5);
  const auto next = notes.note(kQuarter, {22.2, 11}), below = notes.note(kQuarter, {20, 22});
  read();
  EXPECT_THAT(chords(), UnorderedElementsAre(Ids{high, low}, Ids{next.head}, Ids{below.head}));
  EXPECT_EQ(t->get<Chord>(symbolOf(below.head))->staff, 1);
}

TEST_F(Chords, SecondLiesAcrossTheStemAndLeavesTheColumnAlone) {
  const auto low = head(kQuarter, {20, 11}, kUp), right = head(kQuarter, {21.2, 10.5}, kUp);
  stem(kQuarter, {20, 11}, kUp, 4);
  const auto high = head(kQuarter, {30, 9}, kDown), left = head(kQuarter, {28.8, 9.5}, kDown);
  stem(kQuarter, {30, 9}, kDown, 4);
  read();
  ASSERT_THAT(chords(), UnorderedElementsAre(Ids{right, low}, Ids{high, left}));
  EXPECT_NEAR(t->get<Chord>(symbolOf(low))->x, 20, 0.1);
  EXPECT_NEAR(t->get<Chord>(symbolOf(high))->x, 30, 0.1);
}

TEST_F(Chords, TwoVoicesInOneColumnStayApart) {
  const auto upper = notes.note(kQuarter, {20, 9}, kUp), lower = notes.note(kQuarter, {20, 11}, kDown);
  read();
  EXPECT_THAT(chords(), UnorderedElementsAre(Ids{upper.head}, Ids{lower.head}));
}

TEST_F(Chords, HeadWithTwoStemsIsInTwoChords) {
  const auto shared = head(kQuarter, {20, 10}, kBoth);
  const auto up = stem(kQuarter, {20, 10}, kUp), down = stem(kEighth, {20, 10}, kDown);
  read();
  EXPECT_THAT(chords(), ElementsAre(Ids{shared}, Ids{shared}));
  EXPECT_EQ(valueAt(up), "quarter");
  EXPECT_EQ(valueAt(down), "eighth");
}

TEST_F(Chords, WholeNotesStackByStaffAndColumn) {
  const auto whole = [&](Point at) { return notes.note(kWhole, at).head; };
  const auto top = whole({20, 9}), second = whole({21.6, 10.5}), bottom = whole({20, 11});
  const auto other_staff = whole({20, 22}), later = whole({40, 9});
  read();
  EXPECT_THAT(chords(), UnorderedElementsAre(Ids{top, second, bottom}, Ids{other_staff}, Ids{later}));
  EXPECT_EQ(valueAt(top), "whole");
  EXPECT_THAT(t->all<HeadWithoutStem>(), IsEmpty());
}

using Values = Symbols;

TEST_F(Values, ComeFromHeadsBeamsAndDots) {
  const std::vector<NoteValue> values{kWhole,           kHalf,  dotted(kHalf), kQuarter,
                                      dotted(kQuarter), {2, 2}, kEighth,       dotted(kEighth),
                                      kSixteenth,       {5, 0}, {6, 0}};
  Ids heads, rests;
  for (double x = 10; const NoteValue value : values) {
    heads.push_back(notes.note(value, {x += 6, 10}).head);
    rests.push_back(notes.rest(value, {x, 22}));
  }
  read();
  for (std::size_t i = 0; i < values.size(); ++i) {
    EXPECT_EQ(valueAt(heads[i]), values[i].name());
    EXPECT_EQ(valueAt(rests[i]), values[i].name());
  }
}

TEST_F(Values, HollowHeadWithNoStemIsAWholeNote) {
  const auto hollow = head(kHalf, {20, 10}, kNone);
  read();
  EXPECT_EQ(t->winner<PrintedValue>(valueOf(symbolOf(hollow)))->value, kWhole);
}

TEST_F(Values, UnclearBeamLeavesARival) {
  head(kEighth, {20, 10}, kUp);
  StemTip blotted = SmallNotes::tipOf(kEighth, kUp);
  blotted.beam_scores[2] = -1;
  const auto tip = notes.stem(blotted, {20, 10});
  read();
  EXPECT_EQ(valueAt(tip), "eighth");
  std::vector<std::string> rivals;
  for (const auto& value : t->claimants<PrintedValue>(valueOf(symbolOf(tip)))) rivals.push_back(value->describe());
  EXPECT_THAT(rivals, testing::Contains("16th"));
}

TEST_F(Values, PrintedDotSettlesADoubtfulHead) {
  Head doubtful = SmallNotes::headOf(kQuarter, kUp);
  doubtful.dot_scores = {-0.7, -0.7, -14};
  Ids heads;
  for (const double x : {20, 30, 40}) {
    heads.push_back(notes.head(doubtful, {x, 10.5}));
    stem(kQuarter, {x, 10.5}, kUp);
  }
  notes.see(Dot{DotRole::kAugmentation}, {21.4, 10.5});
  notes.see(Dot{DotRole::kRepeat}, {31.4, 10.5});
  read();
  EXPECT_EQ(valueAt(heads[0]), "dotted quarter");
  EXPECT_EQ(valueAt(heads[1]), "quarter");
  EXPECT_EQ(valueAt(heads[2]), "quarter");
}

TEST_F(Values, SharedHeadLendsItsHollowAndItsDotToTheLongerNoteAlone) {
  head(dotted(kHalf), {20, 10}, kBoth);
  const auto held = stem(kHalf, {20, 10}, kDown), running = stem(kEighth, {20, 10}, kUp);
  read();
  EXPECT_EQ(valueAt(held), "dotted half");
  EXPECT_EQ(valueAt(running), "eighth");
}

TEST_F(Values, SmallNoteIsAGraceNote) {
  Head small = SmallNotes::headOf(kEighth, kUp);
  StemTip tip = SmallNotes::tipOf(kEighth, kUp);
  small.small_odds = tip.small_odds = SmallNotes::kClear;
  const auto grace = notes.head(small, {20, 10});
  notes.stem(tip, {19.82, 10}, 2.5);
  read();
  EXPECT_EQ(valueAt(grace), "grace eighth");
}

using Beams = Symbols;

TEST(BeamsOnAScan, PartWhereItShowsPaperButNotAtACrack) {
  for (const int gap : {3, 12}) {
    TestBoard t;
    auto scan = std::make_shared<cv::Mat>(400, 1000, CV_8U, cv::Scalar(255));
    scan->rowRange(84, 90).setTo(0);
    scan->colRange(253, 253 + gap).setTo(255);
    SmallNotes notes(t, 0, scan);
    std::vector<Ref<StemTip>> tips;
    for (const double x : {20, 23, 26, 29}) tips.push_back(notes.note(kEighth, {x, 12}).tip);
    notes.beam(tips.front(), tips.back());
    t.run({"symbols"});
    EXPECT_THAT(t->accepted<BeamGroup>(), SizeIs(gap == 3 ? 1 : 2));
  }
}

TEST_F(Beams, JoinTheStemsThatTheirInkJoins) {
  std::vector<Ref<StemTip>> tips;
  for (int i = 0; i < 6; ++i) tips.push_back(notes.note(kEighth, {20.0 + 4 * i, 12 - 0.5 * i}).tip);
  notes.beam(tips[0], tips[2]);
  notes.beam(tips[3], tips[4]);
  read();
  EXPECT_THAT(beams(), ElementsAre(Ids{tips[0], tips[1], tips[2]}, Ids{tips[3], tips[4]}));
}

TEST_F(Beams, PassOverTheOtherVoice) {
  const auto a = notes.note(kEighth, {20, 9}, kUp).tip, b = notes.note(kEighth, {26, 9}, kUp).tip;
  const auto c = notes.note(kEighth, {23, 11}, kDown).tip, d = notes.note(kEighth, {29, 11}, kDown).tip;
  notes.beam(a, b);
  notes.beam(c, d);
  read();
  EXPECT_THAT(beams(), UnorderedElementsAre(Ids{a, b}, Ids{c, d}));
}

TEST_F(Beams, CrossBetweenTheStaves) {
  head(kEighth, {20, 20}, kUp);
  head(kEighth, {25, 12}, kDown);
  const auto from_below = stem(kEighth, {20, 20}, kUp, 4.25), from_above = stem(kEighth, {25, 12}, kDown, 4.25);
  for (const double y : {15.8, 16.0, 16.2}) notes.draw(Stroke::kBeam, {20.6, y}, {24.4, y});
  read();
  ASSERT_THAT(beams(), ElementsAre(Ids{from_below, from_above}));
  EXPECT_EQ(t->get<Chord>(symbolOf(from_below))->staff, 1);
  EXPECT_EQ(t->get<Chord>(symbolOf(from_above))->staff, 0);
}

using Rests = Symbols;

TEST_F(Rests, BelongToTheNearestStaff) {
  const auto upper = notes.rest(kQuarter, {20, 14}), lower = notes.rest(kQuarter, {30, 18});
  read();
  ASSERT_THAT(t->accepted<Rest>(), SizeIs(2));
  EXPECT_EQ(t->get<Rest>(symbolOf(upper))->staff, 0);
  EXPECT_EQ(t->get<Rest>(symbolOf(lower))->staff, 1);
}

TEST_F(Rests, FaintOrFarOnesStayOnTheBoardRefuted) {
  const auto near = notes.rest(kQuarter, {20, 10}, 1);
  notes.rest(kQuarter, {30, 1}, 1);
  notes.rest(kQuarter, {40, 10}, -1);
  read();
  ASSERT_THAT(t->accepted<Rest>(), SizeIs(1));
  EXPECT_EQ(t->accepted<Rest>()[0]->sign, near.id());
  EXPECT_THAT(t->all<Rest>(), SizeIs(3));
}

using StemGoals = Symbols;

TEST_F(StemGoals, ClearStemRevivesItsWeakHead) {
  const auto weak = head(kQuarter, {20, 10}, kUp, -1), elsewhere = head(kQuarter, {30, 10}, kUp, -1);
  stem(kQuarter, {20, 10}, kUp);
  read();
  EXPECT_EQ(valueAt(weak), "quarter");
  EXPECT_FALSE(elsewhere.accepted());
  EXPECT_TRUE(met<StemWithoutHead>());
}

TEST_F(StemGoals, WithoutVerificationTheWeakHeadStaysOut) {
  const auto weak = head(kQuarter, {20, 10}, kUp, -1);
  stem(kQuarter, {20, 10}, kUp);
  t.set("controller.verify=false");
  read();
  EXPECT_FALSE(weak.accepted());
  EXPECT_THAT(chords(), IsEmpty());
}

TEST_F(StemGoals, DoubtfulStemWithNoHeadIsRefuted) {
  const auto tip = notes.stem(SmallNotes::tipOf(kQuarter, kUp), {20, 10}, SmallNotes::kStemLength, 1);
  read();
  EXPECT_FALSE(tip.accepted());
  EXPECT_TRUE(met<StemWithoutHead>());
}

TEST_F(StemGoals, DoubtfulHeadWithNoStemIsRefuted) {
  const auto blot = head(kQuarter, {20, 10}, kUp, 1);
  read();
  EXPECT_FALSE(blot.accepted());
  EXPECT_THAT(chords(), IsEmpty());
  EXPECT_TRUE(met<HeadWithoutStem>());
}

TEST_F(StemGoals, StemWhoseTipWasMissedIsTracedFromItsHead) {
  const auto plain = head(kQuarter, {20, 9}, kDown), beamed = head(kEighth, {30, 11}, kUp);
  notes.draw(Stroke::kStem, {19.4, 9}, {19.4, 12.5});
  notes.draw(Stroke::kStem, {30.6, 11}, {30.6, 7.5});
  for (const double y : {7.5, 7.7, 7.9}) notes.draw(Stroke::kBeam, {30.6, y}, {34, y});
  read();
  ASSERT_THAT(chords(), SizeIs(2));
  EXPECT_EQ(t->get<Chord>(symbolOf(plain))->stem, -1);
  EXPECT_EQ(valueAt(plain), "quarter");
  EXPECT_EQ(valueAt(beamed), "eighth");
  EXPECT_TRUE(met<HeadWithoutStem>());
}

TEST_F(Symbols, BrokenStemGoesOnToItsBeam) {
  for (double x = 20; const Stems direction : {kUp, kDown}) {
    const auto note = head(kEighth, {x += 10, 10}, direction);
    stem(kQuarter, {x, 10}, direction, 2);
    StemTip beamed = SmallNotes::tipOf(kEighth, direction);
    beamed.beam_right_odds = SmallNotes::kClear;
    const auto end = notes.stem(beamed, {x, direction == kUp ? 6.5 : 13.5}, 1, -1);
    read();
    EXPECT_EQ(t->get<Chord>(symbolOf(note))->tip, end.id());
  }
}

TEST_F(Symbols, StemUnderAnotherVoicesBeamKeepsItsOwnEnd) {
  const auto lower = notes.note(kQuarter, {20, 13});
  StemTip beamed = SmallNotes::tipOf(kEighth, kUp);
  beamed.beam_right_odds = SmallNotes::kClear;
  head(kEighth, {20, 8.5}, kUp);
  notes.stem(beamed, {20, 8.5});
  read();
  EXPECT_EQ(t->get<Chord>(symbolOf(lower.head))->tip, lower.tip.id());
}

TEST_F(Symbols, StemThatPointsAtTheOtherHandsBeamKeepsItsOwnEnd) {
  for (double x = 20; const auto& [direction, opposite] : {std::pair(kUp, kDown), std::pair(kDown, kUp)}) {
    const double ahead = direction == kUp ? -1 : 1;
    const auto note = notes.note(kQuarter, {x += 10, 12}, direction);
    const auto beamedTip = [&](Stems stems, double root, double belief) {
      StemTip beamed = SmallNotes::tipOf(kEighth, stems);
      beamed.beam_right_odds = SmallNotes::kClear;
      notes.stem(beamed, {x, 12 + ahead * root}, 0.5, belief);
    };
    beamedTip(direction, 4.5, -1);
    beamedTip(opposite, 5.5, SmallNotes::kClear);
    read();
    EXPECT_EQ(t->get<Chord>(symbolOf(note.head))->tip, note.tip.id());
  }
}

TEST_F(Symbols, HeadWithinASurerSignIsThatSignsInk) {
  notes.see(ClefGlyph{ClefSign::F}, {20, 9}, 9);
  notes.see(BarStroke{BarKind::kRepeatStart}, {40, 10}, 9);
  const auto in_clef = head(kQuarter, {20.3, 9}, kUp, 2), in_bar_line = head(kQuarter, {40.4, 10}, kUp, 2);
  const auto clear = head(kQuarter, {23, 9}, kUp, 2);
  t.run({"head-in-context"});
  EXPECT_FALSE(in_clef.accepted());
  EXPECT_FALSE(in_bar_line.accepted());
  EXPECT_TRUE(clear.accepted());
}

TEST(HeadAboveTheStaff, NeedsLedgerLinesToBeANote) {
  const auto image = std::make_shared<cv::Mat>(320, 1000, CV_8U, cv::Scalar(255));
  (*image)(cv::Rect(190, 69, 20, 2)) = 0;
  TestBoard t;
  SmallSystem system(t, 0, 2, image);
  const auto note = system.see(Head{}, {20, 5}), metronome_mark = system.see(Head{}, {40, 5});
  t.run({"head-in-context"});
  EXPECT_TRUE(note.accepted());
  EXPECT_FALSE(metronome_mark.accepted());
}

}  // namespace
}  // namespace tafel

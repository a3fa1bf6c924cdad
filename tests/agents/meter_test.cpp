#include <gmock/gmock.h>

#include <deque>
#include <map>
#include <random>
#include <set>

#include "knowledge/rhythm/parameters.hpp"
#include "knowledge/rhythm/search.hpp"
#include "knowledge/vocabulary/guidance.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "tests/support/small_piece.hpp"

namespace tafel {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;

struct Meters : testing::Test, Piece {};

TEST_F(Meters, PrintedOneHoldsUntilTheNext) {
  for (const int quarters : {3, 3, 2, 2}) addMelody(NoteValues(quarters, kQuarter));
  print({3, 4});
  print({2, 4}, 2);
  read();
  EXPECT_THAT(meters(), ElementsAre("3/4", "(3/4)", "2/4", "(2/4)"));
}

TEST_F(Meters, OneOddBarDoesNotChangeIt) {
  for (const int quarters : {3, 3, 4, 3, 3}) addMelody(NoteValues(quarters, kQuarter));
  print({3, 4});
  read();
  EXPECT_THAT(meters(), ElementsAre("3/4", "(3/4)", "(3/4)", "(3/4)", "(3/4)"));
}

TEST_F(Meters, UnprintedOneIsInferredFromTheBars) {
  for (const int quarters : {1, 3, 3, 3}) addMelody(NoteValues(quarters, kQuarter));
  read();
  EXPECT_THAT(meters(), Each("(3/4)"));
}

TEST_F(Meters, BeamsInThreesTellSixEight) {
  for (int bar = 0; bar < 3; ++bar) {
    const auto tips = addMelody(NoteValues(6, kEighth));
    notes.beam(tips[0], tips[2]);
    notes.beam(tips[3], tips[5]);
  }
  read();
  EXPECT_THAT(meters(), Each("(6/8)"));
}

TEST_F(Meters, InferredOneNeverGoesBeforeAPrintedOne) {
  // Unmarked triplets make every bar look like 6/8.
  for (int bar = 0; bar < 4; ++bar) {
    const auto tips = addMelody(NoteValues(6, kEighth));
    notes.beam(tips[0], tips[2]);
    notes.beam(tips[3], tips[5]);
  }
  print({2, 4});
  read();
  EXPECT_THAT(meters(), ElementsAre("2/4", "(2/4)", "(2/4)", "(2/4)"));
  EXPECT_EQ(rhythm(kUpper, 2), "0+1/3 1/3+1/3 2/3+1/3 1+1/3 4/3+1/3 5/3+1/3");
}

TEST(LongPassage, OfUnmarkedTripletsNeverOverturnsAPrintedMeter) {
  for (const int beamed : {3, 6}) {
    TestBoard t;
    std::deque<SmallNotes> systems;
    for (int order = 0; order < 15; ++order) {
      SmallNotes& notes = systems.emplace_back(t, order);
      for (const double left : {2.0, 34.0, 66.0}) {
        notes.addBar({.left = left, .right = left + 32});
        std::vector<Ref<StemTip>> tips;
        for (int index = 0; index < 12; ++index)
          tips.push_back(notes.note(kEighth, {left + 2 + 2.5 * index, kUpper}).tip);
        for (int first = 0; first < 12; first += beamed) notes.beam(tips[first], tips[first + beamed - 1]);
      }
    }
    const Ref<Strip> first = systems.front().strip;
    t.add(TimeSignature{{2, 2}, 2.5}, {first, Box::around({2.5, kUpper}, 1, 4)}, SmallNotes::kClear, {first});
    t.run({"symbols", "meter"});
    for (const Ref<BarMeter>& meter : t->accepted<BarMeter>()) ASSERT_EQ(meter->meter.name(), "2/2") << beamed;
    EXPECT_THAT(t->accepted<BarMeter>(), SizeIs(45));
  }
}

TEST_F(Meters, PageThatBeginsInMidPieceInfersOnlyUpToTheSignature) {
  for (const int quarters : {3, 3, 3, 2, 2}) addMelody(NoteValues(quarters, kQuarter));
  print({2, 4}, 3);
  read();
  EXPECT_THAT(meters(), ElementsAre("(3/4)", "(3/4)", "(3/4)", "2/4", "(2/4)"));
}

/// A bar of 3/4 for the test to fill, from x = 13 to 43, between two plain ones.
struct Readings : testing::Test, Piece {
  Readings() {
    addMelody(NoteValues(3, kQuarter));
    addBar(30);
    addMelody(NoteValues(3, kQuarter));
    print({3, 4});
  }
  static double at(double quarters) { return 16 + 9 * quarters; }
  void quartersBelow() {
    for (const double beat : {0, 1, 2}) notes.note(kQuarter, {at(beat), kLower});
  }
  /// Three quarters above, of which the last looks a little more like an eighth.
  void doubtfulLastQuarter() {
    for (const double beat : {0, 1}) notes.note(kQuarter, {at(beat), kUpper});
    StemTip tip = SmallNotes::tipOf(kEighth, Stems::kUp);
    tip.beam_scores[0] = -1;
    notes.head(SmallNotes::headOf(kQuarter, Stems::kUp), {at(2), kUpper});
    notes.stem(tip, {at(2), kUpper});
  }
};

TEST_F(Readings, HandsAreReadAgainstEachOther) {
  notes.note(dotted(kQuarter), {at(0), kUpper});
  notes.note(kEighth, {at(1.5), kUpper});
  notes.rest(kQuarter, {at(2), kUpper});
  quartersBelow();
  read();
  EXPECT_EQ(rhythm(kUpper, 1), "0+3/2 3/2+1/2 2+1");
  EXPECT_EQ(rhythm(kLower, 1), "0+1 1+1 2+1");
  for (int id = 1; id <= t->size(); ++id) EXPECT_FALSE(t->get({id}).isGoal()) << "a clean bar settles in one pass";
}

TEST_F(Readings, VoiceMayEnterWithoutARest) {
  notes.note(dotted(kHalf), {at(0), kUpper - 1});
  notes.note(kHalf, {at(1), kUpper + 1}, Stems::kDown);
  quartersBelow();
  read();
  EXPECT_EQ(rhythm(kUpper - 1, 1), "0+3");
  EXPECT_EQ(rhythm(kUpper + 1, 1), "1+2");
}

TEST_F(Readings, QuintupletMayShareItsBeamWithALongerNote) {
  for (const double beat : {0, 1, 2}) notes.note(kQuarter, {at(beat), kLower});
  std::vector<Ref<StemTip>> tips;
  for (const double beat : {0.0, 0.2, 0.4, 0.6, 0.8}) tips.push_back(notes.note(kSixteenth, {at(beat), kUpper}).tip);
  for (const double beat : {1.0, 1.5}) tips.push_back(notes.note(kEighth, {at(beat), kUpper}).tip);
  notes.beam(tips.front(), tips.back());
  notes.note(kQuarter, {at(2), kUpper});
  read();
  EXPECT_EQ(rhythm(kUpper, 1), "0+1/5 1/5+1/5 2/5+1/5 3/5+1/5 4/5+1/5 1+1/2 3/2+1/2 2+1");
}

TEST_F(Readings, NumberedRunMayBeWrittenInFarTooLongValues) {
  constexpr int kNotes = 15;
  quartersBelow();
  std::vector<Ref<StemTip>> tips;
  for (int note = 0; note < kNotes; ++note) tips.push_back(notes.note(kEighth, {at(0.2 * note), kUpper}).tip);
  notes.beam(tips.front(), tips.back());
  notes.see(Digit{"1", SmallNotes::kClear}, {at(1.4), kUpper + 2.5});
  notes.see(Digit{"5", SmallNotes::kClear}, {at(1.4) + 1, kUpper + 2.5});
  read();
  std::string fifths;
  for (int note = 0; note < kNotes; ++note) append(fifths, Duration(note, 5), Duration(1, 5));
  EXPECT_EQ(rhythm(kUpper, 1), fifths);
}

TEST(TupletNumbers, FigureLikeAFingerCountsOnlyWithinAGroupOfThatMany) {
  const auto countsAsPrinted = [](const std::string& figure, int under_note) {
    Piece piece;
    piece.addMelody(NoteValues(2, kQuarter));
    const auto tips = piece.addMelody({kSixteenth, kSixteenth, kSixteenth, kSixteenth, kSixteenth, kQuarter});
    piece.notes.beam(tips[0], tips[4]);
    piece.notes.see(Digit{figure, -5}, {tips[under_note].box().left, kUpper + 2});
    piece.addMelody(NoteValues(2, kQuarter));
    piece.print({2, 4});
    piece.read();
    return piece.t->winner<BarReading>(readingOf(piece.bars[1])).evidence("tuplet-printed") > 0;
  };
  EXPECT_TRUE(countsAsPrinted("5", 2));
  EXPECT_FALSE(countsAsPrinted("5", 0));
  EXPECT_FALSE(countsAsPrinted("4", 2));
}

TEST_F(Meters, PrintedDupletMayStartWithARest) {
  Piece piece;
  const NoteValue beat = dotted(kQuarter);
  piece.addMelody({beat, beat}, 6);
  const double left = piece.addBar(16)->left;
  piece.notes.rest(kEighth, {left + 2, kUpper});
  piece.notes.note(kEighth, {left + 6, kUpper});
  piece.notes.see(Digit{"2", SmallNotes::kClear}, {left + 4.5, kUpper + 2.5});
  piece.notes.note(beat, {left + 10, kUpper});
  piece.addMelody({beat, beat}, 6);
  piece.print({6, 8});
  piece.read();
  EXPECT_EQ(piece.rhythm(kUpper, 1), "0+3/4 3/4+3/4 3/2+3/2");
}

TEST_F(Readings, WholeRestFillsAnyBar) {
  notes.rest(kWhole, {at(1.2), kUpper});
  quartersBelow();
  read();
  EXPECT_EQ(reading(1).length, 3);
  EXPECT_EQ(std::ranges::count_if(reading(1).events, &TimedEvent::whole_bar), 1);
}

TEST_F(Readings, GoalOverturnsAValue) {
  doubtfulLastQuarter();
  read();
  EXPECT_EQ(rhythm(kUpper, 1), "0+1 1+1 2+1");
  const auto value = t->winner<PrintedValue>(valueOf(reading(1).events.back().symbol));
  EXPECT_EQ(value->value, kQuarter);
  EXPECT_FALSE(value.favoured());
  EXPECT_THAT(t->all<BarMissesMeter>(), IsEmpty());
}

TEST_F(Readings, WithoutVerificationTheFirstValueStays) {
  doubtfulLastQuarter();
  t.set("controller.verify=false");
  read();
  EXPECT_EQ(reading(1).events.back().value, kEighth);
}

TEST_F(Readings, GoalRefutesAFalseRest) {
  for (const double beat : {0, 1, 2}) notes.note(kQuarter, {at(beat), kUpper});
  quartersBelow();
  notes.rest(kQuarter, {at(1.5), kUpper}, 1);
  read();
  EXPECT_EQ(rhythm(kUpper, 1), "0+1 1+1 2+1");
  ASSERT_THAT(t->favoured<Rest>(), SizeIs(1));
  EXPECT_THAT(t->accepted<Rest>(), IsEmpty());
  EXPECT_THAT(t->all<BarMissesMeter>(), IsEmpty());
}

TEST_F(Meters, BarsAroundTellWhichNoteWasMisread) {
  // Either of the first two quarters of the last bar may be the half note that it lacks; the second a little more so.
  for (const bool witnesses : {true, false}) {
    Piece piece;
    for (int bar = 0; bar < 3; ++bar) piece.addMelody({kHalf, kQuarter, kQuarter});
    const double left = piece.addBar(11)->left;
    for (int index = 0; const double hollow : {-2.3, -2.0, -12.0}) {
      Head head = SmallNotes::headOf(kQuarter, Stems::kUp);
      head.shape_scores[1] = hollow;
      const Point at{left + 2 + 3 * index++, kUpper};
      piece.notes.head(head, at);
      piece.notes.stem(SmallNotes::tipOf(kQuarter, Stems::kUp), at);
    }
    piece.print({4, 4});
    piece.t.set("sources.bar-model.enabled=false");
    piece.t.set("rhythm.unusual_rhythm=0");
    piece.t.set("rhythm.too_narrow=0");
    piece.t.set("rhythm.too_wide=0");
    piece.t.set("rhythm.off_beat=0");
    piece.t.set("rhythm.short_at_section=-9");
    if (!witnesses) piece.t.set("sources.same-figure.enabled=false");
    piece.read();
    EXPECT_EQ(piece.rhythm(kUpper, 3), witnesses ? "0+2 2+1 3+1" : "0+1 1+2 3+1");
  }
}

TEST_F(Readings, GoalRevivesAFaintRest) {
  for (const double beat : {0, 2}) notes.note(kQuarter, {at(beat), kUpper});
  notes.rest(kQuarter, {at(1), kUpper}, -1);
  read();
  EXPECT_EQ(rhythm(kUpper, 1), "0+1 1+1 2+1");
  EXPECT_THAT(t->accepted<Rest>(), SizeIs(1));
}

TEST_F(Readings, ClearInkThatMissesTheMeterIsKeptAndReported) {
  notes.note(kHalf, {at(0), kUpper});
  read();
  EXPECT_EQ(rhythm(kUpper, 1), "0+2");
  ASSERT_THAT(t->all<BarMissesMeter>(), SizeIs(1));
  EXPECT_EQ(t->all<BarMissesMeter>()[0]->bar, bars[1].id());
  EXPECT_EQ(t->all<BarMissesMeter>()[0]->surplus, -1);
  EXPECT_EQ(rhythm(kUpper, 2), "0+1 1+1 2+1");
}

TEST_F(Readings, GuidanceTurnsAReadingAndIsNamedInItsEvidence) {
  doubtfulLastQuarter();
  t.set("controller.verify=false");
  read();
  const TimedEvent last = reading(1).events.back();
  ASSERT_EQ(last.value, kEighth);
  const BarGuidance guidance{.bar = bars[1],
                             .name = "oracle",
                             .values = {{last.symbol, kQuarter, 5}},
                             .onsets = {{last.symbol, 2, 1.5}, {last.symbol, Duration(1, 29), 9}}};
  t.add(guidance, bars[1].place(), 1, {bars[1]});
  read();
  EXPECT_EQ(rhythm(kUpper, 1), "0+1 1+1 2+1");
  const auto winner = t->winner<BarReading>(readingOf(bars[1]));
  EXPECT_EQ(winner.evidence("oracle-values"), 5);
  EXPECT_EQ(winner.evidence("oracle-onsets"), 1.5);
}

TEST_F(Readings, AnyNumberOfVoicesMaySoundTogether) {
  constexpr int kPairs = 6;
  for (int pair = 0; pair < kPairs; ++pair) {
    const double y = (pair < kPairs / 2 ? kUpper : kLower) + 2 * (pair % 3 - 1);
    for (const double shift : {0.0, 0.1}) notes.rest(dotted(kHalf), {at(0) + shift, y + 5 * shift});
  }
  read();
  std::set<int> lines;
  const rhythm::BarEvents events = eventsOf(t.board(), bars[1], rhythm::Choices::kFirstOnly);
  const rhythm::Frame frame{Meter{3, 4}};
  Settings::Entries defaults;
  for (const Parameter& parameter : rhythm::sharedParameters().parameters) defaults[parameter.key] = parameter.value;
  const rhythm::Weights weights(Settings("rhythm", defaults, "."));
  const auto solutions = rhythm::searchBar({events, frame, weights}, 10);
  for (const rhythm::Placement& placement : solutions.front().placements) {
    EXPECT_EQ(placement.onset, 0);
    lines.insert(placement.line);
  }
  EXPECT_THAT(lines, SizeIs(2 * kPairs));
}

TEST(Upbeat, IsShortWithoutRaisingAGoal) {
  Piece piece;
  for (const int quarters : {1, 3, 3, 2}) piece.addMelody(NoteValues(quarters, kQuarter));
  piece.print({3, 4});
  piece.read();
  EXPECT_EQ(piece.reading().length, 1);
  EXPECT_TRUE(piece.reading().fits);
  EXPECT_THAT(piece.t->all<BarMissesMeter>(), IsEmpty());
}

struct Offers : testing::Test, Piece {
  /// The reading of a bar in which every note has this length, whether it won or not.
  Ref<BarReading> evenReading(Duration length, int bar) const {
    const auto even = [&](const TimedEvent& event) { return event.duration() == length; };
    for (const Ref<BarReading>& reading : t->claimants<BarReading>(readingOf(bars.at(bar))))
      if (reading->fits && std::ranges::all_of(reading->events, even)) return reading;
    return {};
  }
  void addRun(int count, NoteValue value) {
    const auto tips = addMelody(NoteValues(count, value), 2);
    notes.beam(tips.front(), tips.back());
  }
};

TEST_F(Offers, RunThatMissesItsBarIsOfferedAsFillingIt) {
  for (int bar = 0; bar < 2; ++bar) addMelody({kQuarter, kQuarter}, 2);
  addRun(11, {5, 0});
  for (int bar = 0; bar < 2; ++bar) addMelody({kQuarter, kQuarter}, 2);
  print({2, 4});
  read();
  EXPECT_TRUE(evenReading(Duration(2, 11), 2));
}

TEST_F(Offers, PinningOneInARivalMeterChangesTheMeterOfAllBars) {
  for (int bar = 0; bar < 5; ++bar) addRun(6, kSixteenth);
  const Place place{notes.strip, Box::around({bars[0]->left + 0.5, kUpper}, 1, 4)};
  for (const int beats : {3, 2})
    t.add(TimeSignature{{beats, 8}, place.box.centre().x}, place, 3 * beats, {notes.strip}, {{"sign", notes.strip}});
  t.set("sources.other-readings.doubtful=1.1");
  read();
  ASSERT_THAT(meters(), ElementsAre("3/8", "(3/8)", "(3/8)", "(3/8)", "(3/8)"));
  const auto triplets = evenReading(Duration(1, 6), 2);
  ASSERT_TRUE(triplets);
  t.board().setVerdict(triplets, Verdict::kPinned);
  read();
  EXPECT_THAT(meters(), ElementsAre("2/8", "(2/8)", "(2/8)", "(2/8)", "(2/8)"));
  EXPECT_EQ(reading(3).length, 1);
}

using Voice = std::map<Duration, NoteValue>;  // by onset

Voice randomVoice(Duration length, std::mt19937& random) {
  const NoteValues values{dotted(kHalf), kHalf, dotted(kQuarter), kQuarter, dotted(kEighth), kEighth, kSixteenth};
  Voice voice;
  for (Duration now; now < length;) {
    const NoteValue value = values[random() % values.size()];
    if (now + value.length() > length) continue;
    voice[now] = value;
    now += value.length();
  }
  return voice;
}

TEST(RandomBars, EvenlySpacedVoicesAreReadBackExactly) {
  struct Line {
    double y;
    Stems stems;
  };
  const std::vector<std::vector<Line>> textures{{{kUpper, Stems::kUp}},
                                                {{kUpper, Stems::kDown}, {kLower, Stems::kUp}},
                                                {{kUpper - 1.5, Stems::kUp}, {kUpper + 1.5, Stems::kDown}}};
  const std::vector<Meter> meters{{2, 4}, {3, 4}, {4, 4}, {3, 8}, {6, 8}};
  constexpr double kStep = 4;
  for (unsigned seed = 0; seed < 150; ++seed) {
    std::mt19937 random(seed);
    const Meter meter = meters[seed % meters.size()];
    const std::vector<Line>& lines = textures[seed % textures.size()];
    std::vector<Voice> voices;
    Voice columns;
    while (voices.size() < lines.size()) {
      const Voice& voice = voices.emplace_back(randomVoice(meter.length(), random));
      columns.insert(voice.begin(), voice.end());
    }

    Piece piece;
    const Ref<Bar> bar = piece.addBar(2 + kStep * static_cast<double>(columns.size()));
    piece.print(meter);
    std::vector<std::string> wanted(lines.size());
    for (std::size_t i = 0; i < lines.size(); ++i) {
      for (const auto& [onset, value] : voices[i]) {
        const auto column = static_cast<double>(std::distance(columns.begin(), columns.find(onset)));
        const Point place{bar->left + 2 + kStep * column, lines[i].y};
        if (value.halvings >= kQuarter.halvings && random() % 6 == 0)
          piece.notes.rest(value, place);
        else
          piece.notes.note(value, place, lines[i].stems);
        Piece::append(wanted[i], onset, value.length());
      }
    }
    piece.read();
    for (std::size_t i = 0; i < lines.size(); ++i) EXPECT_EQ(piece.rhythm(lines[i].y), wanted[i]) << "seed " << seed;
  }
}

}  // namespace
}  // namespace tafel

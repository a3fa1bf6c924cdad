#include <fstream>
#include <sstream>

#include "app/cli/commands.hpp"
#include "app/usage_error.hpp"
#include "knowledge/theory/from_words.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/kinds.hpp"
#include "knowledge/vocabulary/layout.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "tests/app/read_case.hpp"

namespace tafel {
namespace {

#define EXPECT_HAS(text, part) EXPECT_NE(std::string(text).find(part), std::string::npos) << (text)

/// The page has one sharp and 3/8, on two pages of four bars. Its first bar has E4 G4 B4 over a dotted quarter E3.
class Verdicts : public ReadCase {
 protected:
  const score::Measure& bar(int number) const { return measures(opened.score()).at(number - 1); }

  /// Null if the bar has no such note.
  const score::Event* event(int number, const std::string& pitch) const {
    for (const score::Event& each : bar(number).events)
      for (const score::Note& note : each.notes)
        if (note.pitch.name() == pitch) return &each;
    return nullptr;
  }
  HypothesisId head(int number, const std::string& pitch) const {
    const score::Event* found = event(number, pitch);
    if (found == nullptr) throw std::runtime_error("the bar has no " + pitch);
    return {static_cast<int>(found->notes.front().origin.hypothesis)};
  }
  HypothesisId chord(int number, const std::string& pitch) const {
    return opened.board().restingOn<Chord>(head(number, pitch)).at(0);
  }
  Spot spotOf(HypothesisId id) const {
    return {opened.board().get(id).page + 1, opened.board().get(id).page_box.centre()};
  }

  template <class Act>
  std::string refusal(Act act) {
    const std::string before = musicXml(opened.score()), stamp = stampOf(file);
    const int size = opened.board().size();
    try {
      act();
    } catch (const VerdictRefused& refused) {
      EXPECT_TRUE(musicXml(opened.score()) == before && stampOf(file) == stamp && opened.board().size() == size);
      return refused.what();
    }
    return "it was not refused";
  }

  std::string run(const std::vector<std::string>& arguments, int code = 0) {
    std::ostringstream out;
    EXPECT_EQ(runCommandLine(arguments, {out, out}), code) << out.str();
    return out.str();
  }

  Investigation opened = open(readPage("two-pages"));
};

TEST_F(Verdicts, ARefutedHeadLeavesItsBarAndNothingElseIsRedone) {
  const std::size_t steps = opened.board().decisions().size();
  const Consequences result = opened.refute(head(1, "G4"));
  EXPECT_EQ(event(1, "G4"), nullptr);
  ASSERT_EQ(result.bars.size(), 1U);
  EXPECT_HAS(testing::PrintToString(result.bars[0].changes), "staff 1, beat 2: G4 eighth is gone");
  for (std::size_t step = steps; step < opened.board().decisions().size(); ++step) {
    const Decision& made = opened.board().decisions()[step];
    EXPECT_NE(made.source, "detector");
    // The system's last note is tied over to the next page.
    EXPECT_TRUE(!made.hypothesis || opened.board().get(made.hypothesis).page == 0 || made.text == "tied")
        << made.source;
  }
}

TEST_F(Verdicts, WhatIsRefutedGetsASuccessorThatCanBePinned) {
  const HypothesisId first = reading(opened, 1);
  opened.refute(first);
  const HypothesisId second = reading(opened, 1);
  EXPECT_TRUE(second && second != first);
  opened.refute(opened.board().winner<PrintedValue>(valueOf(chord(2, "E5"))));
  ASSERT_NE(event(2, "E5"), nullptr);
  EXPECT_NE(event(2, "E5")->duration(), Duration(1));
  opened.pin(second);
  EXPECT_EQ(reading(opened, 1), second);
}

TEST_F(Verdicts, APitchAValueAndAnAccidentalAreAsAsserted) {
  opened.assertThat({.what = "pitch", .value = "Ab4", .at = spotOf(head(1, "G4"))});
  ASSERT_NE(event(1, "Ab4"), nullptr);
  EXPECT_EQ(event(1, "Ab4")->notes[0].accidental, Accidental::Flat);
  opened.assertThat({.what = "value", .value = "dotted 16th", .id = head(1, "B4")});
  EXPECT_EQ(event(1, "B4")->value, (NoteValue{4, 1}));
  opened.assertThat({.what = "accidental", .value = "sharp", .id = chord(1, "E4")});
  EXPECT_NE(event(1, "E#4"), nullptr);
  opened.assertThat({.what = "accidental", .value = "none", .id = head(2, "D#5")});
  EXPECT_NE(event(2, "D5"), nullptr);
}

TEST_F(Verdicts, NotesRestsAndBarLinesCanBeAdded) {
  const Hypothesis& bass = opened.board().get(head(1, "E3"));
  const Hypothesis& last = opened.board().get(head(1, "B4"));
  const auto strip = opened.board().get<Strip>(bass.place.frame);
  const Point at = bass.place.box.centre();
  for (const double spaces_down : {1, 2})
    opened.assertThat(
        {.what = "note", .value = "dotted quarter", .at = Spot{1, strip->toPage({at.x, at.y + spaces_down})}});
  for (const char* pitch : {"E3", "C3", "A2"}) {
    ASSERT_NE(event(1, pitch), nullptr) << pitch;
    EXPECT_EQ(event(1, pitch)->duration(), Duration(3, 2));
  }
  opened.assertThat(
      {.what = "rest", .value = "eighth", .at = Spot{1, strip->toPage({last.place.box.centre().x, at.y})}});
  EXPECT_TRUE(std::ranges::any_of(bar(1).events, &score::Event::isRest));

  const double x =
      (opened.board().get(head(3, "E5")).place.box.right + opened.board().get(head(3, "F#5")).place.box.left) / 2;
  opened.assertThat({.what = "bar-line", .value = "double", .at = Spot{1, strip->toPage({x, at.y})}});
  EXPECT_EQ(measures(opened.score()).size(), 9U);
  EXPECT_EQ(bar(3).right.style, score::BarStyle::Double);
}

TEST_F(Verdicts, AMeterAKeyAndAClefHoldFromTheirBarOn) {
  opened.assertThat({.what = "meter", .value = "6/16", .bar = 3});
  opened.assertThat({.what = "meter", .value = "3/8", .bar = 7});
  opened.assertThat({.what = "key", .value = "1b", .bar = 3});
  for (int number = 1; number <= 8; ++number) {
    EXPECT_EQ(bar(number).meter.name(), number >= 3 && number < 7 ? "6/16" : "3/8") << number;
    EXPECT_EQ(bar(number).key.fifths, number >= 3 ? -1 : 1) << number;
  }
  EXPECT_NE(event(3, "F5"), nullptr);
  opened.assertThat({.what = "clef", .value = "treble", .bar = 3, .staff = 2});
  EXPECT_TRUE(event(1, "E3") != nullptr && event(3, "C5") != nullptr && event(5, "E3") != nullptr);
  opened.assertThat({.what = "clef", .value = "alto", .bar = 1, .staff = 1});
  EXPECT_NE(event(1, "A3"), nullptr);
  EXPECT_EQ(std::ranges::count(bar(5).clefs, Clef::alto(), &score::ClefChange::clef), 1);
}

TEST_F(Verdicts, AContradictionIsRefusedWithBothNamed) {
  const HypothesisId note = head(1, "G4"), other = head(2, "E5"), pinned = reading(opened, 1);
  const HypothesisId other_reading = reading(opened, 2);
  const std::string pin = opened.pin(pinned).verdict.text, refutation = opened.refute(other).verdict.text;
  const std::string key = opened.assertThat({.what = "key", .value = "0", .bar = 5}).verdict.text;
  EXPECT_HAS(refusal([&] { opened.refute(pinned); }), pin);
  const std::string both = refusal([&] { opened.refute(note); });
  EXPECT_HAS(both, "refute #" + std::to_string(note.value));
  EXPECT_HAS(both, "contradicts verdict 1, \"" + pin);
  EXPECT_HAS(refusal([&] { opened.assertThat({.what = "value", .value = "half", .id = note}); }), pin);
  EXPECT_HAS(refusal([&] { opened.assertThat({.what = "meter", .value = "2/4", .bar = 1}); }), pin);
  EXPECT_HAS(refusal([&] { opened.pin(other); }), refutation);
  EXPECT_HAS(refusal([&] { opened.pin(other_reading); }), refutation);
  EXPECT_HAS(refusal([&] { opened.assertThat({.what = "key", .value = "2#", .bar = 5}); }), key);
  EXPECT_HAS(refusal([&] { opened.pin(pinned); }), "repeats verdict 1");
  EXPECT_HAS(refusal([&] { opened.refute(opened.board().winner<NotePitch>(pitchOf(note))); }), "assert what is right");
  EXPECT_EQ(opened.verdicts().size(), 3U);
}

TEST_F(Verdicts, AStaffCanBeRefutedWithoutTheScan) {
  opened.refute(opened.board().accepted<System>().back()->staves.back());
  EXPECT_TRUE(opened.board().warnings().empty());
  EXPECT_EQ(opened.board().accepted<Strip>(Region::page(1)).at(0)->staves.size(), 1U);
  EXPECT_TRUE(event(5, "B4") != nullptr && event(5, "E3") == nullptr);
}

TEST_F(Verdicts, ANewVerdictDropsWhatWasUndone) {
  EXPECT_HAS(refusal([&] { opened.undo(); }), "no verdict");
  opened.refute(head(1, "G4"));
  opened.undo();
  EXPECT_EQ(Investigation(file).undone().size(), 1U);
  opened.pin(reading(opened, 1));
  EXPECT_HAS(refusal([&] { opened.redo(); }), "no verdict");
}

TEST_F(Verdicts, AWrongRequestIsAUsageError) {
  for (const Assertion& wrong : std::vector<Assertion>{{.what = "tempo", .value = "fast"},
                                                       {.what = "pitch", .value = "H4", .id = head(1, "G4")},
                                                       {.what = "pitch", .value = "C4"},
                                                       {.what = "pitch", .value = "C4", .id = {-1}},
                                                       {.what = "value", .value = "half", .id = reading(opened, 1)},
                                                       {.what = "note", .value = "half", .at = Spot{3, {100, 100}}},
                                                       {.what = "note", .value = "half", .at = Spot{1, {-1e30, 1e30}}},
                                                       {.what = "meter", .value = "3/0", .bar = 1},
                                                       {.what = "key", .value = "0", .bar = 9},
                                                       {.what = "clef", .value = "bass", .bar = 1, .staff = 3}})
    EXPECT_THROW(opened.assertThat(wrong), UsageError) << wrong.what << " " << wrong.value;
  EXPECT_THROW(opened.pin({opened.board().size() + 1}), UsageError);
}

TEST_F(Verdicts, TheCommandsTellWhatChangedAndWhy) {
  const std::string path = file, first = folder.path() / "first.tafel", id = std::to_string(head(1, "G4").value);
  copy_file(file, first);
  const Point at = spotOf(head(1, "G4")).point;
  EXPECT_HAS(run({"why", path, "--at", "1," + std::to_string(at.x) + "," + std::to_string(at.y)}), "G4 #" + id);
  EXPECT_HAS(run({"diff", first, path}), "No bar differs");
  EXPECT_HAS(run({"refute", path, id}), "G4 eighth is gone");
  EXPECT_HAS(run({"why", path, "--id", std::to_string(reading(opened, 1).value)}), "Why not");
  EXPECT_HAS(run({"why", path, "--id", id, "--json"}), "A person refuted");
  EXPECT_HAS(run({"diff", first, path}), "verdict (person) +0.0, then -100.0");
  EXPECT_HAS(run({"pin", path, id}, 1), "contradicts verdict 1");
  EXPECT_HAS(run({"assert", path, "key", "-3", "--bar", "5", "--json"}), "is now 3 flats");
  EXPECT_HAS(run({"undo", path}), "Verdict 2 undone");
  EXPECT_HAS(run({"verdicts", path}), "2. (undone) assert a key of 3 flats from bar 5 on");
  EXPECT_HAS(run({"redo", path}), "4 bars changed");
  EXPECT_TRUE(opened.refresh());
  EXPECT_EQ(opened.verdicts().size(), 2U);
}

TEST_F(Verdicts, ReadKeepsACaseWithVerdictsUnlessForced) {
  opened.refute(head(1, "G4"));
  const std::string score = folder.path() / "page.musicxml";
  EXPECT_HAS(run({"read", "tests/pages/repeats.pdf", "-o", score}, 1), "--force");
  EXPECT_FALSE(opened.refresh() || std::filesystem::exists(score));
  run({"read", "tests/pages/repeats.pdf", "-o", score, "--force"});
  EXPECT_TRUE(Investigation(file).verdicts().empty());
}

using ReleasedCase = ReadCase;

// The file is never made anew: it stands for the cases that users have.
TEST_F(ReleasedCase, OfFormat1OpensAndItsVerdictsCanBeUndoneAndRedone) {
  copy_file(dataFolder() / "tests/cases/format-1.tafel", file);
  Investigation opened(file, 1);
  const auto opening = [&] {
    std::string words;
    for (const score::Event& event : measures(opened.score()).at(0).events)
      for (const score::Note& note : event.notes) words += note.pitch.name() + " ";
    return words + measures(opened.score()).at(1).meter.name();
  };
  EXPECT_EQ(measures(opened.score()).size(), 6U);
  EXPECT_EQ(opening(), "C#6 A4 7/8");
  while (!opened.verdicts().empty()) opened.undo();
  EXPECT_EQ(opening(), "F4 A4 3/4");
  while (!opened.undone().empty()) opened.redo();
  EXPECT_EQ(opening(), "C#6 7/8");
}

/// The lines that give bars, pitches and times.
std::string noteLines(std::istream&& music_xml) {
  std::string kept;
  for (std::string line; std::getline(music_xml, line);)
    for (const char* tag : {"<measure ", "<step>", "<alter>", "<octave>", "<rest", "<duration>", "<backup>", "<chord"})
      if (line.find(tag) != std::string::npos) kept += line + "\n";
  return kept;
}

// Release 0.1 saved the case, with a pin, a refutation and three assertions, and exported the score beside it.
TEST_F(ReleasedCase, WithVerdictsExportsTheSameNotesAndTakesMoreVerdicts) {
  copy_file(dataFolder() / "tests/cases/format-1-verdicts.tafel", file);
  const std::string released = noteLines(std::ifstream(dataFolder() / "tests/cases/format-1-verdicts.musicxml"));
  Investigation opened(file, 1);
  const auto notes = [&] { return noteLines(std::istringstream(musicXml(opened.score()))); };
  EXPECT_EQ(opened.verdicts().size(), 5U);
  EXPECT_HAS(released, "<step>C</step>");
  EXPECT_EQ(notes(), released);
  opened.assertThat({.what = "pitch", .value = "Gb3", .id = {47}});
  EXPECT_NE(notes(), released);
  opened.undo();
  EXPECT_EQ(notes(), released);
}

TEST_F(ReleasedCase, OfFormat1TakesANewVerdict) {
  copy_file(dataFolder() / "tests/cases/format-1.tafel", file);
  Investigation(file, 1).assertThat({.what = "meter", .value = "6/8", .bar = 3});
  EXPECT_EQ(measures(Investigation(file, 1).score()).at(2).meter.name(), "6/8");
}

/// A later version may know more fields.
bool keepsAll(const Value& known, const Value& stored) {
  if (stored.type == Value::Type::kRecord)
    return std::ranges::all_of(stored.items, [&](const Value& item) {
      return known.member(item.name) != nullptr && keepsAll(*known.member(item.name), item);
    });
  return std::ranges::equal(known.items, stored.items, keepsAll) && known.integer == stored.integer &&
         known.real == stored.real && known.text == stored.text && known.blob.bytes() == stored.blob.bytes();
}

TEST_F(ReleasedCase, OfFormat1LosesNoKindFieldOrDecision) {
  copy_file(dataFolder() / "tests/cases/format-1.tafel", file);
  const Case known = openCase(file), stored = loadCase(file, Kinds());
  ASSERT_EQ(known.board.size(), 308);
  EXPECT_EQ(known.board.decisions().size(), 711U);
  for (int id = 1; id <= known.board.size(); ++id) {
    const Payload& payload = *known.board.get({id}).payload;
    EXPECT_TRUE(vocabularyKinds().knows(payload.kind())) << payload.kind();
    EXPECT_TRUE(keepsAll(payload.fields(), stored.board.get({id}).payload->fields())) << payload.kind();
  }
}

using Hints = ReadCase;

TEST_F(Hints, SetTheMeterAndKeyUntilTheirNextChange) {
  const Score score = readPage("changes", {"hint.meter=2/2", "hint.key=A"}).score;
  EXPECT_EQ(measures(score).at(1).meter.name(), "2/2");
  EXPECT_EQ(measures(score).at(2).meter.name(), "3/4");
  EXPECT_EQ(measures(score).at(2).key.fifths, 3);
  EXPECT_EQ(measures(score).at(3).key.fifths, -3);
}

TEST_F(Hints, SetTheStavesOfASystem) {
  const ReadScore read = readPage("repeats", {"hint.staves=1"});
  for (const Ref<Strip>& strip : read.argument.board.accepted<Strip>()) EXPECT_EQ(strip->staves.size(), 1U);
  for (const char* wrong : {"hint.meter=waltz", "hint.key=8#", "hint.staves=-1", "hint.staves=1.5"})
    EXPECT_THROW(readPage("repeats", {wrong}), SettingsError) << wrong;
}

TEST(FromWords, KeysGoByCountOrByName) {
  for (const auto& [words, fifths] : std::vector<std::pair<std::string, int>>{{"0", 0},
                                                                              {"-3", -3},
                                                                              {"+2", 2},
                                                                              {"3b", -3},
                                                                              {"2#", 2},
                                                                              {"C", 0},
                                                                              {"B", 5},
                                                                              {"Bb", -2},
                                                                              {"Cb major", -7},
                                                                              {"F# minor", 3},
                                                                              {"a#-minor", 7},
                                                                              {"d minor", -1},
                                                                              {"4 flats", -4}})
    EXPECT_EQ(keyFromWords(words).fifths, fifths) << words;
  EXPECT_EQ(pitchFromWords("bb2"), (Pitch{6, -1, 2}));
  EXPECT_EQ(valueFromWords("double-dotted half"), (NoteValue{1, 2}));
}

}  // namespace
}  // namespace tafel

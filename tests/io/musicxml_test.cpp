#include "io/musicxml/musicxml.hpp"

#include <gtest/gtest.h>

#include <map>
#include <pugixml.hpp>
#include <set>

#include "tests/io/messy_scores.hpp"
#include "tests/io/sample_scores.hpp"

namespace tafel {
namespace {

using namespace score;

Event chord(Duration onset, NoteValue value, int diatonic = 28) {
  return {.onset = onset, .value = value, .notes = {Note{Pitch::fromDiatonic(diatonic)}}};
}

pugi::xml_document written(const Score& score) {
  pugi::xml_document document;
  EXPECT_TRUE(document.load_string(encodeMusicXml(score).c_str()));
  return document;
}

pugi::xml_document writtenBars(std::vector<Measure> measures) {
  return written({.parts = {Part{.measures = std::move(measures)}}});
}

/// The texts or attribute values that an XPath selects, joined by commas.
std::string all(const pugi::xml_document& document, const char* path) {
  std::string joined;
  for (const pugi::xpath_node& found : document.select_nodes(path)) {
    if (!joined.empty()) joined += ",";
    joined += found.attribute() ? found.attribute().value() : found.node().text().get();
  }
  return joined;
}

std::string noteLine(int bar, Duration onset, Duration length, const std::string& pitch) {
  return std::to_string(bar) + " " + pitch + "@" + onset.str() + "+" + length.str();
}

Duration printedLength(pugi::xml_node note) {
  NoteValue value{-1, 0};
  while (value.halvings < 9 && value.name() != note.child_value("type")) ++value.halvings;
  value.dots = static_cast<int>(note.select_nodes("dot").size());
  const pugi::xml_node ratio = note.child("time-modification");
  return value.length() *
         Duration(ratio.child("normal-notes").text().as_int(1), ratio.child("actual-notes").text().as_int(1));
}

std::string pitchName(pugi::xml_node pitch) {
  const auto letter = static_cast<int>(std::string("CDEFGAB").find(pitch.child_value("step")));
  return Pitch{letter, pitch.child("alter").text().as_int(), pitch.child("octave").text().as_int()}.name();
}

/// Plays a measure as a notation program would, and checks its timing on the way.
void replay(pugi::xml_node measure, int bar, int divisions, std::multiset<std::string>& notes) {
  Duration now;
  Duration onset;
  std::map<int, Duration> voice_ends;
  for (const pugi::xml_node element : measure) {
    const std::string name = element.name();
    const Duration length(element.child("duration").text().as_llong(), divisions);
    if (name == "backup") now -= length;
    if (name == "forward") now += length;
    EXPECT_GE(now, 0);
    if (name != "note") continue;
    if (!element.child("chord")) {
      onset = now;
      Duration& end = voice_ends[element.child("voice").text().as_int()];
      EXPECT_GE(onset, end);
      end = now += length;
    }
    if (element.child("type") && !element.child("grace")) {
      EXPECT_EQ(printedLength(element), length);
    }
    if (element.child("pitch")) notes.insert(noteLine(bar, onset, length, pitchName(element.child("pitch"))));
  }
  for (const auto& [voice, end] : voice_ends) EXPECT_LE(end, voice_ends[1]) << "voice " << voice;
}

TEST(MusicXml, KeepsEveryNoteOfAMessyScoreInPlace) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const Score score = messyScore(seed);
    const pugi::xml_document document = written(score);
    std::multiset<std::string> expected;
    std::multiset<std::string> found;
    int bar = 0;
    int divisions = 0;
    for (const pugi::xml_node measure : document.child("score-partwise").child("part")) {
      for (const Event& event : score.parts[0].measures.at(bar).events)
        for (const Note& note : event.notes)
          expected.insert(noteLine(bar, event.onset, event.duration(), note.pitch.name()));
      divisions = measure.child("attributes").child("divisions").text().as_int(divisions);
      replay(measure, bar++, divisions, found);
    }
    EXPECT_EQ(bar, std::ssize(score.parts[0].measures));
    EXPECT_EQ(found, expected);
    for (const std::string span : {"//tuplet", "//tie", "//tied", "//octave-shift", "//slur", "//wedge", "//pedal"})
      EXPECT_EQ(document.select_nodes(span.c_str()).size(),
                2 * document.select_nodes((span + "[@type='stop']").c_str()).size())
          << span;
    EXPECT_EQ(document.select_nodes("//ending").size(), 2 * document.select_nodes("//ending[@type='start']").size());
    EXPECT_EQ(all(document, "//tremolo"), "");
  }
}

TEST(MusicXml, BeamsWithHooks) {
  Measure bar{.events = {chord(0, {3, 1}), chord({3, 4}, {4}), chord(1, {4}), chord({5, 4}, {3, 1})}};
  for (Event& event : bar.events) event.beam_group = event.onset < 1 ? 0 : 1;
  EXPECT_EQ(all(writtenBars({bar}), "//beam"), "begin,end,backward hook,begin,forward hook,end");
}

TEST(MusicXml, CompletesABrokenTripletWithAnInvisibleRest) {
  Measure bar{.meter = {1, 4}, .events = {chord({1, 3}, {3}), chord({2, 3}, {3})}};
  for (Event& event : bar.events) event.tuplet = {3, 2};
  const auto document = writtenBars({bar});
  EXPECT_EQ(all(document, "//note[voice=1]//actual-notes"), "3,3,3");
  EXPECT_EQ(all(document, "//note[@print-object='no']//tuplet/@type"), "start");
  EXPECT_EQ(all(document, "//note[pitch]//tuplet/@type"), "stop");
}

TEST(MusicXml, MovesAnOverlappingNoteToAnotherVoice) {
  const auto document = writtenBars({Measure{.events = {chord(0, {1}), chord(1, {2}), chord(2, {1})}}});
  EXPECT_EQ(all(document, "//note[pitch]/voice"), "1,1,2");
}

TEST(MusicXml, NumbersEachStaffsVoicesSoThatTheySortAsText) {
  Measure bar;
  for (int voice = 0; voice < 12; ++voice) {
    bar.events.push_back(chord(0, {0}));
    bar.events.back().voice = voice;
    bar.events.back().staff = voice / 4;
  }
  EXPECT_EQ(all(written({.parts = {Part{.staves = 3, .measures = {bar}}}}), "//voice"), "1,2,3,4,5,6,7,8,10,11,12,13");
}

TEST(MusicXml, KeepsABorrowedVoiceMostlyOnItsOwnStaff) {
  const auto voices = [](int above) {
    Measure bar{.events = {chord(0, {0}, 20)}};
    bar.events[0].staff = 1;
    bar.events[0].voice = 9;
    for (int voice = 0; voice < above; ++voice) bar.events.emplace_back(chord(0, {0}, 28 + voice)).voice = voice;
    return bar;
  };
  const auto crowded = writtenBars({voices(1), voices(6), voices(1), voices(1), voices(1)});
  EXPECT_EQ(all(crowded, "//measure[2]/note[pitch][staff=1]/voice"), "1,2,3,4,6,7");
  for (const char* path : {"//note[voice=6]/staff", "//note[voice=7]/staff"}) EXPECT_EQ(all(crowded, path), "2,1,2");
  EXPECT_EQ(all(crowded, "//note[voice=6][rest]/@print-object"), "no,no");
  EXPECT_EQ(all(writtenBars({voices(1), voices(4), voices(1)}), "//note[rest]/voice"), "");
}

TEST(MusicXml, EndsATieOnTheNextBarAndDropsALooseOne) {
  Measure first{.events = {chord(0, {1}, 30), chord(2, {1})}};
  for (Event& event : first.events) event.notes[0].tie_start = true;
  const auto document = writtenBars({first, Measure{.events = {chord(0, {0})}}});
  EXPECT_EQ(all(document, "//note[pitch/step='C']/tie/@type"), "start,stop");
  EXPECT_EQ(all(document, "//note[pitch/step='E']/tie/@type"), "");
}

TEST(MusicXml, JoinsAnOctaveLineAcrossBarsAndChangesClefInPlace) {
  const Measure first{.octave_shifts = {{0, 1, 2}}, .events = {chord(0, {1}), chord(2, {1}, 29)}};
  const Measure second{.clefs = {{0, 2, Clef::bass()}, {1, 0, Clef::bass()}},
                       .octave_shifts = {{0, 1, 0, Duration(2)}},
                       .events = {chord(0, {1}, 30), chord(2, {1}, 31)}};
  const auto document = writtenBars({first, second});
  EXPECT_EQ(all(document, "//octave-shift/@type"), "down,stop");
  EXPECT_EQ(all(document, "//direction/following-sibling::note[1]//step"), "D,F");
  EXPECT_EQ(all(document, "//measure[2]/attributes[clef]/following-sibling::note[1]//step"), "F");
}

TEST(MusicXml, NumbersFromTheFirstFullBarAndStatesOnlyChanges) {
  const auto document = writtenBars({Measure{.implicit = true, .length = 1}, Measure{.right = {.repeat = true}},
                                     Measure{.key = {2}, .new_system = true}});
  EXPECT_EQ(all(document, "//measure/@number"), "0,1,2");
  EXPECT_EQ(all(document, "//note[staff=1]/duration"), "1,2,2,2,2");
  EXPECT_EQ(all(document, "//fifths"), "0,2");
  EXPECT_EQ(all(document, "//measure[print/@new-system]/@number"), "2");
  EXPECT_EQ(all(document, "//repeat/@direction"), "backward");
}

TEST(MusicXml, WritesAnEmptyScoreAndKeepsAnyTitleText) {
  const auto document = written({.title = "<Dvořák> & \x01\xff"});
  EXPECT_EQ(all(document, "//work-title"), "<Dvořák> &  \uFFFD");
  EXPECT_EQ(all(document, "//measure/@number"), "1");
}

TEST(MusicXml, WritesEveryMarkOnItsChord) {
  const auto document = written(markedScore());
  std::string steps;
  for (const std::string mark : {"staccato", "staccatissimo", "accent", "strong-accent", "tenuto", "trill-mark", "turn",
                                 "mordent", "inverted-mordent", "arpeggiate", "fingering"})
    steps += all(document, ("//note[.//" + mark + "]//step").c_str()) + " ";
  EXPECT_EQ(steps, "C D E F G A B C D C,E,G C ");
  EXPECT_EQ(all(document, "//note[rest]//fermata/@type"), "upright");
}

TEST(MusicXml, NumbersOverlappingSlursApart) {
  const auto document = written(markedScore());
  EXPECT_EQ(all(document, "//slur/@type"), "start,start,stop,stop");
  EXPECT_EQ(all(document, "//slur/@number"), "1,2,2,1");
}

TEST(MusicXml, LeavesOutBothEndsOfASlurThatHasNoNumberLeft) {
  Measure bar = barOf({2, 4}, {{0, "C4:4 D4:4"}});
  for (int number = 0; number < 20; ++number)
    for (const int index : {0, 1}) bar.events[index].slurs.push_back({number, index == 0});
  const auto document = writtenBars({bar});
  EXPECT_EQ(document.select_nodes("//slur[@type='start']").size(), 16);
  EXPECT_EQ(document.select_nodes("//slur[@type='stop']").size(), 16);
}

TEST(MusicXml, PutsDirectionsBeforeTheirNotesAndSoundsTheTempo) {
  const auto document = written(markedScore());
  EXPECT_EQ(all(document, "//direction[.//dynamics]/following-sibling::note[1]//step"), "C,A,C");
  EXPECT_EQ(all(document, "//wedge/@type"), "crescendo,stop,diminuendo,stop");
  EXPECT_EQ(all(document, "//direction[.//pedal]/following-sibling::note[1]//octave"), "3,3");
  EXPECT_EQ(all(document, "//words"), "Allegro,dolce: <&>");
  EXPECT_EQ(all(document, "//metronome[beat-unit-dot]/per-minute"), "60");
  EXPECT_EQ(all(document, "//sound/@tempo"), "90");
}

TEST(MusicXml, WritesTremolosWithoutATupletBracket) {
  const auto document = written(tremoloScore());
  EXPECT_EQ(all(document, "//tremolo/@type"), "single,start,stop");
  EXPECT_EQ(all(document, "//note[staff=2]/type"), "half,half");
  EXPECT_TRUE(document.select_nodes("//tuplet").empty());
}

TEST(MusicXml, WritesEndingsJumpsAndMeasureStyles) {
  const auto document = written(formalScore());
  EXPECT_EQ(all(document, "//ending/@type"), "start,stop,start,discontinue");
  EXPECT_EQ(all(document, "//direction/sound/@*"), "segno,coda,segno,coda,yes,yes");
  EXPECT_EQ(all(document, "//measure[.//multiple-rest=2]/note[not(@print-object)]/rest/@measure"), "yes,yes");
  EXPECT_EQ(all(document, "//measure-repeat/@type"), "start,start,stop,stop");
}

TEST(MusicXml, StartsAMovementAfresh) {
  const auto document = written(formalScore());
  EXPECT_EQ(all(document, "//measure/@number"), "0,1,2,3,4,5,6,1,2,3,4,5");
  EXPECT_EQ(all(document, "//measure[8][print/@new-system]//words"), "Second piece");
  EXPECT_EQ(all(document, "//measure[8]//time[not(@print-object)]/beats"), "6");
  EXPECT_EQ(all(document, "//measure[8]//clef/sign"), "G,F");
}

TEST(MusicXml, HyphenatesEachVerseOfASingersPart) {
  const auto document = written(songScore());
  EXPECT_EQ(all(document, "//part-name"), "Voice,Piano");
  EXPECT_EQ(all(document, "//part[1]//lyric[@number=1]/syllabic"), "begin,middle,end,single");
  EXPECT_EQ(all(document, "//part[1]//lyric[@number=2]/text"), "Ах");
}

}  // namespace
}  // namespace tafel

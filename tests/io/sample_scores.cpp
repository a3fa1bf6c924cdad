#include "tests/io/sample_scores.hpp"

#include <algorithm>
#include <bit>
#include <sstream>

namespace tafel {
namespace {

using namespace score;
using enum Direction::Kind;

constexpr Meter kCommon{4, 4, MeterSymbol::Common};
constexpr Meter kTwoFour{2, 4};
constexpr Meter kSixEight{6, 8};

Note noteOf(const std::string& word) {
  const auto alter = static_cast<int>(std::ranges::count(word, '#') - std::ranges::count(word, 'b'));
  const auto letter = static_cast<int>(std::string("CDEFGAB").find(word[0]));
  Note note{{letter, alter, word[word.find_first_of("012345678")] - '0'}};
  if (alter != 0) note.accidental = alter > 0 ? Accidental::Sharp : Accidental::Flat;
  note.tie_start = word.ends_with('~');
  return note;
}

Event eventOf(const std::string& word) {
  const std::string value = word.substr(word.find(':') + 1);
  Event event{.value = {std::countr_zero(std::stoul(value)), static_cast<int>(std::ranges::count(value, '.'))}};
  if (value.ends_with('t')) event.tuplet = {3, 2};
  if (value.ends_with('g')) event.grace = Grace::Slashed;
  std::istringstream pitches(word.substr(0, word.find(':')));
  for (std::string pitch; std::getline(pitches, pitch, '+');)
    if (pitch != "r") event.notes.push_back(noteOf(pitch));
  return event;
}

/// Lays a score out on one page, as if each bar and note had been read there.
Score onAPage(Score score) {
  score.pages = {{"scan & copy.png", 1, 2000, 3000}};
  std::int64_t id = 0;
  for (Part& part : score.parts) {
    for (double left = 0; Measure & measure : part.measures) {
      measure.origin = {++id, 0.9, 0, {left, 100, left + 100, 500}};
      for (Event& event : measure.events)
        for (Note& note : event.notes)
          note.origin = {
              ++id, 0.75, 0,
              Box::around({left + 10 + 20 * event.onset.toDouble(), 500.0 - 8 * note.pitch.diatonic()}, 12, 10)};
      left += 100;
    }
    part.measures.front().meter_printed = true;
  }
  return score;
}

Measure plainBar(Meter meter, const std::string& upper, const std::string& lower) {
  return barOf(meter, {{0, upper}, {1, lower}});
}

}  // namespace

Measure barOf(Meter meter, std::initializer_list<Line> lines) {
  Measure bar{.meter = meter};
  for (int voice = 0; const Line& line : lines) {
    std::istringstream words(line.words);
    Duration onset;
    for (std::string word; words >> word;) {
      Event& event = bar.events.emplace_back(eventOf(word));
      event.onset = onset;
      event.voice = voice;
      event.staff = line.staff;
      event.beam_group = 100 * voice + static_cast<int>(onset.toDouble());
      onset += event.duration();
    }
    ++voice;
  }
  return bar;
}

Score markedScore() {
  Measure marks = plainBar(kCommon, "C5:8 D5:8 E5:8 F5:8 G5:8 A5:8 Bb5:8 C6:8", "C3:4 r:4 C3+E3+G3:4 D3:4");
  const std::vector<std::size_t> bearers{0, 1, 2, 3, 4, 9, 5, 6, 7, 11, 10};
  for (int kind = 0; const std::size_t index : bearers)
    marks.events[index].marks = {{static_cast<Mark::Kind>(kind++), Placement::Above}};
  marks.events[0].notes[0].fingering = "1";
  marks.events[0].slurs = {{7, true, Placement::Above}};
  marks.events[2].slurs = {{8, true}};
  marks.events[3].slurs = {{8, false}};
  marks.directions = {{Tempo, 0, 0, {}, "Allegro", Direction::Metronome{{2, 1}, 60}},
                      {Dynamic, 0, 0, {}, "p"},
                      {Crescendo, 0, 1},
                      {PedalDown, 1, 0},
                      {PedalUp, 1, 2},
                      {Words, 1, 2, {}, "dolce: <&>"}};

  Measure voices = barOf(kCommon, {{0, "E5:16g D5:16g C5:8t D5:8t E5:8t F#5:8. G5:16 A5~:2"},
                                   {0, "G4:2 A4:4 r:4"},
                                   {1, "C3:4 G3+E4:4 C3:2"},
                                   {1, "C2:1"}});
  voices.events[6].slurs = {{7, false}};
  voices.events[12].notes[1].staff = 0;
  voices.directions = {{HairpinStop, 0, 2}, {Dynamic, 0, 2, {}, "ff"}};

  Measure high = plainBar(kCommon, "A5:4 C7:4 D7:4 E5:4", "C3:2 C5:2");
  high.key = {2};
  high.new_system = true;
  high.clefs = {{1, 2, Clef::treble()}};
  high.octave_shifts = {{0, 1, 1, Duration(3)}};
  high.directions = {{Dynamic, 0, 1, {}, "sf"}, {Diminuendo, 0, 2}, {HairpinStop, 0, 4}};
  high.right.style = BarStyle::Final;
  return onAPage({"Marks", "A. Composer", {Part{.measures = {marks, voices, high}}}});
}

Score formalScore() {
  std::vector<Measure> bars{plainBar(kTwoFour, "B4:4", "r:4")};
  bars[0].implicit = true;
  bars[0].length = 1;
  for (const char* pitch : {"C5", "D5", "E5", "F5", "G5", "A5"})
    bars.push_back(plainBar(kTwoFour, std::string(pitch) + ":2", "C3:4 G3:4"));
  bars[1].left.repeat = true;
  bars[2].ending = {{1}, true, true};
  bars[2].right.repeat = true;
  bars[3].ending = {{2}, true, true, true};
  bars[4].jumps = {{Jump::Kind::Segno}, {Jump::Kind::ToCoda}};
  bars[5].jumps = {{Jump::Kind::DalSegno, "D.S. al Coda"}};
  bars[6].jumps = {{Jump::Kind::Coda}};
  bars[6].right.style = BarStyle::Final;

  const Measure figure = plainBar(kSixEight, "Bb4:4. D5:4.", "F3:2.");
  for (const Measure& bar :
       {figure, figure, Measure{kSixEight}, Measure{kSixEight}, plainBar(kSixEight, "F5:2.", "F2:2.")})
    bars.emplace_back(bar).key = {-1};
  bars[7].new_movement = true;
  bars[7].movement_title = "Second piece";
  bars[8].repeat_staves = {0, 1};
  bars[8].jumps = {{Jump::Kind::Fine, "Fine"}};
  bars[9].multi_rest = 2;
  bars[11].jumps = {{Jump::Kind::DaCapo, "D.C. al Fine"}};
  return onAPage({"Form", "", {Part{.measures = bars}}});
}

Score songScore() {
  Measure sung = barOf(kTwoFour, {{0, "G4:8 A4:8 B4:8 C5:8"}});
  sung.events[0].lyrics = {{"Lie", 0, true}, {"Ах", 1}};
  sung.events[1].lyrics = {{"der", 0, true}};
  sung.events[2].lyrics = {{"kreis", 0}};
  sung.events[3].lyrics = {{"*&", 0}};
  const Measure played = plainBar(kTwoFour, "E4+G4:2", "C3:4 C2:4");
  const Part voice{"Voice", 1, {Measure{.meter = kTwoFour, .multi_rest = 2}, Measure{kTwoFour}, sung}};
  return onAPage({kAwkwardText, kAwkwardText, {voice, Part{.measures = {played, played, played}}}});
}

Score tremoloScore() {
  Measure bar = plainBar(kTwoFour, "C5:4 D5:4", "C2:2 C3:2");
  bar.events[0].tremolo = {Tremolo::Kind::Single, 2};
  bar.events[2].tremolo = {Tremolo::Kind::Start, 1};
  bar.events[3].tremolo = {Tremolo::Kind::Stop, 1};
  bar.events[2].tuplet = bar.events[3].tuplet = {2, 1};
  bar.events[3].onset = 1;
  return onAPage({"Tremolos", "", {Part{.measures = {bar}}}});
}

}  // namespace tafel

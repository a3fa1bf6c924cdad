#include "tests/io/messy_scores.hpp"

#include <initializer_list>
#include <random>

namespace tafel {
namespace {

using namespace score;

class Scribbler {
 public:
  Scribbler(unsigned seed, Mess mess) : random_(seed), wild_(mess == Mess::Wild) {}

  Score score() {
    Part part{.staves = oneOf({1, 2, 2, 2, 3})};
    Meter meter;
    for (int bars = between(1, 8); bars > 0; --bars) {
      if (chance(30)) meter = oneOf<Meter>({{2, 4}, {3, 4}, {6, 8}, {3, 8}, {2, 2, MeterSymbol::Cut}, {9, 16}});
      part.measures.push_back(measure(meter, part.staves));
    }
    Score score{.parts = {part}};
    if (chance(20)) score.parts.push_back({"Voice", 1, {measure(part.measures.front().meter, 1)}});
    return score;
  }

 private:
  int between(int low, int high) { return low + static_cast<int>(random_() % (high - low + 1)); }
  bool chance(int percent) { return between(1, 100) <= percent; }
  template <class T>
  T oneOf(std::initializer_list<T> choices) {
    return choices.begin()[random_() % choices.size()];
  }
  Duration anyTime() { return {between(0, 12), oneOf({1, 2, 3, 4, 4, 6, 8})}; }

  Measure measure(Meter meter, int staves) {
    Measure bar{.meter = meter, .meter_printed = chance(20), .key = {between(-7, 7)}, .implicit = chance(10)};
    if (chance(25)) bar.length = anyTime();
    bar.new_system = chance(25);
    bar.left.repeat = chance(10);
    bar.right = {static_cast<BarStyle>(between(0, 6)), chance(10)};
    while (chance(30))
      bar.clefs.push_back({between(0, staves), anyTime(), oneOf({Clef::treble(), Clef::bass(), Clef::alto()})});
    while (chance(30)) {
      bar.octave_shifts.push_back({between(0, staves - 1), oneOf({-1, 1, 1, 2}), chance(50) ? 0 : anyTime()});
      if (chance(50)) bar.octave_shifts.back().stop = anyTime();
    }
    if (wild_) {
      for (int lines = between(0, chance(10) ? 10 : 4); lines > 0; --lines) addLine(bar, staves);
    } else {
      for (int voice = 0; voice < 2 * staves; ++voice)
        if (chance(60)) addMildLine(bar, voice, staves);
    }
    addForm(bar, staves);
    while (chance(60)) bar.directions.push_back(direction(staves));
    return bar;
  }

  void addForm(Measure& bar, int staves) {
    if (chance(20)) bar.ending = {oneOf<std::vector<int>>({{1}, {2}, {2, 1}, {0}}), chance(50), chance(50), chance(50)};
    while (chance(15)) bar.jumps.push_back({static_cast<Jump::Kind>(between(0, 5))});
    if (chance(5)) bar.multi_rest = between(1, 9);
    if (chance(5)) bar.repeat_staves = {between(0, staves)};
    bar.new_movement = chance(5);
    if (chance(5)) bar.movement_title = anyText();
  }

  std::string anyText() { return oneOf({"", "p", "sf", "fp", "poco f", "a\tb", "*", "!", "=", ".", "<&>:\xff"}); }
  Placement anyPlacement() { return static_cast<Placement>(between(0, 2)); }

  Direction direction(int staves) {
    Direction sign{static_cast<Direction::Kind>(between(0, 7)), between(0, staves), anyTime(), anyPlacement(),
                   anyText()};
    if (chance(50)) sign.metronome = {{between(1, 3), between(0, 1)}, between(0, 200)};
    return sign;
  }

  void addSigns(Event& event) {
    while (chance(15)) event.marks.push_back({static_cast<Mark::Kind>(between(0, 10)), anyPlacement()});
    while (chance(20)) event.slurs.push_back({between(0, 20), chance(50), anyPlacement()});
    if (chance(5)) event.lyrics.push_back({anyText(), between(-1, 1), chance(50)});
    if (chance(3)) event.tremolo = {oneOf({Tremolo::Kind::Start, Tremolo::Kind::Stop}), between(0, 3)};
  }

  void addLine(Measure& bar, int staves) {
    Event model{.onset = chance(80) ? 0 : anyTime(), .voice = between(0, 9), .staff = between(0, staves - 1)};
    for (int figures = between(1, 4); figures > 0; --figures) {
      model.value = {oneOf({0, 1, 2, 2, 3, 3, 3, 4, 4, 5, 6, 7}), 0};
      model.tuplet = chance(60) ? Tuplet{} : oneOf<Tuplet>({{3, 2}, {3, 2}, {5, 4}, {6, 4}, {7, 4}, {2, 3}, {11, 8}});
      model.tuplet_group = chance(70) ? between(0, 50) : -1;
      model.beam_group = between(-1, 5);
      for (int count = chance(60) ? model.tuplet.actual : between(1, 4); count > 0 && model.onset < 6; --count) {
        bar.events.push_back(event(model, staves));
        model.onset += bar.events.back().duration();
      }
      if (chance(15)) model.onset = anyTime();
    }
  }

  void addMildLine(Measure& bar, int voice, int staves) {
    Event model{.voice = voice, .staff = voice / 2};
    if (chance(10)) {
      bar.events.emplace_back(model).whole_bar = true;
      return;
    }
    for (int figures = between(1, 4); figures > 0 && model.onset < 4; --figures) {
      if (chance(20)) model.onset += Duration(between(1, 4), 4);
      model.tuplet = chance(70) ? Tuplet{} : oneOf<Tuplet>({{3, 2}, {3, 2}, {5, 4}, {6, 4}});
      model.value = model.tuplet.plain() ? NoteValue{between(1, 4), oneOf({0, 0, 1})} : NoteValue{between(3, 4)};
      model.beam_group = between(-1, 5);
      model.tuplet_group = 10 * voice + figures;
      for (int count = model.tuplet.plain() ? between(1, 3) : model.tuplet.actual; count > 0; --count) {
        const Event chord = filled(model, staves);
        if (!chord.isRest() && chance(7))
          bar.events.push_back(
              filled({model.onset, {3}, {}, -1, true, voice, model.staff, {}, -1, Grace::Slashed}, staves));
        bar.events.push_back(chord);
        model.onset += chord.duration();
      }
    }
  }

  Event event(Event event, int staves) {
    if (chance(10)) event.value = {between(1, 5), between(0, 2)};
    if (chance(5)) event.staff = between(0, staves - 1);
    if (chance(7)) event.grace = oneOf({Grace::Plain, Grace::Slashed});
    event.whole_bar = chance(5);
    return filled(event, staves);
  }

  Event filled(Event event, int staves) {
    event.stem = static_cast<Stem>(between(0, 2));
    event.cue = chance(3);
    for (int notes = oneOf({0, 1, 1, 1, 1, 2, 3}); notes > 0; --notes) {
      Note note{Pitch::fromDiatonic(between(24, 36), oneOf({0, 0, 0, 1, -1})), static_cast<Accidental>(between(0, 5))};
      if (chance(3)) note.staff = between(0, staves - 1);
      note.tie_start = chance(15);
      note.tie_stop = chance(15);
      if (chance(3)) note.fingering = anyText();
      event.notes.push_back(note);
    }
    addSigns(event);
    return event;
  }

  std::mt19937 random_;
  bool wild_;
};

}  // namespace

Score messyScore(unsigned seed, Mess mess) { return Scribbler(seed, mess).score(); }

}  // namespace tafel

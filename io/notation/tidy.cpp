#include "io/notation/tidy.hpp"

#include <algorithm>

#include "io/notation/form.hpp"
#include "io/notation/safe_text.hpp"
#include "io/notation/spans.hpp"
#include "io/notation/ties.hpp"
#include "io/notation/time_grid.hpp"
#include "knowledge/score/bar_frame.hpp"

namespace tafel::notation {
namespace {

using namespace score;

// What the formats can hold.
constexpr int kMostVerses = 16;
constexpr int kBreveHalvings = -1;
constexpr int kMostHalvings = 8;
constexpr int kMostDots = 4;
constexpr int kMostAlteration = 2;  // semitones
constexpr int kHighestOctave = 8;
constexpr int kMostTremoloStrokes = 4;
constexpr int kMostFifths = 7;
constexpr int kTopLine = 5;
constexpr int kMostClefOctaves = 2;

constexpr Duration kSixteenth{1, 4};

NoteValue tidyValue(NoteValue value) {
  return {std::clamp(value.halvings, kBreveHalvings, kMostHalvings), std::clamp(value.dots, 0, kMostDots)};
}

template <class Item, class Key>
void keepFirstOfEach(std::vector<Item>& items, Key key) {
  std::ranges::stable_sort(items, {}, key);
  const auto same = [&](const auto& a, const auto& b) { return a.*key == b.*key; };
  items.erase(std::unique(items.begin(), items.end(), same), items.end());
}

void tidyNote(Note& note, int staff, int staves) {
  note.pitch =
      Pitch::fromDiatonic(note.pitch.diatonic(), std::clamp(note.pitch.alter, -kMostAlteration, kMostAlteration));
  note.pitch.octave = std::clamp(note.pitch.octave, 0, kHighestOctave);
  if (alterOf(note.accidental) != note.pitch.alter) note.accidental = Accidental::None;
  note.staff = std::clamp(note.staff.value_or(staff), 0, staves - 1);
  note.fingering = safeText(note.fingering);
}

void tidySigns(Event& event) {
  std::erase_if(event.marks, [&](const Mark& mark) { return event.isRest() && mark.kind != Mark::Kind::Fermata; });
  keepFirstOfEach(event.marks, &Mark::kind);
  if (event.isRest() || event.isGrace() || event.tremolo.strokes < 1) event.tremolo = {};
  event.tremolo.strokes = std::min(event.tremolo.strokes, kMostTremoloStrokes);
  for (Syllable& syllable : event.lyrics) syllable.text = safeText(syllable.text);
  std::erase_if(event.lyrics, [&](const Syllable& syllable) {
    return event.isRest() || syllable.text.empty() || syllable.verse < 0 || syllable.verse >= kMostVerses;
  });
  keepFirstOfEach(event.lyrics, &Syllable::verse);
  for (NamedMark& mark : event.named_marks) mark.name = safeText(mark.name);
  std::erase_if(event.named_marks, [](const NamedMark& mark) { return mark.name.empty(); });
  event.neume.name = safeText(event.neume.name);
}

void tidyEvent(Event& event, int staves) {
  event.onset = std::max(event.onset, Duration());
  event.value = tidyValue(event.value);
  if (event.tuplet.actual < 1 || event.tuplet.normal < 1 || event.tuplet.plain() || event.isGrace()) event.tuplet = {};
  event.staff = std::clamp(event.staff, 0, staves - 1);
  event.whole_bar = event.whole_bar && event.isRest();
  if (event.whole_bar) event.onset = 0;
  for (Note& note : event.notes) tidyNote(note, event.staff, staves);
  std::ranges::stable_sort(event.notes, {}, &Note::pitch);
  tidySigns(event);
}

void tidyMeasure(Measure& measure, int staves) {
  measure.key.fifths = std::clamp(measure.key.fifths, -kMostFifths, kMostFifths);
  std::erase_if(measure.events, [](const Event& event) { return event.isGrace() && event.isRest(); });
  for (Event& event : measure.events) tidyEvent(event, staves);
  measure.length = writtenLengthOf(measure);

  const auto misplaced = [staves](int staff) { return staff < 0 || staff >= staves; };
  std::erase_if(measure.repeat_staves, misplaced);
  std::erase_if(measure.clefs, [&](const ClefChange& change) { return misplaced(change.staff); });
  std::erase_if(measure.octave_shifts, [&](const OctaveShift& shift) { return misplaced(shift.staff); });
  for (ClefChange& change : measure.clefs) {
    change.onset = std::clamp(change.onset, Duration(), measure.length);
    change.clef.line = std::clamp(change.clef.line, 1, kTopLine);
    change.clef.octave_change = std::clamp(change.clef.octave_change, -kMostClefOctaves, kMostClefOctaves);
  }
  std::ranges::stable_sort(measure.clefs, {}, &ClefChange::onset);
}

/// A time at which no event starts or ends goes to the grid of sixteenths, so that it needs no tuplet of its own.
Duration onsetOf(const Direction& direction, const Measure& measure) {
  const Duration onset = std::clamp(direction.onset, Duration(), measure.length);
  const auto touches = [onset](const Event& event) {
    return !event.whole_bar && (event.onset == onset || event.onset + event.duration() == onset);
  };
  if (onset == measure.length || std::ranges::any_of(measure.events, touches)) return onset;
  return std::min(stopsSpan(direction) ? roundUp(onset, kSixteenth) : roundDown(onset, kSixteenth), measure.length);
}

void tidyDirections(Measure& measure, int staves) {
  using enum Direction::Kind;
  for (Direction& direction : measure.directions) {
    const bool pedal = direction.kind == PedalDown || direction.kind == PedalUp;
    // An instrument has one pedal, under whichever staff it is printed.
    direction.staff = pedal ? staves - 1 : std::clamp(direction.staff, 0, staves - 1);
    direction.onset = onsetOf(direction, measure);
    direction.text = safeText(direction.text);
    if (direction.placement == Placement::Unknown)
      direction.placement = direction.kind == Tempo ? Placement::Above : Placement::Below;
    if (direction.kind != Tempo || (direction.metronome && direction.metronome->per_minute < 1))
      direction.metronome.reset();
    if (direction.metronome) direction.metronome->beat = tidyValue(direction.metronome->beat);
  }
  std::erase_if(measure.directions, [](const Direction& direction) {
    const bool textual = direction.kind == Dynamic || direction.kind == Words || direction.kind == Tempo;
    return textual && direction.text.empty() && !direction.metronome;
  });
}

/// A multi-bar rest ends before the first note or the next such rest, and each of its bars shows a rest.
void tidyMultiRests(Part& part) {
  std::vector<Measure>& measures = part.measures;
  for (std::size_t first = 0; first < measures.size(); ++first) {
    int count = 0;
    for (std::size_t bar = first; bar < measures.size() && count < measures[first].multi_rest; ++bar, ++count) {
      Measure& measure = measures[bar];
      if (!std::ranges::all_of(measure.events, &Event::isRest) || (bar > first && measure.multi_rest > 0)) break;
      for (int staff = 0; staff < part.staves; ++staff)
        if (std::ranges::count(measure.events, staff, &Event::staff) == 0)
          measure.events.push_back({.staff = staff, .whole_bar = true});
    }
    measures[first].multi_rest = count > 1 ? count : 0;
  }
}

void shareLengths(std::vector<Part>& parts) {
  for (std::size_t bar = 0; bar < parts.front().measures.size(); ++bar) {
    Duration length;
    for (const Part& part : parts) length = std::max(length, part.measures[bar].length);
    for (Part& part : parts) part.measures[bar].length = length;
  }
}

}  // namespace

Score tidied(Score score) {
  score.title = safeText(score.title);
  score.composer = safeText(score.composer);
  for (SourcePage& page : score.pages) page.file = safeText(page.file);
  shareForm(score);
  for (Part& part : score.parts) {
    part.name = safeText(part.name);
    part.staves = std::max(part.staves, 1);
    part.staff_lines = std::max(part.staff_lines, 1);
    for (Measure& measure : part.measures) tidyMeasure(measure, part.staves);
    part.measures.front().repeat_staves.clear();
  }
  shareLengths(score.parts);
  for (Part& part : score.parts) {
    for (Measure& measure : part.measures) tidyDirections(measure, part.staves);
    tidyMultiRests(part);
    pairTies(part);
    pairSlurs(part);
    pairSpans(part);
  }
  return score;
}

}  // namespace tafel::notation

#include "io/musicxml/tidy.hpp"

#include <algorithm>
#include <bit>

#include "io/musicxml/ties.hpp"
#include "io/musicxml/time_grid.hpp"

namespace tafel::musicxml {
namespace {

using namespace score;

void tidyEvent(Event& event, int staves) {
  event.onset = std::max(event.onset, Duration());
  event.value = {std::clamp(event.value.halvings, -1, 8), std::clamp(event.value.dots, 0, 4)};
  if (event.tuplet.actual < 1 || event.tuplet.normal < 1 || event.tuplet.plain() || event.isGrace()) event.tuplet = {};
  event.staff = std::clamp(event.staff, 0, staves - 1);
  event.whole_bar = event.whole_bar && event.isRest();
  if (event.whole_bar) event.onset = 0;
  for (Note& note : event.notes) {
    note.pitch = Pitch::fromDiatonic(note.pitch.diatonic(), note.pitch.alter);
    note.pitch.octave = std::clamp(note.pitch.octave, 0, 9);
    note.staff = std::clamp(note.staff.value_or(event.staff), 0, staves - 1);
  }
  std::ranges::stable_sort(event.notes, {}, &Note::pitch);
}

void tidyMeasure(Measure& measure, int staves) {
  if (measure.meter.beats < 1 || measure.meter.unit < 1 || !std::has_single_bit<unsigned>(measure.meter.unit))
    measure.meter = {};
  measure.key.fifths = std::clamp(measure.key.fifths, -7, 7);
  if (measure.length <= 0) measure.length = measure.meter.length();

  std::erase_if(measure.events, [](const Event& event) { return event.isGrace() && event.isRest(); });
  for (Event& event : measure.events) {
    tidyEvent(event, staves);
    if (!event.whole_bar) measure.length = std::max(measure.length, event.onset + event.duration());
  }
  // A bar that ends inside a tuplet gets the room to finish it.
  // MuseScore also miscounts a bar whose length is no whole number of 32nds.
  if ((measure.length * 8).den() != 1) measure.length = roundUp(measure.length, {1, 2});

  const auto misplaced = [staves](const auto& sign) { return sign.staff < 0 || sign.staff >= staves; };
  std::erase_if(measure.clefs, misplaced);
  std::erase_if(measure.octave_shifts, misplaced);
  for (ClefChange& change : measure.clefs) {
    change.onset = std::clamp(change.onset, Duration(), measure.length);
    change.clef.line = std::clamp(change.clef.line, 1, 5);
  }
  std::ranges::stable_sort(measure.clefs, {}, &ClefChange::onset);
}

/// A part that ends early goes on with empty bars in the meters of `longest`.
void pad(Part& part, const std::vector<Measure>& longest) {
  for (std::size_t bar = part.measures.size(); bar < longest.size(); ++bar) {
    const Measure& model = longest[bar];
    part.measures.push_back(
        {.meter = model.meter, .key = model.key, .implicit = model.implicit, .length = model.length});
  }
}

}  // namespace

Score tidied(Score score) {
  if (score.parts.empty()) score.parts.emplace_back();
  Part& longest = *std::ranges::max_element(score.parts, {}, [](const Part& part) { return part.measures.size(); });
  if (longest.measures.empty()) longest.measures.emplace_back();
  for (Part& part : score.parts) {
    pad(part, longest.measures);
    part.staves = std::max(part.staves, 1);
    for (Measure& measure : part.measures) tidyMeasure(measure, part.staves);
    pairTies(part);
  }
  for (std::size_t bar = 0; bar < longest.measures.size(); ++bar) {
    Duration length;
    for (const Part& part : score.parts) length = std::max(length, part.measures[bar].length);
    for (Part& part : score.parts) part.measures[bar].length = length;
  }
  return score;
}

}  // namespace tafel::musicxml

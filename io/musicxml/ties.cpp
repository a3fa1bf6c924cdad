#include "io/musicxml/ties.hpp"

#include <algorithm>
#include <span>
#include <tuple>

namespace tafel::musicxml {
namespace {

using namespace score;

struct TimedNote {
  Note* note;
  const Event* event;
  std::size_t bar;
  Duration start;  ///< from the start of the piece
  bool wants_stop;
};

std::vector<TimedNote> timeline(Part& part) {
  std::vector<TimedNote> notes;
  Duration bar_start;
  for (std::size_t bar = 0; bar < part.measures.size(); ++bar) {
    for (Event& event : part.measures[bar].events)
      for (Note& note : event.notes) notes.push_back({&note, &event, bar, bar_start + event.onset, note.tie_stop});
    bar_start += part.measures[bar].length;
  }
  std::ranges::stable_sort(
      notes, {}, [](const TimedNote& timed) { return std::tuple(timed.bar, timed.start, !timed.event->isGrace()); });
  return notes;
}

/// A note that claims a tie is preferred; failing that, one that starts just as `from` ends.
Note* partnerOf(const TimedNote& from, std::span<const TimedNote> later) {
  const Duration end = from.start + from.event->duration();
  const auto rank = [&](const TimedNote& to) {
    return std::tuple(!to.wants_stop, to.start != end, to.start, to.event->voice != from.event->voice);
  };
  const TimedNote* best = nullptr;
  for (const TimedNote& to : later) {
    if (to.bar > from.bar + 1) break;
    if (to.note->tie_stop || to.event == from.event || to.note->pitch.midi() != from.note->pitch.midi()) continue;
    const bool follows = to.start > from.start || from.event->isGrace();
    if (follows && (to.wants_stop || to.start == end) && (best == nullptr || rank(to) < rank(*best))) best = &to;
    // No tie reaches past a fresh stroke of its own key.
    if (to.start > end) break;
  }
  return best == nullptr ? nullptr : best->note;
}

}  // namespace

void pairTies(Part& part) {
  const std::vector<TimedNote> notes = timeline(part);
  for (const TimedNote& timed : notes) timed.note->tie_stop = false;
  for (std::size_t index = 0; index < notes.size(); ++index) {
    if (!notes[index].note->tie_start) continue;
    if (Note* partner = partnerOf(notes[index], std::span(notes).subspan(index + 1))) {
      partner->tie_stop = true;
    } else {
      notes[index].note->tie_start = false;
    }
  }
}

}  // namespace tafel::musicxml

#include "io/notation/ties.hpp"

#include <algorithm>
#include <set>
#include <span>
#include <tuple>

namespace tafel::notation {
namespace {

using namespace score;

struct TimedNote {
  const Note* note;
  const Event* event;
  std::size_t bar;
  Duration start;      ///< from the start of the piece
  bool taken = false;  ///< it stops a tie already
};

std::vector<TimedNote> timeline(const Part& part) {
  std::vector<TimedNote> notes;
  Duration bar_start;
  for (std::size_t bar = 0; bar < part.measures.size(); ++bar) {
    for (const Event& event : part.measures[bar].events)
      for (const Note& note : event.notes) notes.push_back({&note, &event, bar, bar_start + event.onset});
    bar_start += part.measures[bar].length;
  }
  std::ranges::stable_sort(
      notes, {}, [](const TimedNote& timed) { return std::tuple(timed.bar, timed.start, !timed.event->isGrace()); });
  return notes;
}

/// Null if the score was cut or changed so that the other end is gone.
TimedNote* statedPartnerOf(const TimedNote& from, std::span<TimedNote> later) {
  for (TimedNote& to : later) {
    if (to.bar > from.bar + 1) break;
    if (to.note->tie_stop && to.note->tie_stop_number == from.note->tie_start_number && !to.taken &&
        to.note->pitch.midi() == from.note->pitch.midi())
      return &to;
  }
  return nullptr;
}

/// A note that claims a tie is preferred; failing that, one that starts just as `from` ends.
TimedNote* nextOfItsPitch(const TimedNote& from, std::span<TimedNote> later) {
  const Duration end = from.start + from.event->duration();
  const auto rank = [&](const TimedNote& to) {
    return std::tuple(!to.note->tie_stop, to.start != end, to.start, to.event->voice != from.event->voice);
  };
  TimedNote* best = nullptr;
  for (TimedNote& to : later) {
    if (to.bar > from.bar + 1) break;
    if (to.taken || to.note->tie_stop_number || to.event == from.event ||
        to.note->pitch.midi() != from.note->pitch.midi())
      continue;
    const bool follows = to.start > from.start || from.event->isGrace();
    if (follows && (to.note->tie_stop || to.start == end) && (best == nullptr || rank(to) < rank(*best))) best = &to;
    // No tie reaches past a fresh stroke of its own key.
    if (to.start > end) break;
  }
  return best;
}

}  // namespace

std::vector<Tie> tiesOf(const Part& part) {
  std::vector<TimedNote> notes = timeline(part);
  std::vector<Tie> ties;
  for (std::size_t index = 0; index < notes.size(); ++index) {
    const Note& from = *notes[index].note;
    if (!from.tie_start) continue;
    const std::span<TimedNote> later = std::span(notes).subspan(index + 1);
    if (TimedNote* partner =
            from.tie_start_number ? statedPartnerOf(notes[index], later) : nextOfItsPitch(notes[index], later)) {
      partner->taken = true;
      ties.push_back({&from, partner->note});
    }
  }
  return ties;
}

void pairTies(Part& part) {
  std::set<const Note*> starts;
  std::set<const Note*> stops;
  for (const Tie& tie : tiesOf(part)) {
    starts.insert(tie.from);
    stops.insert(tie.to);
  }
  for (Measure& measure : part.measures) {
    for (Event& event : measure.events) {
      for (Note& note : event.notes) {
        note.tie_start = starts.contains(&note);
        note.tie_stop = stops.contains(&note);
      }
    }
  }
}

}  // namespace tafel::notation

#include "knowledge/score/system_reader.hpp"

#include "knowledge/odds.hpp"
#include "knowledge/score/bar_frame.hpp"
#include "knowledge/theory/voices.hpp"
#include "knowledge/vocabulary/form.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "knowledge/vocabulary/voices.hpp"

namespace tafel {
namespace {

using score::Event;
using score::Measure;

Accidental accidentalFor(const Pitch& pitch) {
  constexpr int kDouble = 2;  // semitones
  return static_cast<Accidental>(static_cast<int>(Accidental::Natural) + std::clamp(pitch.alter, -kDouble, kDouble));
}

}  // namespace

std::vector<TimedEvent> voicedEventsOf(const BoardView& board, const Ref<BarReading>& reading) {
  std::vector<TimedEvent> events = reading->events;
  for (const Ref<StaffVoices>& dealt : board.restingOn<StaffVoices>(reading)) {
    if (!dealt.accepted()) continue;
    for (int rank = 0; rank < std::ssize(dealt->voices); ++rank)
      for (const int index : dealt->voices[rank])
        events.at(index).voice = voiceOnStaff(dealt->staff, std::min(rank, kVoicesPerStaff - 1));
  }
  return events;
}

TiedHeads::TiedHeads(const BoardView& board) {
  for (const Ref<Tie>& tie : board.accepted<Tie>()) {
    from.insert(tie->from);
    to.insert(tie->to);
  }
}

SystemReader::SystemReader(const BoardView& board, HypothesisId strip, std::vector<int> staves, const TiedHeads& tied)
    : board_(board),
      tied_(tied),
      clefs_(board.accepted<StaffClef>(strip)),
      octave_lines_(board.accepted<OctaveLine>(strip)),
      staves_(std::move(staves)) {
  std::ranges::stable_sort(clefs_, {}, [](const Ref<StaffClef>& clef) { return clef->x; });
  for (const Ref<BeamGroup>& group : board.accepted<BeamGroup>(strip))
    for (const HypothesisId chord : group->chords) beam_groups_[chord] = group.id().value;
}

void SystemReader::fill(const Ref<Bar>& bar, bool first, bool last, Measure& measure) const {
  std::vector<TimedEvent> events;
  if (const auto reading = board_.winner<BarReading>(readingOf(bar))) {
    events = voicedEventsOf(board_, reading);
    measure.length = reading->length;
  }
  for (const TimedEvent& timed : events)
    if (std::optional<Event> event = eventOf(timed)) measure.events.push_back(std::move(*event));
  for (const Ref<BarRepeat>& repeat : board_.restingOn<BarRepeat>(bar))
    if (repeat.accepted() && isPlayed(repeat->staff)) measure.repeat_staves.push_back(staves_[repeat->staff]);
  // A clef past the system's last bar is a courtesy: the next system states it again.
  for (const Ref<StaffClef>& clef : clefs_) {
    if ((clef->x < bar->left && !first) || clef->x >= bar->right || !isPlayed(clef->staff)) continue;
    const std::optional<Duration> onset = clef->x <= bar->left ? Duration() : onsetAfter(events, clef->x, clef->staff);
    if (onset || !last)
      measure.clefs.push_back({staves_.at(clef->staff), onset.value_or(lengthOf(measure)), clef->clef});
  }
  for (const Ref<OctaveLine>& line : octave_lines_) {
    if (line->right < bar->left || line->left >= bar->right || !isPlayed(line->staff)) continue;
    const std::optional<Duration> start =
        line->left <= bar->left ? Duration() : onsetAfter(events, line->left, line->staff);
    const std::optional<Duration> stop = onsetAfter(events, line->right, line->staff);
    if (start && start != stop) measure.octave_shifts.push_back({staves_.at(line->staff), line->octaves, *start, stop});
  }
}

int SystemReader::voiceOf(const TimedEvent& timed) const {
  const int home = staffOfVoice(timed.voice);
  return timed.voice + kVoicesPerStaff * (isPlayed(home) ? staves_[home] - home : staves_[timed.staff] - timed.staff);
}

std::optional<Duration> SystemReader::onsetAfter(std::span<const TimedEvent> events, double x, int staff) const {
  std::optional<Duration> onset;
  for (const TimedEvent& event : events)
    if (event.staff == staff && board_.get(event.symbol).place.box.centre().x > x)
      onset = std::min(onset.value_or(event.onset), event.onset);
  return onset;
}

score::Origin SystemReader::originOf(HypothesisId id) const {
  const Hypothesis& source = board_.get(id);
  return {id.value, rounded(chanceOf(source.belief)), source.page, source.page_box};
}

std::optional<score::Note> SystemReader::noteOf(HypothesisId head, int staff) const {
  const auto pitch = board_.winner<NotePitch>(pitchOf(head));
  if (!pitch) return std::nullopt;
  // A note that has a sign shows that of its pitch, so the two never disagree.
  const Accidental sign = pitch->accidental == Accidental::None ? Accidental::None : accidentalFor(pitch->pitch);
  score::Note note{pitch->pitch, sign, {}, tied_.from.contains(head), tied_.to.contains(head), originOf(head)};
  if (const auto position = board_.winner<HeadPosition>(positionOf(head));
      position && position->staff != staff && isPlayed(position->staff))
    note.staff = staves_[position->staff];
  return note;
}

std::optional<Event> SystemReader::eventOf(const TimedEvent& timed) const {
  if (!isPlayed(timed.staff)) return std::nullopt;
  Event event;
  event.onset = timed.onset;
  event.value = timed.value;
  event.tuplet = timed.tuplet;
  event.tuplet_group = timed.tuplet_group;
  event.tuplet_printed = timed.tuplet_printed;
  event.voice = voiceOf(timed);
  event.staff = staves_[timed.staff];
  event.cue = timed.small && !timed.grace;
  event.whole_bar = timed.whole_bar;
  event.origin = originOf(timed.symbol);
  const auto chord = board_.get<Chord>(timed.symbol);
  if (!chord) return event;

  event.stem = chord->stem > 0 ? score::Stem::Up : chord->stem < 0 ? score::Stem::Down : score::Stem::None;
  if (const auto group = beam_groups_.find(chord); group != beam_groups_.end()) event.beam_group = group->second;
  if (timed.grace) {
    const auto tip = board_.get<StemTip>(chord->tip);
    event.grace = tip && tip->slash_odds > 0 ? score::Grace::Slashed : score::Grace::Plain;
  }
  for (const HypothesisId head : chord->heads)
    if (const std::optional<score::Note> note = noteOf(head, timed.staff)) event.notes.push_back(*note);
  if (event.notes.empty()) return std::nullopt;
  return event;
}

}  // namespace tafel

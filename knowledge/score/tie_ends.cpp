#include "knowledge/score/tie_ends.hpp"

#include <algorithm>

#include "knowledge/score/bar_frame.hpp"

namespace tafel {

TieEnds::TieEnds(const BoardView& board, std::vector<score::Part>& parts) : board_(board) {
  for (score::Part& part : parts)
    for (std::size_t bar = 0; bar < part.measures.size(); ++bar)
      for (score::Event& event : part.measures[bar].events) {
        // The notes of a repeated bar are copies of those before.
        if (std::ranges::count(part.measures[bar].repeat_staves, event.staff) > 0) continue;
        for (score::Note& note : event.notes) ends_[note.origin.hypothesis].push_back({&note, &event, &part, bar});
      }
}

const std::vector<TieEnds::End>& TieEnds::endsAt(HypothesisId head) const {
  static const std::vector<End> kNoEnds;
  const auto found = ends_.find(head.value);
  return found == ends_.end() ? kNoEnds : found->second;
}

Duration TieEnds::onsetOf(const End& to, const End& from) {
  return to.event->onset + (to.bar == from.bar ? Duration() : lengthOf(from.part->measures[from.bar]));
}

bool TieEnds::carriesAccidental(const Tie& tie, const End& from, const End& to) const {
  const auto is_pinned = [&](HypothesisId head) {
    return board_.winner<NotePitch>(pitchOf(head)).hypothesis().verdict == Verdict::kPinned;
  };
  return from.note->pitch.diatonic() == to.note->pitch.diatonic() && to.note->accidental == Accidental::None &&
         !is_pinned(tie.from) && !is_pinned(tie.to);
}

bool TieEnds::isStruckBetween(const End& from, const End& to) {
  const Duration release = from.event->onset + from.event->duration(), arrival = onsetOf(to, from);
  for (std::size_t bar = from.bar; bar <= to.bar && release < arrival; ++bar)
    for (const score::Event& event : from.part->measures[bar].events) {
      const Duration onset = onsetOf({.event = &event, .bar = bar}, from);
      const auto same_key = [&](const score::Note& note) { return note.pitch.midi() == from.note->pitch.midi(); };
      if (release < onset && onset < arrival && std::ranges::any_of(event.notes, same_key)) return true;
    }
  return false;
}

TieFault TieEnds::faultOf(const Ref<Tie>& tie, const End& from, const End& to) const {
  if (from.part != to.part || from.event == to.event || to.bar < from.bar || to.bar > from.bar + 1)
    return TieFault::kNotNext;
  if (from.note->pitch.midi() != to.note->pitch.midi() && !carriesAccidental(*tie, from, to))
    return TieFault::kPitchesDiffer;
  const Duration distance = onsetOf(to, from) - from.event->onset;
  if (distance < 0 || (distance == 0 && !from.event->isGrace())) return TieFault::kNotNext;
  const bool pinned = tie.hypothesis().verdict == Verdict::kPinned;
  return !pinned && isStruckBetween(from, to) ? TieFault::kStruckBetween : TieFault::kNone;
}

TieFault TieEnds::faultOf(const Ref<Tie>& tie) const {
  TieFault fault = TieFault::kEndMissing;
  for (const End& from : endsAt(tie->from))
    for (const End& to : endsAt(tie->to))
      if (fault != TieFault::kNone) fault = faultOf(tie, from, to);
  return fault;
}

const TieEnds::End* TieEnds::partnerOf(const Ref<Tie>& tie, const End& from) const {
  const auto rank = [&](const End& to) {
    return std::pair(onsetOf(to, from) != from.event->onset + from.event->duration(),
                     to.event->voice != from.event->voice);
  };
  const End* best = nullptr;
  for (const End& to : endsAt(tie->to))
    if (!to.note->tie_stop_number && to.note->pitch.midi() == from.note->pitch.midi() &&
        faultOf(tie, from, to) == TieFault::kNone && (best == nullptr || rank(to) < rank(*best)))
      best = &to;
  return best;
}

void TieEnds::joinAccepted() const {
  for (int number = 0; const Ref<Tie>& tie : board_.accepted<Tie>()) {
    const int before = number;
    for (const End& from : endsAt(tie->from))
      if (const End* to = partnerOf(tie, from)) from.note->tie_start_number = to->note->tie_stop_number = ++number;
    if (number == before) continue;
    // Of a head that two voices share, one may be left without a partner.
    for (const End& from : endsAt(tie->from)) from.note->tie_start = from.note->tie_start_number.has_value();
    for (const End& to : endsAt(tie->to)) to.note->tie_stop = to.note->tie_stop_number.has_value();
  }
}

}  // namespace tafel

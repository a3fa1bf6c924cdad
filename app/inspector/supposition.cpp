#include "app/inspector/supposition.hpp"

#include <algorithm>
#include <utility>

#include "knowledge/score/from_board.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/form.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel::inspector {
namespace {

constexpr Box kEverywhere{-1e9, -1e9, 1e9, 1e9};

Accidental printedBefore(const BoardView& board, const Ref<Bar>& bar, HypothesisId head) {
  for (const Ref<NoteAccidental>& sign : board.accepted<NoteAccidental>(bar.place()))
    if (sign->head == head) return sign->accidental;
  return Accidental::None;
}

/// That of the last accidental on this line or space before `x`, or else the key's.
int alterInForce(const BoardView& board, const Ref<Bar>& bar, const HeadPosition& at, double x, int letter) {
  const Ref<BarKey> key = board.winner<BarKey>(keyOf(bar));
  int alter = key ? key->key.alterOf(letter) : 0;
  double last = bar->left;
  for (const Ref<NoteAccidental>& sign : board.accepted<NoteAccidental>(bar.place())) {
    const Ref<HeadPosition> other = board.winner<HeadPosition>(positionOf(sign->head));
    if (!other || other->staff != at.staff || other->step != at.step) continue;
    if (const double other_x = board.get(sign->head).place.box.centre().x; last < other_x && other_x < x) {
      last = other_x;
      alter = alterOf(sign->accidental);
    }
  }
  return alter;
}

score::Measure standingAlone(const score::Part& part, std::size_t index) {
  score::Measure measure = part.measures[index];
  std::map<int, Clef> in_force;
  for (std::size_t before = 0; before <= index; ++before)
    for (const score::ClefChange& change : part.measures[before].clefs)
      if (before < index || change.onset == 0) in_force[change.staff] = change.clef;
  std::erase_if(measure.clefs, [](const score::ClefChange& change) { return change.onset == 0; });
  for (const auto& [staff, clef] : in_force) measure.clefs.insert(measure.clefs.begin(), {staff, Duration(), clef});
  measure.meter_printed = true;
  measure.new_movement = false;
  measure.multi_rest = 0;
  measure.ending = {};
  measure.directions.clear();
  measure.jumps.clear();
  for (score::Event& event : measure.events) {
    event.tuplet_printed = true;  // or two readings could look alike
    event.slurs.clear();
    event.lyrics.clear();
  }
  return measure;
}

}  // namespace

Supposition::Supposition(const BoardView& board, HypothesisId bar)
    : board_(board), bar_(bar), strip_(board.get(bar).place.frame) {}

const Hypothesis& Supposition::get(HypothesisId id) const {
  const auto found = edited_.find(id);
  return found != edited_.end() ? found->second : board_.get(id);
}

std::vector<HypothesisId> Supposition::find(std::string_view kind, const Region& region) const {
  if (kind == Strip::kKind) return {strip_};
  if (kind == StaffPlayer::kKind || region.frame || region.box || region.page_index) return board_.find(kind, region);
  std::vector<HypothesisId> found;
  for (const HypothesisId frame : {HypothesisId{}, board_.pageOf(bar_), strip_})
    for (const HypothesisId id : board_.find(kind, Place{frame, kEverywhere})) found.push_back(id);
  std::ranges::sort(found);
  return found;
}

std::span<const HypothesisId> Supposition::dependents(HypothesisId id) const {
  return id.value > board_.size() ? std::span<const HypothesisId>() : board_.dependents(id);
}

std::span<const HypothesisId> Supposition::everyClaimant(const Claim& claim) const {
  const auto made = pitches_.find(claim.about);
  if (made != pitches_.end() && claim.name == pitchOf(claim.about).name) return {&made->second, 1};
  return board_.everyClaimant(claim);
}

Hypothesis& Supposition::edit(HypothesisId id) { return edited_.try_emplace(id, get(id)).first->second; }

void Supposition::markForSpelling(const Hypothesis& changed) {
  if (changed.is<Head>()) to_spell_.insert(changed.id);
  if (const auto* position = changed.payload->as<HeadPosition>()) to_spell_.insert(position->head);
  if (const auto* sign = changed.payload->as<NoteAccidental>()) to_spell_.insert(sign->head);
  if (changed.is<StaffClef>() || changed.is<BarKey>() || changed.is<OctaveLine>())
    for (const Ref<Head>& head : board_.accepted<Head>(board_.get(bar_).place)) to_spell_.insert(head);
}

void Supposition::accept(HypothesisId id) {
  if (get(id).accepted() || get(id).isGoal()) return;
  edit(id).outcome.status = Status::kAccepted;
  markForSpelling(get(id));
  for (const HypothesisId rival : board_.rivals(id)) reject(rival);
  for (const HypothesisId support : board_.get(id).rests_on) accept(support);
  // A head that comes back needs its place on the staff.
  const std::vector<Ref<HeadPosition>> places = board_.claimants<HeadPosition>(positionOf(id));
  if (!places.empty() && !winner<HeadPosition>(positionOf(id)))
    accept(std::ranges::max(places, {}, &Ref<HeadPosition>::belief));
}

void Supposition::reject(HypothesisId id) {
  if (!get(id).accepted()) return;
  edit(id).outcome.status = Status::kBeaten;
  markForSpelling(get(id));
}

void Supposition::pin(HypothesisId id) {
  accept(id);
  if (get(id).is<PrintedValue>()) retime(id);
  for (const HypothesisId head : std::exchange(to_spell_, {})) respell(head);
}

void Supposition::refute(HypothesisId id) {
  reject(id);
  for (const HypothesisId head : std::exchange(to_spell_, {})) respell(head);
}

/// Gives a note of the accepted reading this value, and moves the rest of its voice along.
void Supposition::retime(HypothesisId value) {
  const Ref<BarReading> accepted = winner<BarReading>(readingOf(bar_));
  if (!accepted) return;
  const PrintedValue& printed = *get<PrintedValue>(value);
  BarReading reading = *accepted;
  const auto changed = std::ranges::find(reading.events, printed.symbol, &TimedEvent::symbol);
  if (changed == reading.events.end()) return;
  const Duration before = changed->duration();
  changed->value = printed.value;
  changed->grace = printed.grace;
  for (auto later = changed + 1; later != reading.events.end(); ++later)
    if (later->voice == changed->voice) later->onset += changed->duration() - before;
  edit(accepted).payload = std::make_shared<TypedPayload<BarReading>>(std::move(reading));
}

void Supposition::respell(HypothesisId head) {
  const Ref<HeadPosition> position = winner<HeadPosition>(positionOf(head));
  Hypothesis spelled = get(head);
  const double x = spelled.place.box.centre().x;
  const Ref<StaffClef> clef = position ? clefAt(accepted<StaffClef>(strip_), position->staff, x) : Ref<StaffClef>();
  if (!clef) return;
  const Ref<Bar> bar = get<Bar>(bar_);
  const Accidental printed = printedBefore(*this, bar, head);
  Pitch pitch = clef->clef.pitchAt(position->step);
  pitch.alter = printed != Accidental::None ? alterOf(printed) : alterInForce(*this, bar, *position, x, pitch.letter);
  for (const Ref<OctaveLine>& line : accepted<OctaveLine>(strip_))
    if (line->staff == position->staff && line->left <= x && x <= line->right) pitch.octave += line->octaves;

  // It keeps the head's outcome, so a refuted head has no pitch and is left out.
  spelled.id = pitches_.try_emplace(head, HypothesisId{size() + 1}).first->second;
  spelled.payload = std::make_shared<TypedPayload<NotePitch>>(NotePitch{head, pitch, printed});
  spelled.claims = {pitchOf(head)};
  edited_[spelled.id] = spelled;
}

Score Supposition::excerpt() const {
  Score alone;
  for (const score::Part& part : scoreFromBoard(*this).parts)
    for (std::size_t index = 0; index < part.measures.size(); ++index) {
      if (part.measures[index].origin.hypothesis != bar_.value) continue;
      score::Part& shown = alone.parts.emplace_back(part);
      shown.name.clear();
      shown.measures = {standingAlone(part, index)};
      break;
    }
  return alone;
}

}  // namespace tafel::inspector

#include "app/verdicts/written_score.hpp"

#include <algorithm>

#include "io/notation/tidy.hpp"
#include "knowledge/score/from_board.hpp"
#include "knowledge/score/staff_plan.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/marks.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

constexpr double kPastBarLine = 1;  // staff spaces

/// Whether a bar's reading has a chord or rest to the left of `x`.
bool soundsBefore(const BoardView& board, const Ref<Bar>& bar, double x) {
  const auto reading = board.winner<BarReading>(readingOf(bar));
  return reading && std::ranges::any_of(reading->events, [&](const TimedEvent& timed) {
           return board.get(timed.symbol).place.box.centre().x < x;
         });
}

}  // namespace

void WrittenScore::make() {
  if (score_) return;
  score_ = notation::tidied(scoreFromBoard(board_, {}));
  for (const score::Part& part : score_->parts)
    for (const score::Measure& each : part.measures) {
      measures_[each.origin.hypothesis] = &each;
      for (const score::Event& sound : each.events) {
        events_.emplace(sound.origin.hypothesis, &sound);
        for (const score::Note& head : sound.notes) notes_.emplace(head.origin.hypothesis, &head);
      }
    }
}

const score::Measure* WrittenScore::measure(HypothesisId bar) {
  make();
  const auto found = measures_.find(bar.value);
  return found == measures_.end() ? nullptr : found->second;
}

const score::Event* WrittenScore::event(HypothesisId symbol) {
  make();
  const auto found = events_.find(symbol.value);
  return found == events_.end() ? nullptr : found->second;
}

const score::Note* WrittenScore::note(HypothesisId head) {
  make();
  const auto found = notes_.find(head.value);
  return found == notes_.end() ? nullptr : found->second;
}

const score::Measure* WrittenScore::measureFrom(HypothesisId strip, double x) {
  bool reached = false;
  for (const Ref<Bar>& bar : barsInOrder(board_)) {
    if (bar.frame() == strip ? x < bar->right : reached) return measure(bar);
    reached = bar.frame() == strip;
  }
  return nullptr;
}

bool WrittenScore::showsTie(const Hypothesis& accepted) {
  const Ref<Tie> tie(accepted);
  make();
  for (auto [from, froms] = notes_.equal_range(tie->from.value); from != froms; ++from)
    for (auto [to, tos] = notes_.equal_range(tie->to.value); to != tos; ++to)
      if (from->second->tie_start_number && from->second->tie_start_number == to->second->tie_stop_number) return true;
  return false;
}

bool WrittenScore::showsBarLine(const Hypothesis& accepted) {
  const Ref<BarLine> line(accepted);
  for (const Ref<Bar>& bar : barsOf(board_, line.frame()))
    if (bar->right == line->x && bar->closed)
      return bar->closes == line->kind && measure(bar)->right.repeat == endsRepeat(line->kind);
  // It closes no bar, so it can only open one or stand after the last.
  const Ref<Bar> around = barAt(board_, line.frame(), line->x);
  if (around && soundsBefore(board_, around, line->x)) return false;
  if (line->kind != BarKind::kRepeatStart) return line->kind == BarKind::kSingle;
  const score::Measure* opened = measureFrom(line.frame(), line->x);
  return opened != nullptr && opened->left.repeat;
}

std::optional<bool> WrittenScore::showsNotes(const Hypothesis& accepted) {
  const auto is_written = [&](HypothesisId symbol) { return event(symbol) != nullptr; };
  if (accepted.is<Chord>() || accepted.is<Rest>()) return is_written(accepted.id);
  if (accepted.is<StemTip>() || accepted.is<RestSign>())
    return std::ranges::any_of(board_.dependents(accepted.id), is_written);
  if (accepted.is<Head>()) return note(accepted.id) != nullptr;
  if (accepted.is<Tie>()) return showsTie(accepted);
  if (const Ref<HeadPosition> position(accepted); position) return note(position->head) != nullptr;
  if (const Ref<NotePitch> pitch(accepted); pitch) return note(pitch->head) != nullptr;
  if (const Ref<NoteAccidental> sign(accepted); sign)
    return note(sign->head) != nullptr && note(sign->head)->accidental == sign->accidental;
  if (const Ref<PrintedValue> value(accepted); value)
    return is_written(value->symbol) && event(value->symbol)->value == value->value;
  if (const Ref<BarReading> reading(accepted); reading)
    return std::ranges::all_of(reading->events, [&](const TimedEvent& timed) {
      return is_written(timed.symbol) || playerOf(board_, reading.frame(), timed.staff) == Player::kNobody;
    });
  return std::nullopt;
}

std::optional<bool> WrittenScore::showsMark(const Hypothesis& accepted) {
  if (const Ref<Slur> slur(accepted); slur) {
    const score::Event *from = event(slur->from), *to = event(slur->to);
    return from != nullptr && to != nullptr && std::ranges::any_of(from->slurs, [&](const score::SlurEnd& end) {
             return end.start && std::ranges::count(to->slurs, end.number, &score::SlurEnd::number) > 0;
           });
  }
  if (const Ref<NoteMark> mark(accepted); mark)
    return event(mark->symbol) != nullptr && (!event(mark->symbol)->isRest() || mark->kind == MarkKind::kFermata);
  if (const Ref<TremoloMark> tremolo(accepted); tremolo)
    return event(tremolo->chord) != nullptr && event(tremolo->chord)->tremolo.kind != score::Tremolo::Kind::None;
  if (const Ref<Fingering> finger(accepted); finger) return note(finger->head) != nullptr;
  if (const Ref<Dynamic> dynamic(accepted); dynamic) return event(dynamic->at.symbol) != nullptr;
  if (const Ref<PedalMark> pedal(accepted); pedal) return event(pedal->at.symbol) != nullptr;
  if (const Ref<Hairpin> hairpin(accepted); hairpin)
    return event(hairpin->from.symbol) != nullptr && event(hairpin->to.symbol) != nullptr;
  return std::nullopt;
}

std::optional<bool> WrittenScore::showsForm(const Hypothesis& accepted) {
  if (accepted.is<BarLine>()) return showsBarLine(accepted);
  if (const Ref<TimeSignature> signature(accepted); signature) {
    const score::Measure* from = measureFrom(signature.frame(), signature->x);
    return from != nullptr && from->meter_printed && from->meter == signature->meter;
  }
  if (const Ref<KeySignature> signature(accepted); signature && signature->printed) {
    const score::Measure* from = measureFrom(signature.frame(), signature->x + kPastBarLine);
    return from != nullptr && from->key == signature->key;
  }
  if (const Ref<ShortBar> bar(accepted); bar)
    return measure(bar->bar) != nullptr && measure(bar->bar)->implicit == (bar->role == ShortBarRole::kUpbeat);
  if (const Ref<ImpliedRepeat> implied(accepted); implied)
    return measure(implied->bar) != nullptr && measure(implied->bar)->right.repeat == implied->repeats;
  if (const Ref<StavesPresent> present(accepted); present)
    return fitsPlan(board_, present, StaffPlan(board_, stripsWithBars(board_)));
  return std::nullopt;
}

bool WrittenScore::shows(const Hypothesis& accepted) {
  for (const auto family : {&WrittenScore::showsNotes, &WrittenScore::showsMark, &WrittenScore::showsForm})
    if (const std::optional<bool> shown = (this->*family)(accepted)) return *shown;
  return true;
}

}  // namespace tafel

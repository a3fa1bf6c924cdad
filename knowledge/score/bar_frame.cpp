#include "knowledge/score/bar_frame.hpp"

#include <algorithm>

#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel {
namespace {

using score::Measure;

score::BarLine rightLine(const Bar& bar) {
  using enum score::BarStyle;
  if (!bar.closed) return {Regular, false};
  if (endsRepeat(bar.closes)) return {Final, true};
  return {bar.closes == BarKind::kDouble ? Double : bar.closes == BarKind::kFinal ? Final : Regular, false};
}

/// Old plates open a repeat at the end of a system, and do not print it again in the next.
bool repeatOpensAfter(const BoardView& board, const Measure& measure) {
  const auto bar = board.get<Bar>(HypothesisId{static_cast<std::int32_t>(measure.origin.hypothesis)});
  return barsOf(board, bar.frame()).back() == bar &&
         std::ranges::any_of(board.accepted<BarLine>(bar.frame()), [&](const Ref<BarLine>& line) {
           return line->x >= bar->right && startsRepeat(line->kind);
         });
}

}  // namespace

Measure barFrame(const BoardView& board, const Ref<Bar>& bar, const Measure* previous) {
  Measure measure;
  measure.origin.hypothesis = bar.id().value;
  if (previous != nullptr) {
    measure.meter = previous->meter;
    measure.key = previous->key;
  }
  if (const auto meter = board.winner<BarMeter>(meterOf(bar))) {
    measure.meter = meter->meter;
    measure.meter_printed = meter->printed;
  }
  if (const auto key = board.winner<BarKey>(keyOf(bar))) measure.key = key->key;
  if (const auto reading = board.winner<BarReading>(readingOf(bar)); reading && barsCounted(board, bar) <= 1)
    measure.length = reading->length;
  if (startsRepeat(bar->opens) || (previous != nullptr && repeatOpensAfter(board, *previous)))
    measure.left = {score::BarStyle::HeavyLight, true};
  measure.right = rightLine(*bar);
  measure.new_movement =
      previous != nullptr && std::ranges::any_of(board.restingOn<MovementStart>(bar), &Ref<MovementStart>::accepted);
  return measure;
}

bool isShort(const Measure& frame) { return frame.length > 0 && frame.length < frame.meter.length(); }

UpbeatSign upbeatSignOf(const Measure& frame, const Measure* previous) {
  if (!isShort(frame)) return UpbeatSign::kNone;
  if (previous == nullptr) return UpbeatSign::kOpensPiece;
  if (frame.new_movement) return UpbeatSign::kOpensMovement;
  if (frame.meter_printed && previous->right.style != score::BarStyle::Regular) return UpbeatSign::kOpensNewMeter;
  const bool completes =
      !previous->implicit && isShort(*previous) && previous->length + frame.length == frame.meter.length();
  return completes ? UpbeatSign::kCompletesBar : UpbeatSign::kNone;
}

void giveRole(ShortBarRole role, Measure& frame) {
  frame.implicit = role == ShortBarRole::kUpbeat;
  if (role == ShortBarRole::kFilled) frame.length = std::max(frame.length, frame.meter.length());
}

Duration lengthOf(const Measure& measure) { return measure.length > 0 ? measure.length : measure.meter.length(); }

Duration writtenLengthOf(const Measure& measure) {
  constexpr Duration kThirtySecond{1, 8}, kEighth{1, 2};
  Duration length = lengthOf(measure);
  for (const score::Event& event : measure.events)
    if (!event.whole_bar) length = std::max(length, event.onset + event.duration());
  // MuseScore also miscounts a bar whose length is no whole number of 32nds.
  if ((length / kThirtySecond).den() == 1) return length;
  const Duration eighths = length / kEighth;
  return kEighth * (eighths.num() / eighths.den() + 1);
}

}  // namespace tafel

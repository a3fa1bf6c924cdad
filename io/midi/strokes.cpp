#include "io/midi/strokes.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <tuple>
#include <utility>

#include "io/midi/loudness.hpp"
#include "io/notation/bars.hpp"
#include "io/notation/ties.hpp"

namespace tafel::midi {
namespace {

using namespace score;
using notation::Slot;

constexpr Ticks kGraceLength = kTicksPerQuarter / 8;

/// A chord's time from the start of its bar, which is negative for a grace note before the first beat.
struct Touch {
  const Event* event = nullptr;
  Ticks start = 0;
  Ticks end = 0;
  bool tremolo = false;
};

void addTremolo(std::span<const Slot> slots, std::size_t index, std::vector<Touch>& touches) {
  const Slot& slot = slots[index];
  const Duration plain = NoteValue{std::min(std::max(slot.value.halvings, 2) + slot.tremolo.strokes, 8)}.length();
  const Duration step = slot.alternates() ? plain : plain * slot.tuplet.scale();
  const bool second = slot.tremolo.kind == Tremolo::Kind::Stop;
  const Duration end = slot.tremolo.kind == Tremolo::Kind::Start ? slots[index + 1].end() : slot.end();
  for (Duration at = second ? slots[index - 1].onset + step : slot.onset; at < end;
       at += step * (slot.alternates() ? 2 : 1))
    touches.push_back({slot.event, ticksOf(at), ticksOf(std::min(at + step, end)), true});
}

/// In order of time, so that a tie's start comes before its stop.
std::vector<Touch> touchesOf(const notation::Bar& bar) {
  std::vector<Touch> touches;
  for (const notation::Voice& voice : bar.voices) {
    const std::span<const Slot> slots = voice.slots;
    for (std::size_t index = 0; index < slots.size(); ++index) {
      const Slot& slot = slots[index];
      if (slot.isRest()) continue;
      if (slot.isGrace()) {
        const Ticks start = ticksOf(slot.onset) - kGraceLength * notation::gracesFrom(slots.subspan(index));
        touches.push_back({slot.event, start, start + kGraceLength});
      } else if (slot.tremolo.kind != Tremolo::Kind::None) {
        addTremolo(slots, index, touches);
      } else {
        touches.push_back({slot.event, ticksOf(slot.onset), ticksOf(slot.end())});
      }
    }
  }
  std::ranges::stable_sort(touches, {}, &Touch::start);
  return touches;
}

/// Two voices that strike a key together strike it once. A key that is struck again comes up first.
std::vector<Stroke> separated(std::vector<Stroke> strokes) {
  std::ranges::stable_sort(strokes, {},
                           [](const Stroke& each) { return std::tuple(each.staff, each.key, each.start); });
  std::vector<Stroke> kept;
  for (Stroke stroke : strokes) {
    if (!kept.empty() && kept.back().staff == stroke.staff && kept.back().key == stroke.key) {
      stroke.end = std::max(stroke.end, kept.back().end);
      kept.back().end = std::min(kept.back().end, stroke.start);
      if (kept.back().start == stroke.start) kept.pop_back();
    }
    kept.push_back(stroke);
  }
  return kept;
}

}  // namespace

std::vector<Stroke> strokesOf(const Part& part, const std::vector<PlayedBar>& played) {
  const std::vector<notation::Bar> bars = notation::barsOf(part, notation::Fill::LeadingVoices);
  const Loudness loudness(part);
  std::map<const Note*, const Note*> tied_to;
  for (const notation::Tie& tie : notation::tiesOf(part)) tied_to[tie.from] = tie.to;

  std::vector<Stroke> strokes;
  // The strokes that a note is to prolong. A tie reaches into the next bar played, and no further.
  std::map<const Note*, std::size_t> held;
  for (const auto& [bar, bar_start] : played) {
    auto arriving = std::exchange(held, {});
    for (const Touch& touch : touchesOf(bars[bar])) {
      const Event& event = *touch.event;
      const Ticks start = std::max<Ticks>(bar_start + touch.start, 0);
      const Ticks end = std::max(bar_start + touch.end, start + (event.isGrace() ? kGraceLength : 1));
      for (const Note& note : event.notes) {
        const auto tie = held.contains(&note) ? held.extract(&note) : arriving.extract(&note);
        const std::size_t index = tie && !touch.tremolo ? tie.mapped() : strokes.size();
        if (index == strokes.size())
          strokes.push_back({event.staff, note.pitch.midi(), loudness.velocityOf(event, bar), start, end});
        strokes[index].end = std::max(strokes[index].end, end);
        if (tied_to.contains(&note) && !touch.tremolo) held[tied_to[&note]] = index;
      }
    }
  }
  return separated(std::move(strokes));
}

}  // namespace tafel::midi

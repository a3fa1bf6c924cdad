#include "io/notation/rhythm.hpp"

#include <algorithm>
#include <optional>
#include <span>

#include "io/notation/time_grid.hpp"

namespace tafel::notation {
namespace {

constexpr int kShortestRest = 8;  // halvings
constexpr int kShortestUnit = 7;  // of a tuplet, in halvings

/// The time that one tuplet bracket spans, and how many slots lie in it.
struct Frame {
  Duration start;
  Duration end;
  std::size_t slots = 0;
};

bool restsFill(Duration gap) { return (gap / NoteValue{kShortestRest}.length()).den() == 1; }

bool isPowerOfTwo(Duration length) { return isBinary(length) && std::has_single_bit<std::uint64_t>(length.num()); }

/// Looks for a complete tuplet that holds the first of `slots` and lies between `from` and `to`.
class FrameSearch {
 public:
  FrameSearch(std::span<const Slot> slots, Duration from, Duration to)
      : slots_(slots), tuplet_(slots.front().tuplet), from_(from), to_(to) {}

  std::optional<Frame> best() const {
    if (const auto frame = asGrouped()) return frame;
    // A unit shorter than every note is legal but reads oddly, so it comes last.
    for (const bool fine_units : {false, true})
      for (int halvings = kShortestUnit; halvings >= 0; --halvings)
        if (const auto frame = withUnit(NoteValue{halvings}.length(), fine_units)) return frame;
    return std::nullopt;
  }

 private:
  std::optional<Frame> asGrouped() const {
    const int group = slots_.front().event->tuplet_group;
    if (group < 0) return std::nullopt;
    Duration end;
    for (const Slot& slot : slots_)
      if (!slot.isGrace() && slot.event->tuplet_group == group) end = slot.end();
    const Duration start = slots_.front().onset;
    return isPowerOfTwo((end - start) / tuplet_.normal) ? check(start, end) : std::nullopt;
  }

  std::optional<Frame> withUnit(Duration unit, bool fine_units) const {
    const Duration length = unit * tuplet_.normal;
    const Duration onset = slots_.front().onset;
    for (const Duration start : {onset, roundDown(onset, length), roundDown(onset, unit), from_}) {
      const auto frame = check(start, start + length);
      if (frame && (fine_units || holdsNoteOf(*frame, unit))) return frame;
    }
    return std::nullopt;
  }

  bool holdsNoteOf(const Frame& frame, Duration unit) const {
    return std::ranges::any_of(slots_.first(frame.slots), [unit](const Slot& slot) {
      return !slot.isGrace() && NoteValue{slot.value.halvings}.length() <= unit;
    });
  }

  std::optional<Frame> check(Duration start, Duration end) const {
    if (!isBinary(start) || start < from_ || end > to_ || end < slots_.front().end()) return std::nullopt;
    Frame frame{start, end};
    for (const Slot& slot : slots_) {
      if (slot.onset >= end) break;
      const bool belongs = slot.isGrace() || (slot.tuplet == tuplet_ && !slot.alternates());
      const bool on_grid =
          restsFill((slot.onset - start) / tuplet_.scale()) && restsFill(slot.length / tuplet_.scale());
      if (!belongs || slot.end() > end || !on_grid) return std::nullopt;
      ++frame.slots;
    }
    return frame;
  }

  std::span<const Slot> slots_;
  Tuplet tuplet_;
  Duration from_;
  Duration to_;
};

/// The adjoining slots of one ratio, as an incomplete tuplet.
Frame runOf(std::span<const Slot> slots) {
  Frame frame{slots.front().onset, slots.front().onset};
  for (const Slot& slot : slots) {
    const bool belongs = slot.isGrace() || (slot.tuplet == slots.front().tuplet && !slot.alternates());
    if (slot.onset != frame.end || !belongs) break;
    frame = {frame.start, slot.end(), frame.slots + 1};
    if (isBinary(frame.end)) break;
  }
  return frame;
}

/// Builds a voice from left to right.
class Filler {
 public:
  Duration now() const { return now_; }
  std::vector<Slot> take() { return std::move(slots_); }

  void addPlain(const Slot& slot) {
    fillTo(slot.onset);
    add(slot);
  }

  void addTuplet(const Frame& frame, std::span<const Slot> members) {
    fillTo(frame.start);
    const std::size_t first = slots_.size();
    const Tuplet tuplet = members.front().tuplet;
    for (const Slot& slot : members) {
      addRests(slot.onset, tuplet);
      add(slot);
    }
    addRests(frame.end, tuplet);
    bracket(first, members.front().event->tuplet_printed);
  }

  void fillTo(Duration time) {
    const Duration gap = time - now_;
    if (restsFill(gap)) return addRests(time, {});
    // No plain rests add up to this gap. Those of a tuplet do, if its number is the odd part of the gap's denominator,
    // doubled until the rests are long enough to have a name.
    const auto odd = static_cast<std::uint64_t>(gap.den()) >> std::countr_zero<std::uint64_t>(gap.den());
    Tuplet tuplet{static_cast<int>(odd), static_cast<int>(std::bit_floor(odd))};
    while (!restsFill(gap / tuplet.scale())) tuplet.actual *= 2;
    const std::size_t first = slots_.size();
    addRests(time, tuplet);
    bracket(first, false);
  }

 private:
  void add(const Slot& slot) {
    slots_.push_back(slot);
    now_ = slot.end();
  }

  void addRests(Duration until, Tuplet tuplet) {
    // No whole rests: readers take them to fill the bar.
    for (int halvings = 1; halvings <= kShortestRest; ++halvings) {
      const NoteValue value{halvings};
      const Duration length = value.length() * tuplet.scale();
      while (now_ + length <= until) add({now_, length, value, tuplet});
    }
  }

  void bracket(std::size_t first, bool shown) {
    Slot* last = nullptr;
    for (Slot& slot : std::span(slots_).subspan(first)) {
      if (slot.isGrace()) continue;
      slot.tuplet_start = last == nullptr;
      slot.tuplet_shown = shown;
      last = &slot;
    }
    if (last != nullptr) last->tuplet_stop = true;
  }

  std::vector<Slot> slots_;
  Duration now_;
};

}  // namespace

void completeRhythm(Voice& voice, Duration bar_length, bool to_end) {
  Filler filler;
  for (std::span<const Slot> ahead = voice.slots; !ahead.empty();) {
    if (ahead.front().tuplet.plain() || ahead.front().alternates()) {
      filler.addPlain(ahead.front());
      ahead = ahead.subspan(1);
      continue;
    }
    const Frame frame = FrameSearch(ahead, filler.now(), bar_length).best().value_or(runOf(ahead));
    filler.addTuplet(frame, ahead.first(frame.slots));
    ahead = ahead.subspan(frame.slots);
  }
  if (to_end) filler.fillTo(bar_length);
  voice.slots = filler.take();
}

}  // namespace tafel::notation

#include "io/notation/voices.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace tafel::notation {
namespace {

using namespace score;

// MuseScore orders a staff's voices as text, so no staff may have both 9 and 10, and spare voices must sort last.
constexpr int kSpareVoices = 900;
int voiceNumber(int staff, int rank) { return voiceOnStaff(staff, rank) + (staff < 2 ? 1 : 2); }

/// Readers stretch a whole-bar rest to the meter, so in an irregular bar it becomes a plain rest that fits.
Slot wholeBarSlot(const Event& event, const Measure& measure) {
  if (measure.length == measure.meter.length()) return {.length = measure.length, .event = &event, .whole_bar = true};
  const Duration room = std::min(measure.length, measure.meter.length());
  NoteValue value = NoteValue::of(room).value_or(NoteValue{1});
  while (value.length() > room) ++value.halvings;
  return {.length = value.length(), .value = value, .event = &event};
}

Slot slotOf(const Event& event, const Measure& measure) {
  if (event.whole_bar) return wholeBarSlot(event, measure);
  return {event.onset, event.duration(), event.value, event.tuplet, &event};
}

/// A grace note has no length, so it fits anywhere but inside another slot.
bool fits(const Voice& voice, const Slot& slot) {
  return std::ranges::none_of(voice.slots, [&](const Slot& other) {
    return (slot.onset < other.end() && other.onset < slot.end()) || other.whole_bar;
  });
}

class Dealer {
 public:
  explicit Dealer(int staves) : staves_(staves) {
    for (int staff = 0; staff < staves; ++staff)
      for (int rank = 0; rank < kVoicesPerStaff; ++rank)
        voices_.push_back({staff, voiceNumber(staff, rank), rank == 0});
  }

  /// Puts a line of music in the first empty voice of its staff. Returns the slots that found no place there.
  std::vector<Slot> addLine(const std::vector<Slot>& line) {
    Voice* voice = firstWhere(homeStaff(line), [](const Voice& candidate) { return candidate.slots.empty(); });
    if (voice == nullptr) return line;
    std::vector<Slot> displaced;
    for (const Slot& slot : line) (fits(*voice, slot) ? voice->slots : displaced).push_back(slot);
    return displaced;
  }

  /// Puts a slot wherever there is room: on its own staff, else on a neighbour, else in a voice beyond the usual ones.
  void addStray(const Slot& slot) {
    const int staff = slot.event->staff;
    const auto has_room = [&](const Voice& voice) { return fits(voice, slot); };
    Voice* voice = firstWhere(staff, has_room);
    // A rest adds nothing to a crowded staff.
    if (voice == nullptr && slot.event->isRest()) return;
    if (voice == nullptr) voice = firstWhere(staff + 1, has_room);
    if (voice == nullptr) voice = firstWhere(staff - 1, has_room);
    if (voice == nullptr) voice = &voices_.emplace_back(Voice{staff, kSpareVoices + static_cast<int>(voices_.size())});
    voice->slots.push_back(slot);
  }

  /// Puts a grace note before a chord at its onset, if possible of its own line.
  void addGrace(const Slot& grace) {
    const Event& event = *grace.event;
    Voice* best = nullptr;
    std::pair best_likeness{false, false};
    for (Voice& voice : voices_) {
      for (const Slot& slot : voice.slots) {
        if (slot.onset != grace.onset || slot.event->isRest()) continue;
        const std::pair likeness{slot.event->voice == event.voice, slot.event->staff == event.staff};
        if (likeness > best_likeness) std::tie(best, best_likeness) = std::tuple(&voice, likeness);
      }
    }
    if (best == nullptr) return addStray(grace);
    best->slots.push_back(grace);
  }

  std::vector<Voice> finish() {
    std::erase_if(voices_, [](const Voice& voice) { return voice.slots.empty() && !voice.leads; });
    for (Voice& voice : voices_)
      std::ranges::stable_sort(voice.slots, {}, [](const Slot& slot) { return std::tuple(slot.onset, slot.length); });
    return std::move(voices_);
  }

 private:
  int homeStaff(const std::vector<Slot>& line) const {
    std::vector<int> events(staves_);
    for (const Slot& slot : line) ++events[slot.event->staff];
    return static_cast<int>(std::ranges::max_element(events) - events.begin());
  }

  template <class Test>
  Voice* firstWhere(int staff, Test test) {
    for (Voice& voice : voices_)
      if (voice.staff == staff && test(voice)) return &voice;
    return nullptr;
  }

  int staves_;
  std::vector<Voice> voices_;
};

}  // namespace

int gracesFrom(std::span<const Slot> slots) {
  const auto goes_on = [&](const Slot& slot) { return slot.isGrace() && slot.onset == slots.front().onset; };
  return static_cast<int>(std::ranges::find_if_not(slots, goes_on) - slots.begin());
}

std::vector<Voice> dealVoices(const Measure& measure, int staves) {
  // A whole-bar rest is a line by itself, so that it never pushes its voice's notes aside.
  std::map<std::pair<int, int>, std::vector<Slot>> lines;
  std::vector<Slot> graces;
  for (const Event& event : measure.events) {
    auto& line = event.isGrace() ? graces : lines[{event.voice, event.whole_bar ? event.staff : -1}];
    line.push_back(slotOf(event, measure));
  }

  Dealer dealer(staves);
  std::vector<Slot> strays;
  for (auto& [label, line] : lines) {
    std::ranges::stable_sort(line, {}, &Slot::onset);
    std::ranges::copy(dealer.addLine(line), std::back_inserter(strays));
  }
  std::ranges::stable_sort(strays, {}, [](const Slot& slot) { return std::tuple(slot.event->isRest(), slot.onset); });
  for (const Slot& slot : strays) dealer.addStray(slot);
  for (const Slot& grace : graces) dealer.addGrace(grace);
  return dealer.finish();
}

}  // namespace tafel::notation

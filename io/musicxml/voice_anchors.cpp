#include "io/musicxml/voice_anchors.hpp"

#include <algorithm>
#include <map>

namespace tafel::musicxml {
namespace {

using namespace notation;

/// Where one voice's notes and rests lie, over the whole part.
struct Presence {
  int home = 0;
  std::vector<int> on_staff;

  /// The other staff that has at least as many as its own; else its own.
  int drawnTo() const {
    int most = home;
    for (int staff = 0; staff < std::ssize(on_staff); ++staff)
      if (staff != home && on_staff[staff] >= on_staff[most]) most = staff;
    return most;
  }
};

/// Readers may count a chord once or by its notes, so each is counted in the way that is worse for its home.
std::map<int, Presence> presenceOf(const std::vector<Bar>& bars, int staves) {
  std::map<int, Presence> by_number;
  for (const Bar& bar : bars) {
    for (const Voice& voice : bar.voices) {
      Presence& presence =
          by_number.try_emplace(voice.number, Presence{voice.staff, std::vector<int>(staves)}).first->second;
      for (const Slot& slot : voice.slots) {
        const int staff = slot.event != nullptr ? slot.event->staff : voice.staff;
        if (staff != voice.staff)
          presence.on_staff[staff] += std::max<int>(1, std::ssize(slot.event->notes));
        else if (slot.event != nullptr || voice.leads)
          ++presence.on_staff[staff];
      }
    }
  }
  return by_number;
}

void anchor(int number, Presence presence, std::vector<Bar>& bars) {
  for (Bar& bar : bars) {
    if (presence.drawnTo() == presence.home) return;
    if (std::ranges::count(bar.voices, number, &Voice::number) > 0) continue;
    const auto next = std::ranges::upper_bound(bar.voices, number, {}, &Voice::number);
    bar.voices.insert(next, {presence.home, number, false, {{.length = bar.measure->length, .whole_bar = true}}});
    ++presence.on_staff[presence.home];
  }
}

}  // namespace

void anchorBorrowedVoices(std::vector<Bar>& bars, int staves) {
  const std::map<int, Presence> presences = presenceOf(bars, staves);
  // A voice that is drawn away may still end up at home, so it counts on both staves.
  std::vector<int> crowd(staves);
  for (const auto& [number, presence] : presences) {
    ++crowd[presence.home];
    if (presence.drawnTo() != presence.home) ++crowd[presence.drawnTo()];
  }
  for (const auto& [number, presence] : presences)
    if (crowd[presence.drawnTo()] > notation::kVoicesPerStaff) anchor(number, presence, bars);
}

}  // namespace tafel::musicxml

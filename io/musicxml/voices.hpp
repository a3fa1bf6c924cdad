#pragma once

#include <string_view>
#include <vector>

#include "knowledge/score/score.hpp"

namespace tafel::musicxml {

/// What notation programs allow.
inline constexpr int kVoicesPerStaff = 4;

/// A stretch of a voice: an event, or else an invisible rest.
struct Slot {
  Duration onset;
  Duration length;
  NoteValue value;
  Tuplet tuplet;
  const score::Event* event = nullptr;
  bool whole_bar = false;
  bool tuplet_start = false;
  bool tuplet_stop = false;
  bool tuplet_shown = false;
  std::vector<std::string_view> beams;  ///< MusicXML's word for each level

  Duration end() const { return onset + length; }
  bool isGrace() const { return event != nullptr && event->isGrace(); }
};

/// Slots in order of time, none overlapping.
struct Voice {
  int staff = 0;
  int number = 1;      ///< MusicXML's: 1 to 4 on the first staff, 5 to 8 on the second
  bool leads = false;  ///< the first voice of its staff, which has to fill the bar
  std::vector<Slot> slots;
};

/// Deals a tidied bar's events to voices, ordered by number. Every staff has its leading voice, even if empty. An event
/// that overlaps another of its voice moves to a free one. The slots point into `measure`.
std::vector<Voice> dealVoices(const score::Measure& measure, int staves);

}  // namespace tafel::musicxml

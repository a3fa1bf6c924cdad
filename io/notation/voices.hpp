#pragma once

#include <span>
#include <vector>

#include "knowledge/score/score.hpp"
#include "knowledge/theory/voices.hpp"

namespace tafel::notation {

using tafel::kVoicesPerStaff;

enum class Beam { Begin, Continue, End, ForwardHook, BackwardHook };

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
  std::vector<Beam> beams;  ///< for each level
  score::Tremolo tremolo;   ///< the event's, unless that lacks its partner

  Duration end() const { return onset + length; }
  bool isGrace() const { return event != nullptr && event->isGrace(); }
  bool isRest() const { return event == nullptr || event->isRest(); }
  /// One chord of a two-chord tremolo, whose ratio is no tuplet to be bracketed.
  bool alternates() const {
    return tremolo.kind == score::Tremolo::Kind::Start || tremolo.kind == score::Tremolo::Kind::Stop;
  }
};

/// How many grace notes follow each other at one onset from the first of `slots` on.
int gracesFrom(std::span<const Slot> slots);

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

}  // namespace tafel::notation

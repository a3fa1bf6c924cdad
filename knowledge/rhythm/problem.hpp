#pragma once

#include <optional>

#include "knowledge/rhythm/bar_events.hpp"
#include "knowledge/rhythm/figures.hpp"
#include "knowledge/rhythm/weights.hpp"

namespace tafel::rhythm {

/// What a bar is measured against. With no meter, any length will do.
struct Frame {
  std::optional<Meter> meter;
  bool may_be_upbeat = false;
  bool may_be_short = false;
};

/// What a reading makes of one event.
struct Placement {
  int option = 0;
  Ticks onset = 0;
  Tuplet tuplet{};
  bool tuplet_printed = false;
  int line = -1;  ///< the run of events, each starting as the last ends, that it belongs to
};

/// A bar to be read, and all that its readings are judged by.
struct Problem {
  const BarEvents& bar;
  const Frame& frame;
  const Weights& weights;
  const Figures* figures = nullptr;  ///< of the bars around, if they are to guide the search
  // The search asks for these at every step.
  Ticks bar_length = frame.meter ? ticksOf(frame.meter->length()) : 0;
  Ticks beat = frame.meter ? ticksOf(frame.meter->beat()) : 0;
  bool has_duplets = mayHaveDuplets();

  Ticks length() const { return bar_length; }
  const Event& event(int index) const { return bar.events[index]; }
  /// Whether any note or rest may be part of a duplet, and not only a pair under one beam.
  bool mayHaveDuplets() const;
};

}  // namespace tafel::rhythm

#pragma once

// What a bar means in time. Each of these is about one bar, and has that bar's place.

#include <string>
#include <vector>

#include "blackboard/hypothesis.hpp"
#include "knowledge/theory/duration.hpp"

namespace tafel {

/// How well a bar's notes make up each length, whatever the meter.
struct BarLengths {
  static constexpr std::string_view kKind = "bar-lengths";
  static constexpr Layer kLayer = Layer::kMeaning;

  std::vector<Duration> lengths;     ///< the likeliest first; none if the bar has only whole rests
  std::vector<double> scores;        ///< log-odds against the likeliest
  std::vector<bool> unmarked;        ///< whether that length needs triplets that no number marks
  double compound_odds = 0;          ///< that its beams group in threes
  std::vector<HypothesisId> values;  ///< those that it was measured from

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("lengths", lengths);
    v("scores", scores);
    v("unmarked", unmarked);
    v("compound_odds", compound_odds);
    v("values", values);
  }
};

/// The meter in force in a bar.
struct BarMeter {
  static constexpr std::string_view kKind = "bar-meter";
  static constexpr Layer kLayer = Layer::kMeaning;

  Meter meter;
  bool printed = false;         ///< a time signature announces it at this bar
  bool opens_section = false;   ///< so it may be an upbeat
  bool closes_section = false;  ///< so it may lack what an upbeat gives

  std::string describe() const { return "meter " + meter.name(); }
  template <class V>
  void fields(V& v) {
    v("meter", meter);
    v("printed", printed);
    v("opens_section", opens_section);
    v("closes_section", closes_section);
  }
};

/// A chord or rest placed in time.
struct TimedEvent {
  HypothesisId symbol;
  Duration onset;  ///< a grace note has that of the note that it precedes
  NoteValue value;
  Tuplet tuplet;
  int tuplet_group = -1;
  bool tuplet_printed = false;
  int staff = 0;
  int voice = 0;  ///< from 0 to 3 if it begins on the top staff, 4 to 7 on the next, and so on
  bool grace = false;
  bool small = false;
  bool whole_bar = false;  ///< a rest that fills the bar

  Duration duration() const { return grace ? Duration() : value.length() * tuplet.scale(); }
  template <class V>
  void fields(V& v) {
    v("symbol", symbol);
    v("onset", onset);
    v("value", value);
    v("tuplet", tuplet);
    v("tuplet_group", tuplet_group);
    v("tuplet_printed", tuplet_printed);
    v("staff", staff);
    v("voice", voice);
    v("grace", grace);
    v("small", small);
    v("whole_bar", whole_bar);
  }
};

/// One way to read a bar's rhythm. It rests on the symbols and values that it uses.
struct BarReading {
  static constexpr std::string_view kKind = "reading";
  static constexpr Layer kLayer = Layer::kMeaning;

  Duration length;
  bool fits = true;                ///< it fills the meter, or is short where a bar may be
  std::vector<TimedEvent> events;  ///< from the left

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("length", length);
    v("fits", fits);
    v("events", events);
  }
};

inline Claim lengthsOf(HypothesisId bar) { return needed("lengths", bar); }
inline Claim meterOf(HypothesisId bar) { return needed("meter", bar); }
inline Claim readingOf(HypothesisId bar) { return needed("reading", bar); }

/// Goal: the best reading of a bar is too short or too long, or adds up only by force.
struct BarMissesMeter {
  static constexpr std::string_view kKind = "bar-misses-meter";
  static constexpr Layer kLayer = Layer::kGoal;

  HypothesisId bar;
  HypothesisId reading;
  Duration surplus;  ///< in quarters; 0 if the length is right but the voices do not agree

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("bar", bar);
    v("reading", reading);
    v("surplus", surplus);
  }
};

}  // namespace tafel

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "knowledge/theory/duration.hpp"
#include "knowledge/theory/pitch.hpp"

/// What was read, as plain data for the writers. It need not be consistent: bars may be short or overfull, events may
/// overlap, ties and spans may lack an end. Staves count from 0 at the top of their part.
namespace tafel::score {

/// Where on the board a thing came from.
struct Origin {
  std::int64_t hypothesis = -1;  ///< negative if none
  double confidence = 1;
};

struct Note {
  Pitch pitch;                               ///< as it sounds, octave lines applied
  Accidental accidental = Accidental::None;  ///< as printed
  std::optional<int> staff;                  ///< if not the event's: a chord across staves
  bool tie_start = false;
  bool tie_stop = false;
  Origin origin;
};

enum class Stem { None, Up, Down };
enum class Grace { None, Plain, Slashed };

/// A chord, a single note or a rest.
struct Event {
  Duration onset;  ///< from the bar's start; a grace note has that of the note that it precedes
  NoteValue value;
  Tuplet tuplet;
  int tuplet_group = -1;       ///< shared by the events of one bracket in this bar; if negative, the writer groups them
  bool tuplet_printed = true;  ///< false if the page shows no number
  int voice = 0;               ///< any label, one per line of music in the part; writers renumber
  int staff = 0;
  Stem stem = Stem::None;
  int beam_group = -1;        ///< shared by the events under one beam in this bar; negative if none
  Grace grace = Grace::None;  ///< grace notes at one onset keep their order in `Measure::events`
  bool cue = false;           ///< printed small, but takes time
  bool whole_bar = false;     ///< a rest that fills the bar, whatever its value
  std::vector<Note> notes;    ///< empty for a rest
  Origin origin;

  bool isRest() const { return notes.empty(); }
  bool isGrace() const { return grace != Grace::None; }
  Duration duration() const { return isGrace() ? Duration() : value.length() * tuplet.scale(); }
};

/// The clef of a staff from `onset` on. Restating the clef in force is harmless.
struct ClefChange {
  int staff = 0;
  Duration onset;
  Clef clef;
};

/// This bar's stretch of an octave line. It covers the onsets in [start, stop).
struct OctaveShift {
  int staff = 0;
  int octaves = 1;  ///< how much higher the notes sound than printed: 1 for 8va, -1 for 8vb, 2 for 15ma
  Duration start;
  std::optional<Duration> stop;  ///< none: to the bar's end, joining a like stretch that starts the next bar
};

enum class BarStyle { Regular, Double, Final, HeavyLight, HeavyHeavy, Dashed, None };

struct BarLine {
  BarStyle style = BarStyle::Regular;
  bool repeat = false;  ///< forward on a bar's left, backward on its right
};

struct Measure {
  Meter meter;                 ///< in force in this bar
  bool meter_printed = false;  ///< a time signature stands here
  Key key;                     ///< in force in this bar
  std::vector<ClefChange> clefs;
  bool implicit = false;  ///< an upbeat, or the rest of a split bar: it has no number of its own
  Duration length;        ///< the actual length; 0 for the meter's. Events that run past it lengthen the bar
  bool new_system = false;
  bool new_page = false;
  BarLine left;
  BarLine right;
  std::vector<OctaveShift> octave_shifts;
  std::vector<Event> events;  ///< of all voices, in any order
  Origin origin;
};

struct Part {
  std::string name = "Piano";
  int staves = 2;
  std::vector<Measure> measures;
};

struct Score {
  std::string title;
  std::string composer;
  std::vector<Part> parts;
};

}  // namespace tafel::score

namespace tafel {
using score::Score;
}  // namespace tafel

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "blackboard/geometry.hpp"
#include "knowledge/theory/duration.hpp"
#include "knowledge/theory/pitch.hpp"

/// What was read, as plain data for the writers. It need not be consistent: bars may be short or overfull, events may
/// overlap, ties and spans may lack an end. Staves count from 0 at the top of their part.
namespace tafel::score {

/// Where on the board a thing came from.
struct Origin {
  std::int64_t hypothesis = -1;  ///< negative if none
  double confidence = 1;
  int page = -1;  ///< an index into `Score::pages`; negative if it is on none
  Box box;        ///< in that page's pixels
};

/// Fa, Sol, La and Mi are the heads of four-shape notation.
enum class HeadForm { Usual, Fa, Sol, La, Mi, Square, Diamond };

struct Note {
  Pitch pitch;                               ///< as it sounds, octave lines applied
  Accidental accidental = Accidental::None;  ///< as printed
  std::optional<int> staff;                  ///< if not the event's: a chord across staves
  bool tie_start = false;
  bool tie_stop = false;
  Origin origin;
  std::string fingering;
  HeadForm head = HeadForm::Usual;
  /// The two ends of a tie share a number that no other tie of the part has. For a start without one, the writers take
  /// the next note of its pitch.
  std::optional<int> tie_start_number{};
  std::optional<int> tie_stop_number{};
  double chance = 1;  ///< that its pitch, onset and duration are all right
};

enum class Placement { Unknown, Above, Below };

/// A sign that belongs to one chord or rest.
struct Mark {
  enum class Kind {
    Staccato,
    Staccatissimo,
    Accent,
    Marcato,
    Tenuto,
    Fermata,
    Trill,
    Turn,
    Mordent,
    InvertedMordent,
    Arpeggio
  };
  Kind kind = Kind::Staccato;
  Placement placement = Placement::Unknown;
};

/// A sign that Tafel has no kind for, such as one that a rules file teaches.
struct NamedMark {
  std::string name;
  Placement placement = Placement::Unknown;
};

/// A note's share in a neume of plainsong.
struct NeumePart {
  std::string name;  ///< "punctum", "podatus", ...; empty outside plainsong
  int index = 0;     ///< among the neume's notes as they are sung
  int size = 1;
};

/// One end of a slur. Its two ends share a number that no other slur of the part has.
struct SlurEnd {
  int number = 0;
  bool start = true;
  Placement placement = Placement::Unknown;
};

/// Each chord of a two-chord tremolo is printed with the value of the pair, and has the tuplet 2:1.
struct Tremolo {
  enum class Kind { None, Single, Start, Stop };
  Kind kind = Kind::None;
  int strokes = 0;
};

struct Syllable {
  std::string text;
  int verse = 0;
  bool hyphen = false;  ///< its word goes on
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
  std::vector<Mark> marks;
  std::vector<SlurEnd> slurs;
  Tremolo tremolo;
  std::vector<Syllable> lyrics;
  std::vector<NamedMark> named_marks;
  NeumePart neume;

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

/// What stands above or below a staff at some time. A hairpin or pedal runs to the next stop on its staff.
struct Direction {
  enum class Kind { Dynamic, Words, Tempo, Crescendo, Diminuendo, HairpinStop, PedalDown, PedalUp };
  struct Metronome {
    NoteValue beat;
    int per_minute = 0;
  };
  Kind kind = Kind::Words;
  int staff = 0;
  Duration onset;  ///< up to the bar's length
  Placement placement = Placement::Unknown;
  std::string text;                    ///< a dynamic's letters ("sf"), or the words, in UTF-8
  std::optional<Metronome> metronome;  ///< of a tempo
};

/// A segno and a coda stand at the start of their bar, the others at its end.
struct Jump {
  enum class Kind { Segno, Coda, ToCoda, Fine, DaCapo, DalSegno };
  Kind kind = Kind::Segno;
  std::string text;  ///< as printed ("D.C. al Fine"); empty for a sign
};

/// This bar's stretch of a first or second ending.
struct Ending {
  std::vector<int> passes;  ///< from 1; empty if the bar lies under no bracket
  bool start = false;
  bool stop = false;
  bool open = false;  ///< the bracket stops without a hook
};

enum class BarStyle { Regular, Double, Final, HeavyLight, HeavyHeavy, Dashed, None, Tick, Short };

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
  std::vector<Direction> directions;
  std::vector<Jump> jumps;  ///< like `ending` and the bar lines, the same in every part
  Ending ending;
  int multi_rest = 0;              ///< this bar opens a rest of so many bars, each of which is a Measure
  std::vector<int> repeat_staves;  ///< staves that show a bar-repeat sign; their events are written out
  bool new_movement = false;       ///< a piece of its own begins here
  std::string movement_title;
  bool unmetered = false;       ///< it lasts as long as its notes, and `meter` only restates that
  std::optional<Pitch> custos;  ///< the next system's first note, as announced at this bar's end
};

struct Part {
  std::string name = "Piano";
  int staves = 2;
  std::vector<Measure> measures;
  int staff_lines = 5;
};

struct SourcePage {
  std::string file;
  int number = 1;  ///< within the file
  int width = 0;   ///< pixels
  int height = 0;
};

struct Score {
  std::string title;
  std::string composer;
  std::vector<Part> parts;  ///< from the top; all have equally many measures
  std::vector<SourcePage> pages;
};

}  // namespace tafel::score

namespace tafel {
using score::Score;
}  // namespace tafel

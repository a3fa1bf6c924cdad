#pragma once

#include <memory>
#include <vector>

#include "blackboard/board_view.hpp"
#include "knowledge/rhythm/ticks.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel::rhythm {

class Scorer;

enum class Use : std::uint8_t { kTimed, kGrace, kWholeBar, kStray };

/// One way to take a symbol.
struct Option {
  Use use = Use::kTimed;
  HypothesisId id{};  ///< the value's; none for stray ink, or if it is not posted yet
  NoteValue value{};
  Ticks length = 0;
  bool small = false;
  double odds = 0;      ///< against the board's first choice
  bool barred = false;  ///< the search may not take it
};

/// A ratio other than the triplet's, for a beam group or a run of like notes in one.
struct GroupTuplet {
  Tuplet ratio;
  bool printed = false;
};

/// A chord or rest, as the rhythm search sees it. Other events are named by their index in the bar.
struct Event {
  HypothesisId symbol{};
  double x = 0;
  Box box{};
  double height = 0;  ///< above the middle line of its staff
  int staff = 0;
  int stem = 0;
  bool rest = false;
  int beam_before = -1;
  int beam_after = -1;
  int beam_notes = 1;  ///< in its beam group
  int shares_head_with = -1;
  bool follows = false;                ///< it must be as long as the note before it in its beam
  double lead = 0;                     ///< the room that accidentals, clefs and grace notes take before it
  double triplet_sign = 0;             ///< the odds of a 3 or 6 printed at it, above those of a fingering
  double duplet_sign = 0;              ///< the same for a 2, 4 or 6
  std::vector<Option> options{};       ///< the first choice first
  std::vector<GroupTuplet> tuplets{};  ///< that may start here
  bool value_given = false;            ///< by a person, so that no other may be offered
  int number = 0;                      ///< of a tuplet other than a triplet, printed at it or later under its beam

  /// Whether the first choices for their values are the same.
  bool looksLike(const Event& other) const { return options.front().value == other.options.front().value; }
  int beamsAddedBy(const Option& option) const { return option.value.halvings - options.front().value.halvings; }
};

struct BarEvents {
  double left = 0;
  double right = 0;
  std::vector<Event> events;  ///< from the left
  /// Scorers beyond the built-in rules: one for each BarGuidance on the board, and any that a caller adds.
  std::vector<std::shared_ptr<const Scorer>> guides{};

  /// The index of a symbol's event; -1 if it has none.
  int indexOf(HypothesisId symbol) const;
  /// The printed length of the notes that follow an event under its beam.
  Ticks lengthBeamedAfter(int event) const;
};

enum class Choices : std::uint8_t { kFirstOnly, kAllRivals };

/// As the print and any plug-in's guidance have them.
BarEvents printedEventsOf(const BoardView& board, const Ref<Bar>& bar, Choices choices);

/// The same; with all rivals, the bar model's forecast and the print's habits join in too, if the board has them.
BarEvents eventsOf(const BoardView& board, const Ref<Bar>& bar, Choices choices);

}  // namespace tafel::rhythm

#pragma once

#include <vector>

#include "knowledge/rhythm/search_state.hpp"

namespace tafel::rhythm {

/// The next event as a reading would take it, and the state before it does.
struct Move {
  const Problem& problem;
  const SearchState& state;
  int index;
  const Placement& placement;
  const Event& event = problem.event(index);
  const Option& option = event.options[placement.option];
  Ticks length = scaled(option.length, placement.tuplet);
  /// The line that it continues; null if it opens one, or takes no time.
  const SearchState::Line* line =
      placement.line >= 0 && placement.line < std::ssize(state.lines()) ? &state.lines()[placement.line] : nullptr;

  Ticks onset() const { return placement.onset; }
  Ticks end() const { return placement.onset + length; }
  /// The note or rest before it in its line, if any.
  const Event* previous() const { return line != nullptr ? &problem.event(line->last) : nullptr; }
  Tuplet previousTuplet() const { return line != nullptr ? line->tuplet : Tuplet{}; }
  /// Whether a beam joins it to the last note of its line.
  bool beamed() const { return line != nullptr && event.beam_before >= 0 && event.beam_before == line->beam; }
};

/// A group of rules. The search tells it of each step that a reading might take, and it adds log-odds to the terms.
/// It keeps nothing between calls, and is called from several threads.
class Scorer {
 public:
  virtual ~Scorer() = default;

  /// Taking a symbol in one of its ways, wherever it falls.
  virtual void weighOption(const Problem& /*problem*/, int /*event*/, const Option& /*option*/,
                           Terms& /*terms*/) const {}
  /// Continuing `move.line`. Of the lines that end where an event starts, it joins the one that is best by this.
  virtual void weighLink(const Move& /*move*/, Terms& /*terms*/) const {}
  /// An event that takes time.
  virtual void weighTimed(const Move& /*move*/, Terms& /*terms*/) const {}
  /// A grace note, a whole-bar rest or stray ink.
  virtual void weighUntimed(const Move& /*move*/, Terms& /*terms*/) const {}
  /// The whole reading, after its last event.
  virtual void weighEnd(const Problem& /*problem*/, const SearchState& /*state*/, Terms& /*terms*/) const {}
  /// Adds times at which an event might start, beyond those that the state offers.
  virtual void suggestOnsets(const Problem& /*problem*/, const SearchState& /*state*/, int /*event*/,
                             std::vector<Ticks>& /*onsets*/) const {}
};

/// All the scorers of a problem: the built-in rules, then the bar's guides.
class Scorers {
 public:
  explicit Scorers(const Problem& problem);

  void onsetsFor(const SearchState& state, int event, Ticks length, std::vector<Ticks>& onsets) const;
  /// Weighs all of a step but its option. Chooses the line of an event that takes time, and sets it in the placement.
  void weighStep(const SearchState& state, int event, Placement& placement, Terms& terms) const;
  void weighOption(int event, const Option& option, Terms& terms) const;
  void weighEnd(const SearchState& state, Terms& terms) const;

 private:
  int bestLine(const SearchState& state, int event, Placement placement) const;

  const Problem& problem_;
  std::vector<const Scorer*> all_;
};

}  // namespace tafel::rhythm

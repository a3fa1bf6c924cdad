#include "knowledge/rhythm/scorer.hpp"

#include "knowledge/rhythm/scorers/built_in.hpp"

namespace tafel::rhythm {
namespace {

/// A line on another staff, or in the middle of a beam, is usually about to go on by itself.
bool continuesElsewhere(const std::vector<Event>& events, const SearchState::Line& line, int event) {
  const Event &before = events[line.last], &self = events[event];
  if (line.beam >= 0 && events[line.beam].beam_after > event && (!self.rest || before.staff != self.staff)) return true;
  if (before.staff == self.staff) return false;
  for (auto next = events.begin() + event + 1; next != events.end() && next->x - self.x < kLeastStep; ++next)
    if (next->staff == before.staff) return true;
  return false;
}

}  // namespace

Scorers::Scorers(const Problem& problem)
    : problem_(problem), all_{&smallNoteRules(), &voiceRules(), &tupletRules(),
                              &alignmentRules(), &runRules(),   &spacingRules()} {
  if (problem.frame.meter) all_.insert(all_.end(), {&beatRules(), &barLengthRules()});
  if (problem.frame.meter && problem.figures != nullptr) all_.push_back(&figureRules());
  for (const auto& guide : problem.bar.guides) all_.push_back(guide.get());
}

void Scorers::weighOption(int event, const Option& option, Terms& terms) const {
  terms.addSymbols(option.odds);
  for (const Scorer* scorer : all_) scorer->weighOption(problem_, event, option, terms);
}

void Scorers::onsetsFor(const SearchState& state, int event, Ticks length, std::vector<Ticks>& onsets) const {
  state.onsetsFor(problem_, event, length, onsets);
  for (const auto& guide : problem_.bar.guides) guide->suggestOnsets(problem_, state, event, onsets);
}

int Scorers::bestLine(const SearchState& state, int event, Placement placement) const {
  if (const SearchState::Line* beamed = state.beamedLine(problem_, event)) return beamed->id;
  const auto linkOdds = [&](int line) {
    Terms terms;
    placement.line = line;
    for (const Scorer* scorer : all_) scorer->weighLink({problem_, state, event, placement}, terms);
    return terms.sum();
  };
  const int none = static_cast<int>(state.lines().size());
  int best = none;
  for (const SearchState::Line& line : state.lines()) {
    if (line.end != placement.onset || continuesElsewhere(problem_.bar.events, line, event)) continue;
    if (best == none || linkOdds(line.id) > linkOdds(best)) best = line.id;
  }
  return best;
}

void Scorers::weighStep(const SearchState& state, int event, Placement& placement, Terms& terms) const {
  const bool timed = problem_.event(event).options[placement.option].use == Use::kTimed;
  placement.line = timed ? bestLine(state, event, placement) : -1;
  const Move move{problem_, state, event, placement};
  for (const Scorer* scorer : all_) {
    if (move.line != nullptr) scorer->weighLink(move, terms);
    if (timed)
      scorer->weighTimed(move, terms);
    else
      scorer->weighUntimed(move, terms);
  }
}

void Scorers::weighEnd(const SearchState& state, Terms& terms) const {
  for (const Scorer* scorer : all_) scorer->weighEnd(problem_, state, terms);
}

}  // namespace tafel::rhythm

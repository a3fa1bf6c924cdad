#include "knowledge/rhythm/bar_events.hpp"

#include <algorithm>

#include "blackboard/verdict.hpp"
#include "knowledge/rhythm/scorers/forecast.hpp"
#include "knowledge/rhythm/scorers/guidance.hpp"
#include "knowledge/rhythm/scorers/habits.hpp"
#include "knowledge/rhythm/tuplet_signs.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel::rhythm {
namespace {

constexpr double kSurestStray = 9;  // log-odds; a symbol that stands higher is never taken for stray ink
// In staff spaces.
constexpr double kLeadGap = 1;      // between an accidental, clef or grace note and what it stands before
constexpr double kLeadReach = 1.5;  // above and below the heads

using Guides = std::vector<Ref<BarGuidance>>;

std::vector<Option> optionsOf(const BoardView& board, const Hypothesis& symbol, Choices choices, const Guides& guides) {
  auto values = board.claimants<PrintedValue>(valueOf(symbol.id));
  if (values.empty()) return {};
  std::ranges::stable_sort(values, std::greater{}, &Ref<PrintedValue>::belief);
  const double standing = symbol.outcome.standing;
  std::vector<Option> options;
  for (const Ref<PrintedValue>& value : values) {
    const double odds = value.belief() - values.front().belief() + std::min(standing, 0.0);
    options.push_back({value->grace ? Use::kGrace : Use::kTimed, value, value->value,
                       value->grace ? 0 : ticksOf(value->value.length()), value->small, odds});
  }
  options.push_back({.use = Use::kStray, .odds = -std::max(standing, 0.0)});
  const Option first = options.front();
  const double first_odds = first.odds + guidedOdds(guides, symbol.id, first);
  std::erase_if(options, [&](const Option& option) {
    const double odds = option.odds + guidedOdds(guides, symbol.id, option);
    if (!guides.empty() && odds > first_odds) return false;
    if (option.use == Use::kStray) return choices == Choices::kFirstOnly || odds <= -kSurestStray;
    // Only the bar can tell whether a small note takes time, so both ways are the first choice.
    return choices == Choices::kFirstOnly && (option.value != first.value || option.small != first.small);
  });
  return options;
}

template <class Symbol>
void addSymbols(const BoardView& board, const Ref<Bar>& bar, Choices choices, std::vector<Event>& events) {
  const auto strip = board.get<Strip>(bar.frame());
  const Guides guides = guidanceOf(board, bar);
  for (const Ref<Symbol>& symbol : board.all<Symbol>(bar.place())) {
    if (choices == Choices::kFirstOnly && !symbol.favoured()) continue;
    Event event{.symbol = symbol, .x = symbol.box().centre().x, .box = symbol.box(), .staff = symbol->staff};
    if constexpr (std::is_same_v<Symbol, Chord>) {
      event.x = symbol->x;
      event.stem = symbol->stem;
    } else {
      event.rest = true;
    }
    event.height = strip->staves.at(event.staff).middle - symbol.box().centre().y;
    event.options = optionsOf(board, symbol.hypothesis(), choices, guides);
    event.value_given = !event.options.empty() && board.get(event.options.front().id).belief > kVerdictOdds / 2;
    if (bar->left <= event.x && event.x < bar->right && !event.options.empty()) events.push_back(std::move(event));
  }
}

int indexIn(const std::vector<Event>& events, HypothesisId symbol) {
  const auto found = std::ranges::find(events, symbol, &Event::symbol);
  return found == events.end() ? -1 : static_cast<int>(found - events.begin());
}

void linkBeams(const BoardView& board, const Ref<Bar>& bar, std::vector<Event>& events) {
  for (const Ref<BeamGroup>& group : board.favoured<BeamGroup>(bar.place())) {
    int before = -1;
    for (const HypothesisId chord : group->chords) {
      const int index = indexIn(events, chord);
      if (index <= before) continue;
      events[index].beam_before = before;
      if (before >= 0) events[before].beam_after = index;
      events[index].beam_notes = static_cast<int>(group->chords.size());
      before = index;
    }
  }
}

/// Two chords on one stem start together, just as two on one head do.
void linkSharedHeads(const BoardView& board, std::vector<Event>& events) {
  for (int index = 0; index < std::ssize(events); ++index)
    for (const HypothesisId ink : board.get(events[index].symbol).rests_on)
      if (board.get(ink).is<Head>() || board.get(ink).is<StemTip>())
        for (const Ref<Chord>& chord : board.restingOn<Chord>(ink))
          if (const int other = indexIn(events, chord); other >= 0 && other < index)
            events[index].shares_head_with = other;
}

/// A whole rest fills any bar. So does a half rest alone on its staff, which differs from one only by its line.
void offerWholeBarRests(std::vector<Event>& events) {
  for (Event& event : events) {
    if (!event.rest) continue;
    const bool alone = std::ranges::count(events, event.staff, &Event::staff) == 1;
    const auto fills = std::ranges::find_if(event.options, [&](const Option& option) {
      return option.use == Use::kTimed && option.value.halvings <= (alone ? 1 : 0);
    });
    if (fills == event.options.end()) continue;
    Option whole_bar = *fills;
    whole_bar.use = Use::kWholeBar;
    event.options.insert(event.options.begin(), whole_bar);
  }
}

void measureLeads(const BoardView& board, const Ref<Bar>& bar, std::vector<Event>& events) {
  std::vector<Box> fillers;
  for (const auto& sign : board.favoured<AccidentalSign>(bar.place())) fillers.push_back(sign.box());
  for (const auto& clef : board.favoured<ClefGlyph>(bar.place())) fillers.push_back(clef.box());
  for (const Event& event : events)
    if (event.options.front().use == Use::kGrace) fillers.push_back(event.box);
  std::ranges::sort(fillers, std::greater{}, &Box::right);
  for (Event& event : events) {
    double edge = event.box.left;
    for (const Box& box : fillers)
      if (box.left < edge && box.right > edge - kLeadGap &&
          box.overlaps(event.box.grown(bar.box().width(), kLeadReach)))
        edge = box.left;
    event.lead = event.box.left - edge;
  }
}

}  // namespace

int BarEvents::indexOf(HypothesisId symbol) const { return indexIn(events, symbol); }

Ticks BarEvents::lengthBeamedAfter(int event) const {
  Ticks length = 0;
  for (int next = events[event].beam_after; next >= 0; next = events[next].beam_after)
    length += events[next].options.front().length;
  return length;
}

BarEvents printedEventsOf(const BoardView& board, const Ref<Bar>& bar, Choices choices) {
  std::vector<Event> events;
  addSymbols<Chord>(board, bar, choices, events);
  addSymbols<Rest>(board, bar, choices, events);
  std::ranges::stable_sort(events, {}, &Event::x);
  linkBeams(board, bar, events);
  linkSharedHeads(board, events);
  offerWholeBarRests(events);
  measureLeads(board, bar, events);
  offerTuplets(board, bar, events);
  BarEvents found{bar->left, bar->right, std::move(events)};
  for (const Ref<BarGuidance>& guidance : guidanceOf(board, bar)) addGuide(guidance, found);
  return found;
}

BarEvents eventsOf(const BoardView& board, const Ref<Bar>& bar, Choices choices) {
  BarEvents events = printedEventsOf(board, bar, choices);
  if (choices == Choices::kFirstOnly) return events;
  const auto forecast = board.winner<RhythmForecast>(forecastOf(bar));
  const auto meter = board.winner<BarMeter>(meterOf(bar));
  if (forecast && meter) followForecast(*forecast, meter->meter, events);
  followHabits(board, events);
  return events;
}

}  // namespace tafel::rhythm

#include "knowledge/rhythm/proposal.hpp"

#include "knowledge/odds.hpp"
#include "knowledge/rhythm/reading.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel::rhythm {
namespace {

bool sameNotes(const BarReading& a, const BarReading& b) {
  return std::ranges::equal(a.events, b.events, [](const TimedEvent& x, const TimedEvent& y) {
    return x.symbol == y.symbol && x.onset == y.onset && x.duration() == y.duration();
  });
}

HypothesisId postValue(const BoardView& board, const Event& event, const Option& option, Proposals& out) {
  const Option& first = event.options.front();
  return out.post(PrintedValue{event.symbol, option.value, false, option.small}, board.get(event.symbol).place)
      .claims(valueOf(event.symbol))
      .evidence("against-the-ink", rounded(board.get<PrintedValue>(first.id).belief() + option.odds - first.odds),
                first.id);
}

std::vector<HypothesisId> supportOf(const BoardView& board, const BarEvents& bar, const Solution& solution,
                                    Proposals& out) {
  std::vector<HypothesisId> support;
  for (std::size_t index = 0; index < bar.events.size(); ++index) {
    const Event& event = bar.events[index];
    const Option& option = event.options[solution.placements[index].option];
    const Hypothesis& symbol = board.get(event.symbol);
    if (option.use != Use::kStray)
      support.insert(support.end(), {event.symbol, option.id ? option.id : postValue(board, event, option, out)});
    else if (symbol.outcome.favoured)
      support.push_back(out.post(StrayInk{event.symbol}, symbol.place).claims(symbol.claims.front()));
  }
  return support;
}

}  // namespace

Effort::Effort(const Settings& settings)
    : width(settings.integer("width")), readings(settings.integer("readings")), margin(settings.number("margin")) {}

Frame frameOf(const BarMeter& meter) {
  return {meter.meter, meter.opens_section, meter.opens_section || meter.closes_section};
}

void postReading(const BoardView& board, const Ref<Bar>& bar, HypothesisId meter, const Problem& problem,
                 const Solution& solution, Proposals& out) {
  const std::vector<HypothesisId> support = supportOf(board, problem.bar, solution, out);
  // The lengths change with the bar's symbols and guidance, so resting on them retires a reading that is out of date.
  const Draft draft = out.post(readingFrom(problem, solution), bar.place()).claims(readingOf(bar)).restsOn(meter);
  draft.restsOn(board.winner<BarLengths>(lengthsOf(bar))).restsOnAll(support);
  for (const Rule& rule : rules()) {
    // These only guide the search: sources of their own weigh all readings by them.
    const bool witnessed = rule.topic == Topic::kFigures || rule.topic == Topic::kModel || rule.topic == Topic::kHabits;
    const double odds = witnessed ? 0 : rounded(solution.terms[rule.factor]);
    if (odds != 0) draft.evidence(std::string(rule.name), odds, rule.topic == Topic::kLength ? meter : HypothesisId{});
  }
  for (const Evidence& term : guidesEvidence(problem, solution))
    if (rounded(term.log_odds) != 0) draft.evidence(term.name, rounded(term.log_odds), term.because);
}

void proposeReadings(const BoardView& board, const Ref<Bar>& bar, Choices choices, const Weights& weights,
                     const Effort& effort, const Figures* figures, Proposals& out) {
  const auto meter = board.winner<BarMeter>(meterOf(bar));
  if (!meter) return;
  const BarEvents events = eventsOf(board, bar, choices);
  const Frame frame = frameOf(*meter);
  const Problem problem{events, frame, weights, figures};
  const std::vector<Solution> solutions = searchBar(problem, effort.width);
  std::vector<BarReading> posted;
  for (const Solution& solution : solutions) {
    if (std::ssize(posted) >= effort.readings || solution.odds() < solutions.front().odds() - effort.margin) break;
    const BarReading reading = readingFrom(problem, solution);
    if (std::ranges::any_of(posted, [&](const BarReading& other) { return sameNotes(reading, other); })) continue;
    posted.push_back(reading);
    postReading(board, bar, meter, problem, solution, out);
  }
}

}  // namespace tafel::rhythm

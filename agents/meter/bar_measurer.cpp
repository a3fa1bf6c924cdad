#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/rhythm/parameters.hpp"
#include "knowledge/rhythm/search.hpp"
#include "knowledge/rhythm/weights.hpp"
#include "knowledge/vocabulary/guidance.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Says which lengths a bar's symbols could make up, before any meter is known.
class BarMeasurer : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "bar-lengths",
        .summary = "measures how long each bar could be, whatever the meter",
        .wakes = {on<Bar>(kOnStatus), on<Chord>(kOnFavoured), on<Rest>(kOnFavoured), on<PrintedValue>(kOnFavoured),
                  on<BarGuidance>(kOnFavoured)},
        .reads = kinds<Bar, Chord, Rest, PrintedValue, BeamGroup, Digit, BarGuidance>(),
        .posts = kinds<BarLengths>(),
        .uses = rhythm::sharedParameters(),
        .parameters = {
            {"width", 30, unit::count("partial readings").from(1), "The most partial readings that the search keeps."},
        }};
  }

  explicit BarMeasurer(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;

 private:
  rhythm::Weights weights_;
  int width_;
};

constexpr std::size_t kMostLengths = 8;
constexpr double kWeakestLength = -5;

constexpr double kDottedQuarterNote = 0.2;  // log-odds of compound time
constexpr double kPlainBeamGroup = 0.4;     // log-odds against it
constexpr double kPlainNote = 0.1;          // log-odds against it

/// Beam groups and long notes that last three of something speak for a compound meter; a quarter's, against it.
double compoundOdds(const std::vector<rhythm::Event>& events) {
  double odds = 0;
  for (int first = 0; first < std::ssize(events); ++first) {
    if (events[first].beam_before >= 0) continue;
    rhythm::Ticks length = 0;
    for (int index = first; index >= 0; index = events[index].beam_after)
      length += events[index].options.front().length;
    const bool beamed = events[first].beam_after >= 0;
    if (2 * length == 3 * rhythm::kQuarter) odds += beamed ? 0.5 : kDottedQuarterNote;
    if (length == rhythm::kQuarter || length == 2 * rhythm::kQuarter) odds -= beamed ? kPlainBeamGroup : kPlainNote;
  }
  return rounded(std::clamp(odds, -1.0, 1.0));
}

BarMeasurer::BarMeasurer(const Settings& settings) : weights_(settings), width_(settings.integer("width")) {}

std::vector<HypothesisId> BarMeasurer::foci(const BoardView& board, const Hypothesis& changed, Scope /*scope*/) const {
  const Ref<Bar> bar = barAt(board, changed.place.frame, changed.place.box.centre().x);
  return bar ? std::vector{bar.id()} : std::vector<HypothesisId>{};
}

void BarMeasurer::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto bar = board.get<Bar>(focus);
  const rhythm::BarEvents events = eventsOf(board, bar, rhythm::Choices::kFirstOnly);
  const rhythm::Frame no_meter;
  const auto solutions = rhythm::searchBar({events, no_meter, weights_}, width_);
  BarLengths measured;
  measured.compound_odds = compoundOdds(events.events);
  for (const rhythm::Event& event : events.events) measured.values.push_back(event.options.front().id);
  for (const Ref<BarGuidance>& guidance : guidanceOf(board, bar)) measured.values.push_back(guidance);
  for (const rhythm::Solution& solution : solutions) {
    const Duration length = rhythm::durationOf(solution.length);
    const double score = solution.odds() - solutions.front().odds();
    if (length == 0 || score < kWeakestLength || measured.lengths.size() == kMostLengths) break;
    if (std::ranges::count(measured.lengths, length) > 0) continue;
    measured.lengths.push_back(length);
    measured.scores.push_back(rounded(score));
    measured.unmarked.push_back(solution.terms[rhythm::kTriplet] != 0 && solution.terms[rhythm::kTripletSign] == 0);
  }
  out.post(std::move(measured), bar.place()).claims(lengthsOf(bar));
}

}  // namespace

Catalog::Entry barMeasurerSource() { return Catalog::entryFor<BarMeasurer>(); }

}  // namespace tafel

#include <algorithm>

#include "agents/catalog.hpp"
#include "knowledge/rhythm/parameters.hpp"
#include "knowledge/rhythm/proposal.hpp"
#include "knowledge/rhythm/reading.hpp"
#include "knowledge/rhythm/weights.hpp"
#include "knowledge/rhythm/what_if.hpp"
#include "knowledge/score/bar_report.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Gives a bar that stays doubtful readings of other kinds than its winner, so that a person has a real choice.
class OtherReadings : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "other-readings";

  static Declaration declaration() {
    return {
        .name = std::string(kName),
        .summary = "offers a doubtful bar readings of other kinds: even runs, other tuplets, another time signature",
        .wakes = {on<BarReading>(kOnStatus)},
        .timing = Timing::kLast,
        .reads = kinds<Bar, BarMeter, BarReading, TimeSignature, Chord, Rest, PrintedValue, BeamGroup>(),
        .posts = kinds<BarReading, BarMeter, PrintedValue, StrayInk>(),
        .uses = rhythm::sharedParameters(),
        .parameters = {
            {"doubtful", 0.7, Unit{"confidence"}.from(0),
             "A bar of a lower confidence gets other readings; above 1, every bar does."},
            {"width", 40, unit::count("partial readings").from(1), "The most partial readings that the search keeps."},
            {"readings", 1, unit::count("readings"), "The most readings that are posted for each supposition."},
            {"signature_margin", 5, unit::kLogOdds.from(0),
             "A time signature that lost by less than this is tried too."},
            {"not_in_force", -40, unit::kLogOdds,
             "Counts against that signature's meter, so that one bar cannot overturn the meter but a person's pin "
             "can."},
        }};
  }

  explicit OtherReadings(const Settings& settings);
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  rhythm::Weights weights_;
  double doubtful_;
  int width_;
  int readings_;
  double signature_margin_;
  double not_in_force_;
};

constexpr int kSolutionsLookedAt = 12;
constexpr std::size_t kEventsADifference = 8;

int differingEvents(const BarReading& a, const BarReading& b) {
  const auto missingFrom = [](const BarReading& reading, const BarReading& other) {
    return std::ranges::count_if(reading.events, [&](const TimedEvent& event) {
      const auto same = std::ranges::find(other.events, event.symbol, &TimedEvent::symbol);
      return same == other.events.end() || same->onset != event.onset || same->duration() != event.duration();
    });
  };
  return static_cast<int>(std::max(missingFrom(a, b), missingFrom(b, a)));
}

/// The best rival, of another length, to the time signature that is in force at a bar.
Ref<TimeSignature> rivalSignature(const BoardView& board, const Ref<Bar>& bar, double margin) {
  Ref<TimeSignature> in_force;
  for (const Ref<TimeSignature>& signature : board.accepted<TimeSignature>()) {
    const auto placeOf = [&](const auto& sign, double x) {
      return std::tuple(sign.page(), board.get<Strip>(sign.frame())->order, x);
    };
    const auto place = placeOf(signature, signature->x);
    if (place < placeOf(bar, bar->right) && (!in_force || placeOf(in_force, in_force->x) < place)) in_force = signature;
  }
  Ref<TimeSignature> best;
  for (const HypothesisId id : in_force ? board.rivals(in_force) : std::vector<HypothesisId>()) {
    const Ref<TimeSignature> rival(board.get(id));
    if (!rival || !rival.hypothesis().live || rival->meter.length() == in_force->meter.length()) continue;
    if (rival.standing() > (best ? best.standing() : in_force.standing() - margin)) best = rival;
  }
  return best;
}

OtherReadings::OtherReadings(const Settings& settings)
    : weights_(settings),
      doubtful_(settings.number("doubtful")),
      width_(settings.integer("width")),
      readings_(settings.integer("readings")),
      signature_margin_(settings.number("signature_margin")),
      not_in_force_(settings.number("not_in_force")) {}

std::vector<HypothesisId> OtherReadings::foci(const BoardView& board, const Hypothesis& changed,
                                              Scope /*scope*/) const {
  const HypothesisId bar = changed.claims.front().about;
  // Its offers stand until the bar's symbols or meter change, which retires them. Looking again could only take back
  // one that has won.
  const auto offered = [](const Ref<BarReading>& reading) { return reading.hypothesis().author == kName; };
  if (std::ranges::any_of(board.claimants<BarReading>(readingOf(bar)), offered)) return {};
  return {bar};
}

void OtherReadings::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto bar = board.get<Bar>(focus);
  const auto meter = board.winner<BarMeter>(meterOf(bar));
  if (!meter || confidenceAlone(board, bar) >= doubtful_) return;
  rhythm::BarEvents events = eventsOf(board, bar, rhythm::Choices::kAllRivals);
  addRunValues(events);
  std::vector<BarReading> offered;
  for (const auto& reading : board.claimants<BarReading>(readingOf(bar))) offered.push_back(*reading);

  const int least_difference = std::max(2, static_cast<int>(events.events.size() / kEventsADifference));
  const auto offerNew = [&](const rhythm::Problem& problem, rhythm::WhatIf what_if, int most, const auto& meterId) {
    for (const rhythm::Solution& solution : supposing(what_if, problem, width_, kSolutionsLookedAt)) {
      const BarReading reading = readingFrom(problem, solution);
      const auto near = [&](const BarReading& other) {
        return differingEvents(reading, other) < least_difference && (other.fits || !reading.fits);
      };
      if (std::ranges::any_of(offered, near)) continue;
      offered.push_back(reading);
      rhythm::postReading(board, bar, meterId(), problem, solution, out);
      if (--most == 0) return;
    }
  };
  // The other meter goes first: the same notes as a short bar of this one would be a poorer choice.
  if (const Ref<TimeSignature> signature = rivalSignature(board, bar, signature_margin_)) {
    BarMeter other = *meter;
    other.meter = signature->meter;
    offerNew({events, rhythm::frameOf(other), weights_}, rhythm::WhatIf::kTupletsAreFree, 1, [&] {
      // Resting on the bar keeps it apart from the same meter of the decoder, which must not share its weight.
      const Draft draft = out.post(other, bar.place()).claims(meterOf(bar)).restsOn(signature).restsOn(bar);
      return draft.evidence("not-in-force", not_in_force_).id();
    });
  }
  const rhythm::Figures figures(board, bar);
  for (const rhythm::WhatIf what_if : rhythm::kWhatIfs)
    offerNew({events, rhythm::frameOf(*meter), weights_, &figures}, what_if, readings_, [&] { return meter.id(); });
}

}  // namespace

Catalog::Entry otherReadingsSource() { return Catalog::entryFor<OtherReadings>(); }

}  // namespace tafel

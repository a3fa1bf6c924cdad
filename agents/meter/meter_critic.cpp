#include "agents/catalog.hpp"
#include "knowledge/rhythm/weights.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel {
namespace {

constexpr double kEventsOfAFullBar = 16;    // chords and rests
constexpr double kWrongThoughItFits = 0.5;  // the chance, for a strained reading

/// Questions a bar whose reading is too short, too long, or adds up only by force.
class MeterCritic : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "meter-critic",
            .summary = "questions bars that miss their meter or add up only by force",
            .wakes = {on<BarReading>(kOnStatus)},
            .timing = Timing::kCritic,
            .reads = kinds<BarReading, BarMeter>(),
            .posts = kinds<BarMissesMeter>(),
            .parameters = {
                {"strain", 2, unit::kLogOdds,
                 "So much evidence against a reading's alignment, voices and tuplets raises a goal."},
            }};
  }

  explicit MeterCritic(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;

 private:
  double strain_;
};

MeterCritic::MeterCritic(const Settings& settings) : strain_(settings.number("strain")) {}

std::vector<HypothesisId> MeterCritic::foci(const BoardView& /*board*/, const Hypothesis& changed,
                                            Scope /*scope*/) const {
  return {changed.claims.front().about};
}

void MeterCritic::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto reading = board.winner<BarReading>(readingOf(focus));
  const auto meter = board.winner<BarMeter>(meterOf(focus));
  if (!reading || !meter) return;
  const Duration surplus = reading->length - meter->meter.length();
  // A bar may be short at the edge of a section, but not one that is nearly full.
  const bool excused = reading->fits && (surplus == 0 || -surplus >= meter->meter.beat());
  using enum rhythm::Topic;
  const double strain = rhythm::strainOf(reading.hypothesis(), {kAlignment, kVoices, kSmallNotes, kTuplets});
  if (excused && strain < strain_) return;
  if (reading->fits && !excused && reading.hypothesis().focus != focus) return;  // asked before, and it stays short
  const double at_stake = std::min(1.0, static_cast<double>(reading->events.size()) / kEventsOfAFullBar);
  const double urgency = (excused ? kWrongThoughItFits : 1) * at_stake;
  out.raise(BarMissesMeter{focus, reading, excused ? 0 : surplus}, reading.place(), urgency).restsOn(focus);
}

}  // namespace

Catalog::Entry meterCriticSource() { return Catalog::entryFor<MeterCritic>(); }

}  // namespace tafel

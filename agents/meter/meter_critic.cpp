#include "agents/catalog.hpp"
#include "knowledge/rhythm/questions.hpp"
#include "knowledge/rhythm/weights.hpp"

namespace tafel {
namespace {

constexpr double kEventsOfAFullBar = 16;    // chords and rests
constexpr double kWrongThoughItFits = 0.5;  // the chance, for a strained reading

/// Questions a bar whose reading is too short or too long, adds up only by force, or surprises the bar model.
class MeterCritic : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "meter-critic",
            .summary = "questions bars that miss their meter, add up only by force or surprise the bar model",
            .wakes = {on<BarReading>(kOnStatus | kOnEvidence)},
            .timing = Timing::kCritic,
            .reads = kinds<BarReading, BarMeter, RhythmForecast>(),
            .posts = kinds<BarMissesMeter, UnlikelyRhythm>(),
            .parameters = {
                {"strain", 2, unit::kLogOdds,
                 "So much evidence against a reading's alignment, voices and tuplets raises a goal."},
                {"surprise", 2, unit::kLogOdds, "So much evidence of the bar model against a reading raises a goal."},
                {"lasting_surprise", 1, unit::kLogOdds,
                 "With so much for each chord and rest, that goal stays unmet after the bar has been read again."},
            }};
  }

  explicit MeterCritic(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;

 private:
  void questionIfUnlikely(const BoardView& board, HypothesisId bar, const Ref<BarReading>& reading,
                          Proposals& out) const;

  double strain_;
  double surprise_;
  double lasting_surprise_;
};

double atStake(const BarReading& reading) {
  return std::min(1.0, static_cast<double>(reading.events.size()) / kEventsOfAFullBar);
}

MeterCritic::MeterCritic(const Settings& settings)
    : strain_(settings.number("strain")),
      surprise_(settings.number("surprise")),
      lasting_surprise_(settings.number("lasting_surprise")) {}

std::vector<HypothesisId> MeterCritic::foci(const BoardView& /*board*/, const Hypothesis& changed,
                                            Scope /*scope*/) const {
  return {changed.claims.front().about};
}

void MeterCritic::questionIfUnlikely(const BoardView& board, HypothesisId bar, const Ref<BarReading>& reading,
                                     Proposals& out) const {
  const bool asked = std::ranges::any_of(board.dependents(bar), [&](HypothesisId id) {
    const auto goal = rhythm::questionedBy(board.get(id));
    return goal && board.get(goal->reading).live;
  });
  const double lasting = lasting_surprise_ * static_cast<double>(reading->events.size());
  if (rhythm::strainOf(reading.hypothesis(), {rhythm::Topic::kModel}) < std::max(surprise_, asked ? lasting : 0))
    return;
  out.raise(UnlikelyRhythm{bar, reading}, reading.place(), kWrongThoughItFits * atStake(*reading)).restsOn(bar);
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
  if (excused && strain < strain_) return questionIfUnlikely(board, focus, reading, out);
  if (reading->fits && !excused && reading.hypothesis().focus != focus) return;  // asked before, and it stays short
  const double urgency = (excused ? kWrongThoughItFits : 1) * atStake(*reading);
  out.raise(BarMissesMeter{focus, reading, excused ? 0 : surplus}, reading.place(), urgency).restsOn(focus);
}

}  // namespace

Catalog::Entry meterCriticSource() { return Catalog::entryFor<MeterCritic>(); }

}  // namespace tafel

#include "agents/catalog.hpp"
#include "agents/verdicts/hints.hpp"
#include "blackboard/verdict.hpp"
#include "knowledge/theory/duration.hpp"
#include "knowledge/theory/from_words.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/stated.hpp"

namespace tafel {
namespace {

/// Keeps an asserted or hinted meter in force until the next time signature or assertion.
class StatedMeters : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "stated-meters";

  static Declaration declaration() {
    return {.name = std::string(kName),
            .summary = "keeps an asserted or hinted meter in force until the next time signature",
            .wakes = {on<StatedMeter>(kOnStatus), on<BarMeter>(kOnPosted | kOnEvidence)},
            .scope = Scope::kPiece,
            .reads = kinds<StatedMeter, Bar, BarMeter>(),
            .posts = kinds<BarMeter>(),
            .uses = hintParameters()};
  }

  explicit StatedMeters(const Settings& settings);
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  std::optional<Meter> hint_;
};

StatedMeters::StatedMeters(const Settings& settings) {
  try {
    if (!settings.text("meter").empty()) hint_ = meterFromWords(settings.text("meter"));
  } catch (const std::invalid_argument& error) {
    throw SettingsError(std::string("hint.meter: ") + error.what());
  }
}

std::vector<HypothesisId> StatedMeters::foci(const BoardView& board, const Hypothesis& /*changed*/,
                                             Scope /*scope*/) const {
  if (!hint_ && board.all<StatedMeter>().empty()) return {};
  return {HypothesisId{}};
}

void StatedMeters::run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const {
  std::optional<Meter> in_force = hint_;
  HypothesisId statement;
  const std::vector<Ref<Bar>> bars = barsInOrder(board);
  for (const Ref<Bar>& bar : bars) {
    const auto decoded = overruled<BarMeter>(board, meterOf(bar), kName);
    BarMeter meter = decoded ? *decoded : BarMeter{};
    if (const auto stated = statedAt<StatedMeter>(board, bar)) {
      in_force = stated->meter;
      statement = stated;
      meter.printed = meter.opens_section = true;
    } else if (meter.printed && bar != bars.front()) {
      in_force.reset();
    }
    if (!in_force) continue;
    meter.meter = *in_force;
    out.post(meter, bar.place()).claims(meterOf(bar)).evidence(statement ? kStated : "hint", kVerdictOdds, statement);
  }
}

}  // namespace

Catalog::Entry statedMetersSource() { return Catalog::entryFor<StatedMeters>(); }

}  // namespace tafel

#include "agents/catalog.hpp"
#include "knowledge/rhythm/parameters.hpp"
#include "knowledge/rhythm/proposal.hpp"
#include "knowledge/vocabulary/guidance.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Reads each bar's rhythm from the first choice for every symbol. Clean bars settle here.
class BarReader : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "bar-reader",
        .summary = "reads each bar's onsets, tuplets and voices from the likeliest symbols",
        .wakes = {on<BarMeter>(kOnStatus), on<BarLengths>(kOnStatus)},
        .reads = kinds<Bar, BarMeter, Chord, Rest, PrintedValue, BeamGroup, BarLengths, BarGuidance>(),
        .posts = kinds<BarReading>(),
        .uses = rhythm::sharedParameters(),
        .parameters = {
            {"width", 60, unit::count("partial readings").from(1), "The most partial readings that the search keeps."},
            {"readings", 3, unit::count("readings"), "The most readings that are posted for a bar."},
            {"margin", 6, unit::kLogOdds.from(0), "A reading that is further behind the best is not posted."},
        }};
  }

  explicit BarReader(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;

 private:
  rhythm::Weights weights_;
  rhythm::Effort effort_;
};

BarReader::BarReader(const Settings& settings) : weights_(settings), effort_(settings) {}

std::vector<HypothesisId> BarReader::foci(const BoardView& /*board*/, const Hypothesis& changed,
                                          Scope /*scope*/) const {
  return {changed.claims.front().about};
}

void BarReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  proposeReadings(board, board.get<Bar>(focus), rhythm::Choices::kFirstOnly, weights_, effort_, nullptr, out);
}

}  // namespace

Catalog::Entry barReaderSource() { return Catalog::entryFor<BarReader>(); }

}  // namespace tafel

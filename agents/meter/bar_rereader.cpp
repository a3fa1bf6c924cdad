#include "agents/catalog.hpp"
#include "knowledge/rhythm/parameters.hpp"
#include "knowledge/rhythm/proposal.hpp"
#include "knowledge/rhythm/questions.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Reads a questioned bar again, guided by the bar model, with every rival value, weak rest and doubtful note in play.
class BarRereader : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "bar-rereader";

  static Declaration declaration() {
    return {
        .name = std::string(kName),
        .summary = "reads a questioned bar again, overturning values and symbols where that pays",
        .wakes = {on<BarMissesMeter>(), on<UnlikelyRhythm>()},
        .reads =
            kinds<BarMissesMeter, UnlikelyRhythm, RhythmForecast, BarMeter, Chord, Rest, PrintedValue, BeamGroup>(),
        .posts = kinds<BarReading, StrayInk>(),
        .worth = {.errors_removed = 0.86, .steps = 105},
        .uses = rhythm::sharedParameters(),
        .parameters = {
            {"width", 200, unit::count("partial readings").from(1), "The most partial readings that the search keeps."},
            {"readings", 4, unit::count("readings"), "The most readings that are posted for a bar."},
            {"margin", 6, unit::kLogOdds.from(0), "A reading that is further behind the best is not posted."},
        }};
  }

  explicit BarRereader(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  rhythm::Weights weights_;
  rhythm::Effort effort_;
};

BarRereader::BarRereader(const Settings& settings) : weights_(settings), effort_(settings) {}

void BarRereader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto goal = rhythm::questionedBy(board.get(focus));
  if (board.get(goal->reading).author == kName) return;  // its own answer is the best that it can do
  const auto bar = board.get<Bar>(goal->bar);
  const rhythm::Figures figures(board, bar);
  proposeReadings(board, bar, rhythm::Choices::kAllRivals, weights_, effort_, &figures, out);
}

}  // namespace

Catalog::Entry barRereaderSource() { return Catalog::entryFor<BarRereader>(); }

}  // namespace tafel

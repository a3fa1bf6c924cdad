#include "agents/catalog.hpp"
#include "agents/verdicts/hints.hpp"
#include "blackboard/verdict.hpp"
#include "knowledge/theory/from_words.hpp"
#include "knowledge/theory/pitch.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/stated.hpp"

namespace tafel {
namespace {

/// Keeps an asserted or hinted key in force until the signatures change, or the next assertion.
class StatedKeys : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "stated-keys";

  static Declaration declaration() {
    return {.name = std::string(kName),
            .summary = "keeps an asserted or hinted key in force until the signatures change",
            .wakes = {on<StatedKey>(kOnStatus), on<BarKey>(kOnPosted | kOnEvidence)},
            .scope = Scope::kPiece,
            .reads = kinds<StatedKey, Bar, BarKey>(),
            .posts = kinds<BarKey>(),
            .uses = hintParameters()};
  }

  explicit StatedKeys(const Settings& settings);
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  std::optional<Key> hint_;
};

StatedKeys::StatedKeys(const Settings& settings) {
  try {
    if (!settings.text("key").empty()) hint_ = keyFromWords(settings.text("key"));
  } catch (const std::invalid_argument& error) {
    throw SettingsError(std::string("hint.key: ") + error.what());
  }
}

std::vector<HypothesisId> StatedKeys::foci(const BoardView& board, const Hypothesis& /*changed*/,
                                           Scope /*scope*/) const {
  if (!hint_ && board.all<StatedKey>().empty()) return {};
  return {HypothesisId{}};
}

void StatedKeys::run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const {
  std::optional<Key> in_force = hint_;
  HypothesisId statement;
  Ref<BarKey> before;
  for (const Ref<Bar>& bar : barsInOrder(board)) {
    const auto decoded = overruled<BarKey>(board, keyOf(bar), kName);
    if (const auto stated = statedAt<StatedKey>(board, bar)) {
      in_force = stated->key;
      statement = stated;
    } else if (decoded && before && decoded->key != before->key) {
      in_force.reset();
    }
    if (decoded) before = decoded;
    if (in_force)
      out.post(BarKey{*in_force}, bar.place())
          .claims(keyOf(bar))
          .evidence(statement ? kStated : "hint", kVerdictOdds, statement);
  }
}

}  // namespace

Catalog::Entry statedKeysSource() { return Catalog::entryFor<StatedKeys>(); }

}  // namespace tafel

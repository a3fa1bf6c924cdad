#include "agents/catalog.hpp"
#include "agents/pitch/signature_site.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {
namespace {

/// Raises a goal for each staff whose signature differs from the key that the other staves and systems give.
class KeyCritic : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "key-critic",
            .summary = "asks why a staff's signature is not the key in force",
            .wakes = {on<BarKey>(kOnStatus), on<KeySignature>(kOnFavoured)},
            .timing = Timing::kCritic,
            .scope = Scope::kFrame,
            .reads = kinds<Strip, Bar, BarKey, KeySignature>(),
            .posts = kinds<StavesDisagreeOnKey>()};
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

void KeyCritic::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  std::optional<Key> before;
  double x = 0;
  for (const auto& bar : barsOf(board, strip)) {
    const auto in_force = board.winner<BarKey>(keyOf(bar));
    if (!in_force) return;
    for (int staff = 0; staff < std::ssize(strip->staves); ++staff) {
      std::optional<Key> read = before;
      for (const auto& signature : board.claimants<KeySignature>(signatureOf(strip, staff, x)))
        if (signature.favoured() && signature->printed) read = signature->key;
      if (!read || *read == in_force->key) continue;
      const StripStaff& lines = strip->staves[staff];
      out.raise(StavesDisagreeOnKey{staff, x, *read, in_force->key},
                {strip, {bar->left, lines.top(), std::min(bar->right, bar->left + 12), lines.bottom()}})
          .restsOn(bar);
    }
    before = in_force->key;
    x = bar->right;
  }
}

}  // namespace

Catalog::Entry keyCriticSource() { return Catalog::entryFor<KeyCritic>(); }

}  // namespace tafel

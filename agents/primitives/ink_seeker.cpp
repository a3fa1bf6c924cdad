#include "agents/catalog.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/unclaimed_ink.hpp"

namespace tafel {
namespace {

/// Speaks for a weak head that would explain a spot of ink.
class InkSeeker : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "ink-seeker",
            .summary = "revives a weak head that would explain unclaimed ink",
            .wakes = {on<UnclaimedInk>()},
            .reads = kinds<UnclaimedInk, Head>(),
            .weighs = kinds<Head>(),
            .worth = {.errors_removed = 0.1, .steps = 10},
            .parameters = {
                {"explains_ink", 2.5, unit::kLogOdds, "A weak black head lies on ink that nothing else accounts for."},
            }};
  }

  explicit InkSeeker(const Settings& settings) : explains_ink_(settings.number("explains_ink")) {}

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override {
    const Place& spot = board.get(focus).place;
    for (const Ref<Head>& head : board.all<Head>(spot))
      if (!head.favoured() && head->shape() == HeadShape::kBlack && spot.box.contains(head.box().centre()))
        out.weigh(head, "explains-ink", explains_ink_, focus);
  }

 private:
  double explains_ink_;
};

}  // namespace

Catalog::Entry inkSeekerSource() { return Catalog::entryFor<InkSeeker>(); }

}  // namespace tafel

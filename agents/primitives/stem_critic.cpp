#include "agents/catalog.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/stem_goals.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Asks after every stem that has no head, and every head that needs a stem and has none.
class StemCritic : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "stem-critic",
            .summary = "asks after stems with no head and heads with no stem",
            .wakes = {on<Chord>(), on<Head>(kOnFavoured), on<StemTip>(kOnFavoured)},
            .timing = Timing::kCritic,
            .scope = Scope::kFrame,
            .reads = kinds<Chord, Head, StemTip>(),
            .posts = kinds<StemWithoutHead, HeadWithoutStem>()};
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kUsualStem = 3;

void StemCritic::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  for (const Ref<StemTip>& tip : board.favoured<StemTip>(strip)) {
    const Point at = tip.box().centre();
    const bool foreign =
        outsideSystem(*strip, at) || outsideSystem(*strip, {at.x, at.y + (tip->up ? kUsualStem : -kUsualStem)});
    if (!foreign && !onStem(board, tip)) out.raise(StemWithoutHead{tip}, tip.place()).restsOn(strip);
  }
  for (const Ref<Head>& head : board.favoured<Head>(strip))
    if (head->shape() != HeadShape::kWhole && !onStem(board, head))
      out.raise(HeadWithoutStem{head}, head.place()).restsOn(strip);
}

}  // namespace

Catalog::Entry stemCriticSource() { return Catalog::entryFor<StemCritic>(); }

}  // namespace tafel

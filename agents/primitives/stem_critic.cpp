#include "agents/primitives/stem_critic.hpp"

#include "knowledge/staff_geometry.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/stem_goals.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

constexpr double kUsualStem = 3;

}  // namespace

Declaration StemCritic::declare() const {
  return {.name = std::string(kName),
          .summary = "asks after stems with no head and heads with no stem",
          .wakes = {on<Chord>(), on<Head>(kOnFavoured), on<StemTip>(kOnFavoured)},
          .timing = Timing::kCritic,
          .scope = Scope::kFrame,
          .reads = kinds<Chord, Head, StemTip>(),
          .posts = kinds<StemWithoutHead, HeadWithoutStem>()};
}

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

}  // namespace tafel

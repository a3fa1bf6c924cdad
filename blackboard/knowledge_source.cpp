#include "blackboard/knowledge_source.hpp"

namespace tafel {

std::vector<HypothesisId> KnowledgeSource::foci(const BoardView& board, const Hypothesis& changed, Scope scope) const {
  HypothesisId focus = changed.id;
  if (scope == Scope::kPiece) return {HypothesisId{}};
  if (scope == Scope::kPage) focus = board.pageOf(changed.id);
  if (scope == Scope::kFrame && !changed.payload->pageIndex()) focus = changed.place.frame;
  if (!focus) return {};
  return {focus};
}

}  // namespace tafel

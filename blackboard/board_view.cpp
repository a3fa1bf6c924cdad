#include "blackboard/board_view.hpp"

#include <algorithm>

namespace tafel {

std::vector<HypothesisId> BoardView::rivals(HypothesisId id) const {
  std::vector<HypothesisId> found;
  for (const Claim& claim : get(id).claims)
    for (const HypothesisId other : everyClaimant(claim))
      if (other != id && get(other).live) found.push_back(other);
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

HypothesisId BoardView::pageOf(HypothesisId id) const {
  if (get(id).page < 0) return {};
  while (const HypothesisId frame = get(id).place.frame) id = frame;
  return id;
}

}  // namespace tafel

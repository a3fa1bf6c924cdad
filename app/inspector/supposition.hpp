#pragma once

#include <map>
#include <set>
#include <vector>

#include "blackboard/board_view.hpp"
#include "knowledge/score/score.hpp"

namespace tafel::inspector {

/// One system of a board as it would look if a choice in one of its bars had gone the other way. No source runs, so
/// this is a preview: what would follow for other notes shows only once the verdict is given.
class Supposition final : public BoardView {
 public:
  Supposition(const BoardView& board, HypothesisId bar);

  void pin(HypothesisId id);
  void refute(HypothesisId id);
  /// The bar alone, with the clefs, key and meter in force and without its words and slurs.
  Score excerpt() const;

  using BoardView::get;
  int size() const override { return board_.size() + static_cast<int>(pitches_.size()); }
  const Hypothesis& get(HypothesisId id) const override;
  std::vector<HypothesisId> find(std::string_view kind, const Region& region) const override;
  std::span<const HypothesisId> dependents(HypothesisId id) const override;
  std::span<const HypothesisId> everyClaimant(const Claim& claim) const override;

 private:
  Hypothesis& edit(HypothesisId id);
  void accept(HypothesisId id);
  void reject(HypothesisId id);
  void markForSpelling(const Hypothesis& changed);
  void retime(HypothesisId value);
  void respell(HypothesisId head);

  const BoardView& board_;
  HypothesisId bar_;
  HypothesisId strip_;
  std::map<HypothesisId, Hypothesis> edited_;
  std::set<HypothesisId> to_spell_;               // heads
  std::map<HypothesisId, HypothesisId> pitches_;  // made here, by head
};

}  // namespace tafel::inspector

#pragma once

#include <map>
#include <vector>

#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/implied.hpp"

namespace tafel {

/// Which staff of the score each printed staff is. The score's staves count from the top: soloists, then the piano.
class StaffPlan {
 public:
  StaffPlan(const BoardView& board, const std::vector<Ref<Strip>>& strips);

  int solos() const { return solos_; }
  int staves() const { return solos_ + piano_staves_; }
  /// How many of the score's staves are the piano's, or soloists'.
  int stavesOf(Player player) const { return player == Player::kSolo ? solos_ : piano_staves_; }
  /// For each of the strip's staves; negative for an ossia. Empty for a strip that the plan was not made for.
  std::vector<int> of(HypothesisId strip) const;

 private:
  int solos_ = 0;
  int piano_staves_ = 0;  ///< none in an open score
  std::map<HypothesisId, std::vector<int>> staves_;
};

/// The systems of the score, in order.
std::vector<Ref<Strip>> stripsWithBars(const BoardView& board);

int stavesPlayedBy(const BoardView& board, const Ref<Strip>& strip, Player player);

/// Which of a player's staves in the score a system most often has, if it has only `present` of `all`. Soloists count
/// from the top. The piano's third staff is nearly always added on top, and a lone staff is the right hand's unless it
/// has a bass clef.
std::vector<int> usualPlaces(const BoardView& board, const Ref<Strip>& strip, Player player, int present, int all);

/// Whether it still names a place for each of that player's staves in its system.
bool fitsPlan(const BoardView& board, const Ref<StavesPresent>& present, const StaffPlan& plan);

}  // namespace tafel

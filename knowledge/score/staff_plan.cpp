#include "knowledge/score/staff_plan.hpp"

#include <algorithm>
#include <numeric>

#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/pitch.hpp"

namespace tafel {
namespace {

/// A board that was never asked gets the answer that `staves-present` would give.
std::vector<int> placesOf(const BoardView& board, const Ref<Strip>& strip, Player player, const StaffPlan& plan) {
  const auto accepted = board.winner<StavesPresent>(stavesPresentIn(strip, player));
  if (accepted && fitsPlan(board, accepted, plan)) return accepted->places;
  return usualPlaces(board, strip, player, stavesPlayedBy(board, strip, player), plan.stavesOf(player));
}

}  // namespace

std::vector<Ref<Strip>> stripsWithBars(const BoardView& board) {
  std::vector<Ref<Strip>> strips = stripsInOrder(board);
  std::erase_if(strips, [&](const Ref<Strip>& strip) { return board.accepted<Bar>(strip).empty(); });
  return strips;
}

int stavesPlayedBy(const BoardView& board, const Ref<Strip>& strip, Player player) {
  int count = 0;
  for (int staff = 0; staff < std::ssize(strip->staves); ++staff)
    if (playerOf(board, strip, staff) == player) ++count;
  return count;
}

std::vector<int> usualPlaces(const BoardView& board, const Ref<Strip>& strip, Player player, int present, int all) {
  int left_out_above = player == Player::kPiano ? all - present : 0;
  if (left_out_above > 0 && strip->staves.size() == 1) {
    const Ref<StaffClef> clef = clefAt(board.accepted<StaffClef>(strip), 0, 0);
    if (!clef || clef->clef.sign != ClefSign::F) --left_out_above;
  }
  std::vector<int> places(present);
  std::iota(places.begin(), places.end(), left_out_above);
  return places;
}

bool fitsPlan(const BoardView& board, const Ref<StavesPresent>& present, const StaffPlan& plan) {
  const auto is_in_score = [&](int place) { return place >= 0 && place < plan.stavesOf(present->player); };
  return std::ssize(present->places) == stavesPlayedBy(board, board.get<Strip>(present.frame()), present->player) &&
         std::ranges::all_of(present->places, is_in_score);
}

StaffPlan::StaffPlan(const BoardView& board, const std::vector<Ref<Strip>>& strips) {
  for (const Ref<Strip>& strip : strips) {
    solos_ = std::max(solos_, stavesPlayedBy(board, strip, Player::kSolo));
    piano_staves_ = std::max(piano_staves_, stavesPlayedBy(board, strip, Player::kPiano));
  }
  if (staves() == 0) piano_staves_ = 1;
  for (const Ref<Strip>& strip : strips) {
    const std::vector<int> solo = placesOf(board, strip, Player::kSolo, *this);
    const std::vector<int> piano = placesOf(board, strip, Player::kPiano, *this);
    auto next_solo = solo.begin(), next_piano = piano.begin();
    for (int staff = 0; staff < std::ssize(strip->staves); ++staff) {
      const Player player = playerOf(board, strip, staff);
      staves_[strip].push_back(player == Player::kSolo    ? *next_solo++
                               : player == Player::kPiano ? solos_ + *next_piano++
                                                          : -1);
    }
  }
}

std::vector<int> StaffPlan::of(HypothesisId strip) const {
  const auto found = staves_.find(strip);
  return found == staves_.end() ? std::vector<int>() : found->second;
}

}  // namespace tafel

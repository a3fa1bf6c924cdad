#include "knowledge/vocabulary/form.hpp"

#include <algorithm>

#include "knowledge/vocabulary/implied.hpp"

namespace tafel {

std::string Volta::describe() const {
  std::string numbers;
  for (const int pass : passes) numbers += (numbers.empty() ? "" : ", ") + std::to_string(pass);
  return "ending " + numbers + " over " + std::to_string(bars.size()) + (bars.size() == 1 ? " bar" : " bars");
}

std::string StaffPlayer::describe() const {
  constexpr std::array kWords{" is the piano's", " is a singer's or a soloist's", " is an ossia"};
  return "staff " + std::to_string(staff + 1) + kWords.at(static_cast<std::size_t>(player));
}

int barsCounted(const BoardView& board, HypothesisId bar) {
  const auto rest = board.winner<MultiRest>(barCountOf(bar));
  return rest ? rest->count : 1;
}

Ref<StaffPlayer> staffPlayerOf(const BoardView& board, HypothesisId strip, int staff) {
  for (const Ref<StaffPlayer>& role : board.accepted<StaffPlayer>())
    if (role->staff == staff && std::ranges::count(role->strips, strip) > 0) return role;
  return {};
}

Player playerOf(const BoardView& board, HypothesisId strip, int staff) {
  const Ref<StaffPlayer> role = staffPlayerOf(board, strip, staff);
  return role ? role->player : Player::kPiano;
}

}  // namespace tafel

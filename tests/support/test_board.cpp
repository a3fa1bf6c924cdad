#include "tests/support/test_board.hpp"

#include "controller/chooser.hpp"

namespace tafel {

void TestBoard::weigh(HypothesisId target, std::string name, double log_odds) {
  Proposals out;
  out.weigh(target, std::move(name), log_odds);
  commit(std::move(out));
}

std::vector<HypothesisId> TestBoard::commit(Proposals proposals) {
  std::vector<HypothesisId> ids = board_.commit("test-" + std::to_string(++commits_), {}, std::move(proposals));
  Chooser(board_).choose();
  return ids;
}

}  // namespace tafel

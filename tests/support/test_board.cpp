#include "tests/support/test_board.hpp"

#include <stdexcept>

#include "controller/chooser.hpp"
#include "controller/controller.hpp"

namespace tafel {

TestBoard::TestBoard() : profile_(Profile::load("default", TAFEL_DATA_DIR)) {}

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

void TestBoard::run(std::initializer_list<void (*)(Catalog&)> families) {
  Catalog catalog;
  for (const auto add_family : families) add_family(catalog);
  run(catalog);
}

void TestBoard::run(const Catalog& catalog) {
  runToQuiescence(board_, enabledAgents(catalog.entries(), profile_),
                  ControllerOptions::from(profile_.section("controller")));
  for (const Warning& warning : board_.warnings())
    if (warning.text.starts_with(warning.source + " failed: ")) throw std::runtime_error(warning.text);
}

}  // namespace tafel

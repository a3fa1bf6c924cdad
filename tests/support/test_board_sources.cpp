#include <algorithm>
#include <stdexcept>

#include "controller/controller.hpp"
#include "tests/support/test_board.hpp"

namespace tafel {

std::vector<Agent> agentsNamed(std::initializer_list<std::string_view> names, const Profile& profile) {
  std::vector<Catalog::Entry> chosen = builtInSources().entries();
  for (const std::string_view name : names)
    if (std::ranges::none_of(chosen, [&](const auto& each) { return each.name == name || each.group == name; }))
      throw std::invalid_argument("no source or group is called " + std::string(name));
  std::erase_if(chosen, [&](const Catalog::Entry& each) {
    return std::ranges::count(names, each.name) + std::ranges::count(names, each.group) == 0;
  });
  return enabledAgents(chosen, profile);
}

void TestBoard::run(std::initializer_list<std::string_view> names) {
  Profile profile = Profile::load("default", TAFEL_DATA_DIR);
  for (const std::string& assignment : assignments_) profile.set(assignment);
  runToQuiescence(board_, agentsNamed(names, profile), ControllerOptions::from(profile.section("controller")));
  for (const Warning& warning : board_.warnings())
    if (warning.text.starts_with(warning.source + " failed: ")) throw std::runtime_error(warning.text);
}

}  // namespace tafel

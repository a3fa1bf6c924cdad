#pragma once

#include <optional>
#include <string>

#include "app/cli/commands.hpp"

namespace tafel {

struct InspectArguments {
  std::string file;
  std::optional<int> port;
  int threads = 0;
  // For an input:
  std::string folder;
  std::optional<std::string> pages;
  ProfileArguments profile;
};

/// Serves the inspector until it is interrupted; returns the exit code.
int inspectCommand(const InspectArguments& arguments, const Console& console);

}  // namespace tafel

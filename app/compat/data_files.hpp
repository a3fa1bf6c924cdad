#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "blackboard/settings.hpp"

namespace tafel::compat {

/// Profiles and cases of release 0.1 name files of the data folder that have moved since.
inline Settings::Entry withPresentPath(Settings::Entry value) {
  constexpr std::pair<std::string_view, std::string_view> kMoved[] = {
      {"knowledge/detector/model/", "knowledge/networks/detector/"},
      {"knowledge/johansen/", "knowledge/classical/johansen/"}};
  if (auto* path = std::get_if<std::string>(&value))
    for (const auto& [then, now] : kMoved)
      if (path->starts_with(then)) path->replace(0, then.size(), now);
  return value;
}

}  // namespace tafel::compat

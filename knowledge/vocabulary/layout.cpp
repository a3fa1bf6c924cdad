#include "knowledge/vocabulary/layout.hpp"

#include <fmt/core.h>

#include <cmath>

namespace tafel {

std::string Staff::describe() const {
  if (lines[2].empty() || space <= 0) return "staff";
  const Point left = lines[2].front(), right = lines[2].back();
  return fmt::format("staff, {:.0f} spaces long", std::hypot(right.x - left.x, right.y - left.y) / space);
}

std::string System::describe() const {
  return staves.size() == 1 ? "system of one staff" : fmt::format("system of {} staves", staves.size());
}

}  // namespace tafel

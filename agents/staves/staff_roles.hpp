#pragma once

#include <string>
#include <vector>

#include "agents/staves/page_layout.hpp"

namespace tafel {

/// A page's staves, sorted by what they are for.
struct StaffRoles {
  struct SetAside {
    LevelStaff staff;
    std::string reason;
  };

  /// Runs of staves that stand directly above one another, each from the top. A system lies within one run.
  std::vector<std::vector<LevelStaff>> columns;
  std::vector<SetAside> asides;
};

/// `staves` are given from the top down.
StaffRoles assignRoles(const vision::LevelPage& page, const std::vector<LevelStaff>& staves);

}  // namespace tafel

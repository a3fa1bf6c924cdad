#pragma once

#include <span>
#include <vector>

#include "agents/catalog.hpp"
#include "app/profile.hpp"
#include "app/verdicts/ruling.hpp"
#include "blackboard/case_file.hpp"
#include "controller/controller.hpp"

namespace tafel {

/// Gives verdicts on a board, and lets the sources draw the consequences. It knows of no file.
class Arbiter {
 public:
  struct Given {
    VerdictRecord record;
    Checkpoint before;
  };

  /// With 0 threads, one for each core. Throws SettingsError.
  Arbiter(const Profile& profile, int threads, const Catalog& catalog);

  /// Throws UsageError or VerdictRefused, and then leaves the board as it was.
  Given give(Board& board, const Bars& bars, std::span<const VerdictRecord> earlier,
             const VerdictRequest& request) const;

 private:
  ControllerOptions options_;
  std::vector<Agent> agents_;
};

}  // namespace tafel

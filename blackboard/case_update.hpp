#pragma once

#include <filesystem>
#include <string>

#include "blackboard/case/database.hpp"
#include "blackboard/case_file.hpp"

namespace tafel {

/// One change to a case file: a transaction, during which other writers wait. Unless it is committed the file stays
/// as it was, even if the process is killed. Every failure is a CaseError.
class CaseUpdate {
 public:
  explicit CaseUpdate(std::filesystem::path file);

  /// Whether the file still holds what this case was loaded from, or last committed.
  bool holds(const Case& loaded) const { return loaded.stamp == stamp_; }
  Case load(const Kinds& known) const;
  /// Writes only what the checkpoint names and what came after it. The board has either moved on from the checkpoint
  /// or been rolled back to it. Verdicts before the one with this index are unchanged.
  void commit(Case& changed, const Checkpoint& checkpoint, std::size_t first_verdict);

 private:
  std::filesystem::path file_;
  sql::Database database_;
  std::string stamp_;
};

}  // namespace tafel

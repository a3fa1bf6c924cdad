#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "app/cli/commands.hpp"
#include "io/writers.hpp"

namespace tafel {

/// One piece to read, and the files that it becomes.
struct Job {
  struct ScoreFile {
    const ScoreFormat* format = nullptr;
    std::filesystem::path file;
  };

  std::vector<std::filesystem::path> inputs;
  std::vector<ScoreFile> scores;
  std::optional<std::filesystem::path> case_file;
  bool split = false;  ///< each of `scores` names a series, NAME.mvt1.SUFFIX and so on

  /// Of a series, only the first.
  std::vector<std::filesystem::path> outputs() const;
  /// Returns the files that it wrote.
  std::vector<std::filesystem::path> writeScores(const Score& score) const;
};

/// No two jobs share an output, and no output is an input. Throws UsageError.
std::vector<Job> planJobs(const ReadArguments& arguments);

}  // namespace tafel

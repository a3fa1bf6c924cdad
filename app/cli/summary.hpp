#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace tafel {

/// What became of one input.
struct JobResult {
  enum class Status : std::uint8_t { kRead, kPartial, kSkipped, kFailed, kPending };
  struct Counts {
    std::size_t pages = 0;
    std::size_t bars = 0;
    std::size_t doubtful_bars = 0;
    std::size_t unmet_goals = 0;
    std::size_t warnings = 0;
    double wrong_bars = 0;  ///< as many as the confidences lead one to expect
  };

  std::string input;
  Status status = Status::kPending;
  std::optional<Counts> counts{};
  std::optional<double> seconds{};
  std::string output{};
  std::string error{};

  bool failed() const { return status == Status::kPartial || status == Status::kFailed; }
  /// For the way from one process to another.
  std::string packed() const;
  static JobResult unpacked(const std::string& text);
};

/// A heading and a row for each, quoted as in CSV.
std::string summaryFile(const std::vector<JobResult>& results, char separator);

/// The main columns, aligned for a person.
std::string summaryTable(const std::vector<JobResult>& results);

/// "3 inputs: 2 read, 1 failed"
std::string summaryLine(const std::vector<JobResult>& results);

}  // namespace tafel

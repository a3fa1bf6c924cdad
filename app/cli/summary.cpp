#include "app/cli/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iomanip>
#include <sstream>

#include "app/report/text.hpp"

namespace tafel {
namespace {

constexpr std::array kStatusNames{"read", "partial", "skipped", "failed", "pending"};

/// In the order of the file's columns. New ones go at the end.
using SummaryRow = std::array<std::string, 11>;

std::vector<SummaryRow> summaryRows(const std::vector<JobResult>& results) {
  std::vector<SummaryRow> rows{{"input", "status", "pages", "bars", "doubtful_bars", "unmet_goals", "warnings",
                                "seconds", "output", "error", "expected_wrong_bars"}};
  using Counts = JobResult::Counts;
  for (const JobResult& each : results) {
    const auto count = [&](std::size_t Counts::*what) { return each.counts ? std::to_string(*each.counts.*what) : ""; };
    rows.push_back({each.input, kStatusNames.at(static_cast<std::size_t>(each.status)), count(&Counts::pages),
                    count(&Counts::bars), count(&Counts::doubtful_bars), count(&Counts::unmet_goals),
                    count(&Counts::warnings), each.seconds ? fmt::format("{:.1f}", *each.seconds) : "", each.output,
                    each.error, each.counts ? fmt::format("{:.1f}", each.counts->wrong_bars) : ""});
  }
  return rows;
}

}  // namespace

std::string JobResult::packed() const {
  const Counts known = counts.value_or(Counts());
  std::ostringstream text;
  text << fmt::format("{} {} {:d} {} {} {} {} {} {} ", static_cast<int>(status), seconds.value_or(-1),
                      counts.has_value(), known.pages, known.bars, known.doubtful_bars, known.unmet_goals,
                      known.warnings, known.wrong_bars)
       << std::quoted(input) << std::quoted(output) << std::quoted(error);
  return text.str();
}

JobResult JobResult::unpacked(const std::string& text) {
  JobResult result;
  int status = 0;
  double seconds = 0;
  bool counted = false;
  Counts known;
  std::istringstream(text) >> status >> seconds >> counted >> known.pages >> known.bars >> known.doubtful_bars >>
      known.unmet_goals >> known.warnings >> known.wrong_bars >> std::quoted(result.input) >>
      std::quoted(result.output) >> std::quoted(result.error);
  result.status = static_cast<Status>(status);
  if (seconds >= 0) result.seconds = seconds;
  if (counted) result.counts = known;
  return result;
}

std::string summaryFile(const std::vector<JobResult>& results, char separator) {
  const std::string special{separator, '"', '\n', '\r'};
  std::ostringstream file;
  for (const SummaryRow& row : summaryRows(results)) {
    for (const std::string& cell : row) {
      if (cell.find_first_of(special) == std::string::npos)
        file << cell;
      else
        file << std::quoted(cell, '"', '"');
      file << (&cell == &row.back() ? '\n' : separator);
    }
  }
  return file.str();
}

std::string summaryTable(const std::vector<JobResult>& results) {
  std::string table;
  for (const auto& [input, status, pages, bars, doubtful, goals, warnings, seconds, output, error, wrong] :
       summaryRows(results))
    table += fmt::format("{:7}  {:>5}  {:>5}  {:>13}  {:>7}  {}\n", status, pages, bars, doubtful, seconds, input);
  return table;
}

std::string summaryLine(const std::vector<JobResult>& results) {
  std::vector<std::string> shares;
  for (std::size_t status = 0; status < kStatusNames.size(); ++status)
    if (const auto count = std::ranges::count(results, static_cast<JobResult::Status>(status), &JobResult::status))
      shares.push_back(fmt::format("{} {}", count, kStatusNames.at(status)));
  return fmt::format("{}: {}", text::counted(results.size(), "input"), fmt::join(shares, ", "));
}

}  // namespace tafel

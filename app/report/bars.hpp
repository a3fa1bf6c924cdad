#pragma once

#include <map>
#include <optional>
#include <vector>

#include "blackboard/board_view.hpp"
#include "knowledge/score/bar_report.hpp"

namespace tafel {

namespace score {
struct Score;
}

struct BarEntry {
  BarReport report;
  std::optional<int> printed;  // as an edition would number it; an upbeat has no number
  int page = 0;                // from 1
  std::vector<HypothesisId> unmet_goals;

  /// More likely to hold a wrong note than not.
  bool doubtful() const { return report.confidence < 0.5; }
};

/// The bars of the output, and which hypothesis belongs to which.
class Bars {
 public:
  explicit Bars(const BoardView& board);
  /// Quicker, where the board's score is at hand.
  Bars(const BoardView& board, const score::Score& score);
  /// `upbeats` says of each bar whether it lacks a number of its own.
  Bars(const BoardView& board, std::vector<BarReport> reports, const std::vector<bool>& upbeats);

  const std::vector<BarEntry>& all() const { return entries_; }
  /// Throws UsageError.
  const BarEntry& numbered(int number) const;
  std::vector<const BarEntry*> leastCertainFirst() const;
  /// The bar that it is, lies in or is about; null if there is none.
  const BarEntry* holding(const Hypothesis& hypothesis) const;

 private:
  const BarEntry* placedIn(const Hypothesis& hypothesis) const;

  const BoardView& board_;
  std::vector<BarEntry> entries_;
  std::map<HypothesisId, std::size_t> by_id_;
  std::map<int, std::vector<std::size_t>> by_page_;
};

}  // namespace tafel

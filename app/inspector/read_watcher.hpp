#pragma once

#include <chrono>
#include <map>
#include <string>
#include <vector>

#include "blackboard/board_view.hpp"
#include "blackboard/decision.hpp"

namespace tafel::inspector {

/// How far a read has come, and where its time went.
struct ReadProgress {
  std::vector<Layer> pages;  // the highest layer that each has reached
  std::string source;        // the last to run
  int hypotheses = 0;
  std::map<std::string, double, std::less<>> seconds;  // by source
};

/// Follows a read through its decisions.
class ReadWatcher {
 public:
  void note(const BoardView& board, const Decision& decision);
  const ReadProgress& progress() const { return progress_; }

 private:
  ReadProgress progress_;
  std::chrono::steady_clock::time_point last_heard_ = std::chrono::steady_clock::now();
};

}  // namespace tafel::inspector

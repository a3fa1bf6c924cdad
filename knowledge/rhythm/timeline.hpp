#pragma once

#include <memory>
#include <vector>

#include "knowledge/rhythm/search_state.hpp"

namespace tafel::rhythm {

/// One reading, built event by event from placements that the caller chooses, with what the scorers make of it.
class Timeline : public SearchState {
 public:
  static constexpr int kMostLines = 8;  ///< released with this name; it no longer limits anything

  Timeline() = default;
  explicit Timeline(const Terms& terms) : terms_(terms) {}

  /// Adds the next event, and sets the placement's line.
  void place(const Problem& problem, int event, Placement& placement);
  /// Adds an event that has no time of its own. The option must be one of the event's.
  void skip(const Problem& problem, int event, const Option& option);
  /// Weighs the reading as a whole.
  void finish(const Problem& problem);

  const Terms& terms() const { return terms_; }

 private:
  std::vector<std::shared_ptr<const Trail>> steps_;  // shared, so that a copy's trail stays valid
  Terms terms_;
};

}  // namespace tafel::rhythm

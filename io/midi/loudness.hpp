#pragma once

#include <vector>

#include "io/notation/spans.hpp"

namespace tafel::midi {

/// The velocities that a tidied part's dynamics, hairpins and accents ask for. They hold for all of its staves.
class Loudness {
 public:
  explicit Loudness(const score::Part& part);

  /// From 1 to 127.
  int velocityOf(const score::Event& event, std::size_t bar) const;

 private:
  struct Step {
    notation::Position at;
    int stroke = 0;  ///< of the notes just there
    int level = 0;   ///< of those that follow
  };

  std::vector<Step>::const_iterator stepAt(notation::Position at) const;
  int swell(const notation::Span& hairpin, notation::Position at) const;

  std::vector<Duration> bar_starts_;
  std::vector<Step> steps_;
  std::vector<notation::Span> hairpins_;
};

}  // namespace tafel::midi

#pragma once

#include <vector>

#include "io/notation/voices.hpp"

namespace tafel::notation {

/// A voice's slots from `first` to `last`, under one bracket or beam.
struct Group {
  enum class Kind { Tuplet, Beam, Tremolo };
  Kind kind = Kind::Tuplet;
  std::size_t first = 0;
  std::size_t last = 0;
  bool crossing = false;  ///< a beam that holds only part of a tuplet, and more besides; all other groups nest
};

/// In the order in which they open.
std::vector<Group> groupsOf(const std::vector<Slot>& slots);

}  // namespace tafel::notation

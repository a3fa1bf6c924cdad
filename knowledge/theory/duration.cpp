#include "knowledge/theory/duration.hpp"

#include <algorithm>
#include <array>

namespace tafel {

std::string Duration::str() const {
  return den_ == 1 ? std::to_string(num_) : std::to_string(num_) + "/" + std::to_string(den_);
}

std::string NoteValue::name() const {
  static constexpr std::array kDots{"", "dotted ", "double-dotted ", "triple-dotted "};
  static constexpr std::array kValues{"breve", "whole", "half", "quarter", "eighth",
                                      "16th",  "32nd",  "64th", "128th",   "256th"};
  return std::string(kDots.at(std::clamp(dots, 0, 3))) + kValues.at(std::clamp(halvings, -1, 8) + 1);
}

std::optional<NoteValue> NoteValue::of(Duration length) {
  for (int dots = 0; dots <= 3; ++dots)
    for (int halvings = -1; halvings <= 8; ++halvings)
      if (const NoteValue value{halvings, dots}; value.length() == length) return value;
  return std::nullopt;
}

std::string Meter::name() const { return std::to_string(beats) + "/" + std::to_string(unit); }

}  // namespace tafel

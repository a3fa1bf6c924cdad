#pragma once

// What DoReMIDI's method posts on its way to the primitives. Both lie in a strip.

#include <array>
#include <string>
#include <vector>

#include "blackboard/payload.hpp"

namespace tafel {

/// What is left between two bar lines of an accolade when they are deleted.
struct BarUnit {
  static constexpr std::string_view kKind = "bar-unit";
  static constexpr Layer kLayer = Layer::kLayout;

  std::vector<double> strokes;  ///< where those of the bar line on its right stood

  static std::string describe() { return "a bar unit"; }
  template <class V>
  void fields(V& v) {
    v("strokes", strokes);
  }
};

enum class SymbolClass : std::uint8_t {
  kDot,
  kSharp,
  kNatural,
  kFlat,
  kDoubleSharp,
  kBlockRest,
  kHookedRest,
  kQuarterRest,
  kBassClef,
  kTrebleClef,
  kTie,
  kWholeNote,
  kNote,
  kBeamedGroup,
};
constexpr auto enumNames(SymbolClass /*tag*/) {
  return std::array{"dot",          "sharp",     "natural",     "flat", "double-sharp", "block-rest", "hooked-rest",
                    "quarter-rest", "bass-clef", "treble-clef", "tie",  "whole-note",   "note",       "beamed-group"};
}

/// Connected ink, with all that a symbol of its width and height may be. Its box is its circumscribing rectangle.
struct LabelledSymbol {
  static constexpr std::string_view kKind = "labelled-symbol";
  static constexpr Layer kLayer = Layer::kPrimitive;

  std::vector<SymbolClass> labels;
  Blob puzzle_tree;  ///< its pixels; see knowledge/classical/doremidi/puzzle_tree.hpp

  std::string describe() const {
    std::string words;
    for (const SymbolClass label : labels)
      words.append(words.empty() ? "by its size " : " or ")
          .append(enumNames(label).at(static_cast<std::size_t>(label)));
    return words;
  }
  template <class V>
  void fields(V& v) {
    v("labels", labels);
    v("puzzle_tree", puzzle_tree);
  }
};

}  // namespace tafel

#include "knowledge/vocabulary/primitives.hpp"

#include "knowledge/odds.hpp"
#include "knowledge/theory/duration.hpp"

namespace tafel {

HeadShape Head::shape() const { return static_cast<HeadShape>(bestClass(shape_scores)); }

std::string Head::describe() const {
  constexpr std::array kShapes{"black head", "half-note head", "whole-note head"};
  return std::string(small_odds > 0 ? "small " : "") + kShapes.at(bestClass(shape_scores));
}

std::string StemTip::describe() const {
  const int beams = bestClass(beam_scores);
  const std::string stem = up ? "up-stem" : "down-stem";
  if (beams == 0) return "bare " + stem;
  const bool beamed = beam_left_odds > 0 || beam_right_odds > 0;
  return stem + " with " + std::to_string(beams) + (beamed ? " beam" : " flag") + (beams > 1 ? "s" : "");
}

std::string RestSign::describe() const { return "sign of a " + NoteValue{bestClass(value_scores), 0}.name() + " rest"; }

std::string ClefGlyph::describe() const {
  return std::array{"G clef sign", "F clef sign", "C clef sign"}.at(static_cast<std::size_t>(kind));
}

std::string Dot::describe() const { return std::string(enumName(kind)) + " dot"; }

std::string BarStroke::describe() const { return std::string(enumName(kind)) + " bar line on one staff"; }

}  // namespace tafel

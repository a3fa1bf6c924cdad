#pragma once

#include <sstream>

#include "knowledge/vocabulary/text.hpp"
#include "tests/support/small_system.hpp"

namespace tafel {

/// Puts a line of text on a system as Tesseract would give it, each character a space wide, from the middle of its
/// left edge.
inline Ref<TextLine> printWords(TestBoard& board, const SmallSystem& system, const std::string& text, Point from,
                                TextLine line = {.letter_height = 1.4}) {
  std::istringstream words(text);
  double x = from.x;
  for (std::string word; words >> word; x = line.words.back().right + 1)
    line.words.push_back({word, x, x + static_cast<double>(word.size()), 0.85});
  const Box box{from.x, from.y - line.letter_height / 2, x - 1, from.y + line.letter_height / 2};
  return board.add(line, {system.strip, box}, 3, {system.strip});
}

}  // namespace tafel

#pragma once

#include <algorithm>
#include <vector>

#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/text.hpp"

namespace tafel {

/// Under a melody, or a staff above the piano's two.
inline bool mayBeSung(const Strip& strip, double y) {
  const std::size_t count = strip.staves.size();
  return y > strip.staves.front().bottom() && (count == 1 || (count > 2 && y < strip.staves[count - 2].top()));
}

/// The lines of text between a staff and the next, where lyrics stand. From the top; weak ones too.
inline std::vector<Ref<TextLine>> linesUnder(const BoardView& board, const Ref<Strip>& strip, int staff) {
  const double from = strip->staves.at(staff).bottom();
  const double to = staff + 1 < std::ssize(strip->staves) ? strip->staves[staff + 1].top() : strip->height;
  const auto height = [](const Ref<TextLine>& line) { return line.box().centre().y; };
  std::vector<Ref<TextLine>> lines = board.all<TextLine>(strip);
  std::erase_if(lines, [&](const Ref<TextLine>& line) { return height(line) < from || height(line) > to; });
  std::ranges::stable_sort(lines, {}, height);
  return lines;
}

}  // namespace tafel

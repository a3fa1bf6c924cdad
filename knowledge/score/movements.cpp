#include "knowledge/score/movements.hpp"

#include <algorithm>

namespace tafel {
namespace {

using score::Measure;
using score::Part;

/// The measures from `from` to `to`, opened by the clefs that are in force there.
Part excerpt(const Part& whole, std::ptrdiff_t from, std::ptrdiff_t to) {
  Part part{whole.name, whole.staves, {whole.measures.begin() + from, whole.measures.begin() + to}};
  Measure& first = part.measures.front();
  first.new_movement = first.new_system = first.new_page = false;
  first.movement_title.clear();
  for (std::ptrdiff_t index = from - 1; index >= 0; --index)
    for (auto clef = whole.measures[index].clefs.rbegin(); clef != whole.measures[index].clefs.rend(); ++clef) {
      const auto opens = [&](const score::ClefChange& own) { return own.staff == clef->staff && own.onset == 0; };
      if (std::ranges::none_of(first.clefs, opens))
        first.clefs.insert(first.clefs.begin(), {clef->staff, 0, clef->clef});
    }
  return part;
}

bool isSilent(const Part& part) {
  return std::ranges::all_of(
      part.measures, [](const Measure& measure) { return std::ranges::all_of(measure.events, &score::Event::isRest); });
}

}  // namespace

std::vector<Score> movementsOf(const Score& whole) {
  if (whole.parts.empty()) return {};
  const std::vector<Measure>& measures = whole.parts.front().measures;
  std::vector<Score> movements;
  for (auto from = measures.begin(); from != measures.end();) {
    const auto to = std::ranges::find_if(from + 1, measures.end(), &Measure::new_movement);
    Score movement{.title = from->movement_title.empty() ? whole.title : from->movement_title,
                   .composer = whole.composer,
                   .pages = whole.pages};
    for (const Part& part : whole.parts)
      movement.parts.push_back(excerpt(part, from - measures.begin(), to - measures.begin()));
    if (!std::ranges::all_of(movement.parts, isSilent)) std::erase_if(movement.parts, isSilent);
    movements.push_back(std::move(movement));
    from = to;
  }
  return movements;
}

}  // namespace tafel

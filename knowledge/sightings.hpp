#pragma once

#include <algorithm>
#include <vector>

#include "blackboard/board_view.hpp"

namespace tafel {

/// One detected sign with every kind that it might be, the likeliest first.
template <class Sign>
struct Sighting {
  std::vector<Ref<Sign>> kinds;

  const Ref<Sign>& best() const { return kinds.front(); }
  Point at() const { return best().box().centre(); }
  /// Null if the detector saw no likeness to that kind.
  template <class Kind>
  Ref<Sign> as(const Kind& kind) const {
    const auto found = std::ranges::find_if(kinds, [&](const Ref<Sign>& sign) { return sign->kind == kind; });
    return found == kinds.end() ? Ref<Sign>() : *found;
  }
};

/// A strip's signs of one family, weak ones too, from the left. Those that a person has refuted are left out.
template <class Sign>
std::vector<Sighting<Sign>> sightingsIn(const BoardView& board, HypothesisId strip) {
  std::vector<Ref<Sign>> signs = board.all<Sign>(strip);
  std::ranges::stable_sort(signs, std::ranges::greater(), &Ref<Sign>::belief);
  std::vector<Sighting<Sign>> sightings;
  for (const Ref<Sign>& sign : signs) {
    if (sign.hypothesis().verdict == Verdict::kRefuted) continue;
    const auto same = std::ranges::find(sightings, sign.box().centre(), &Sighting<Sign>::at);
    (same == sightings.end() ? sightings.emplace_back() : *same).kinds.push_back(sign);
  }
  std::ranges::stable_sort(sightings, {}, [](const Sighting<Sign>& sighting) { return sighting.at().x; });
  return sightings;
}

/// Gathers sightings around the surest ones: each joins the first group whose founder is within `reach` spaces to
/// either side. Within a group the surest comes first.
template <class Sign>
std::vector<std::vector<Sighting<Sign>>> inColumns(std::vector<Sighting<Sign>> sightings, double reach) {
  std::ranges::stable_sort(sightings, std::ranges::greater(), [](const auto& seen) { return seen.best().belief(); });
  std::vector<std::vector<Sighting<Sign>>> columns;
  for (const Sighting<Sign>& seen : sightings) {
    const auto near = std::ranges::find_if(
        columns, [&](const auto& column) { return std::abs(column.front().at().x - seen.at().x) < reach; });
    (near == columns.end() ? columns.emplace_back() : *near).push_back(seen);
  }
  return columns;
}

/// Where a strip's notes and rests are, by the detector's first look alone, so that nothing built on the answer can
/// change it.
std::vector<Point> clearNotesAndRests(const BoardView& board, HypothesisId strip);

}  // namespace tafel

#include "io/notation/octave_lines.hpp"

#include <algorithm>
#include <cstdlib>
#include <optional>

namespace tafel::notation {
namespace {

using namespace score;

/// A staff's stretches in order, cut to the bar and clear of each other.
std::vector<OctaveShift> stretchesOf(const Measure& measure, int staff) {
  std::vector<OctaveShift> all = measure.octave_shifts;
  std::ranges::stable_sort(all, {}, &OctaveShift::start);
  std::vector<OctaveShift> kept;
  Duration free_from;
  for (OctaveShift shift : all) {
    if (shift.staff != staff || shift.octaves == 0 || std::abs(shift.octaves) > 3) continue;
    shift.start = std::max(shift.start, free_from);
    const Duration end = std::min(shift.stop.value_or(measure.length), measure.length);
    if (end <= shift.start) continue;
    if (shift.stop) shift.stop = end;
    free_from = end;
    kept.push_back(shift);
  }
  return kept;
}

bool opensWith(const Measure& measure, int staff, int octaves) {
  const std::vector<OctaveShift> stretches = stretchesOf(measure, staff);
  return !stretches.empty() && stretches.front().start == 0 && stretches.front().octaves == octaves;
}

}  // namespace

std::vector<std::vector<OctaveSign>> octaveSigns(const Part& part) {
  const std::vector<Measure>& measures = part.measures;
  std::vector<std::vector<OctaveSign>> signs(measures.size());
  for (int staff = 0; staff < part.staves; ++staff) {
    bool running = false;
    for (std::size_t bar = 0; bar < measures.size(); ++bar) {
      for (const OctaveShift& shift : stretchesOf(measures[bar], staff)) {
        if (!running) signs[bar].push_back({staff, shift.start, shift.octaves, false});
        running = !shift.stop && bar + 1 < measures.size() && opensWith(measures[bar + 1], staff, shift.octaves);
        if (!running) signs[bar].push_back({staff, shift.stop.value_or(measures[bar].length), shift.octaves, true});
      }
    }
  }
  return signs;
}

}  // namespace tafel::notation

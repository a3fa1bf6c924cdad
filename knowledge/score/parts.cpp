#include "knowledge/score/parts.hpp"

#include <algorithm>

#include "knowledge/theory/voices.hpp"

namespace tafel {
namespace {

using score::Measure;
using score::Part;

/// The staves from `first` on, as a part of their own.
Part excerpt(Part part, int first, int count) {
  const auto outside = [&](int staff) { return staff < first || staff >= first + count; };
  const auto keep = [&](auto& things) {
    std::erase_if(things, [&](const auto& thing) { return outside(thing.staff); });
    for (auto& thing : things) thing.staff -= first;
  };
  part.staves = count;
  for (Measure& measure : part.measures) {
    keep(measure.events);
    keep(measure.clefs);
    keep(measure.octave_shifts);
    keep(measure.directions);
    std::erase_if(measure.repeat_staves, outside);
    for (int& staff : measure.repeat_staves) staff -= first;
    for (score::Event& event : measure.events)
      for (score::Note& note : event.notes)
        if (note.staff) note.staff = outside(*note.staff) ? std::nullopt : std::optional(*note.staff - first);
  }
  return part;
}

void restThrough(Measure& measure, int staves) {
  for (int staff = 0; staff < staves; ++staff)
    measure.events.push_back({.value = {0}, .voice = voiceOnStaff(staff), .staff = staff, .whole_bar = true});
}

void fillLongRests(Part& part) {
  for (int left = 0; Measure & measure : part.measures) {
    left = std::max(left - 1, measure.multi_rest);
    if (left > 0) restThrough(measure, part.staves);
  }
}

bool hasLyrics(const Part& part) {
  return std::ranges::any_of(part.measures, [](const Measure& measure) {
    return std::ranges::any_of(measure.events, [](const score::Event& event) { return !event.lyrics.empty(); });
  });
}

void completeSolo(Part& part) {
  part.name = hasLyrics(part) ? "Voice" : "Solo";
  for (Measure& measure : part.measures)
    if (measure.events.empty()) restThrough(measure, 1);
  const auto entry = std::ranges::find_if(part.measures, [](const Measure& measure) { return !measure.clefs.empty(); });
  if (entry != part.measures.end() && entry != part.measures.begin())
    part.measures.front().clefs.push_back({0, 0, entry->clefs.front().clef});
}

}  // namespace

std::vector<Part> partsOf(const Part& all_staves, int solos) {
  std::vector<Part> parts;
  for (int first = 0; first <= solos && first < all_staves.staves; ++first) {
    Part& part = parts.emplace_back(excerpt(all_staves, first, first < solos ? 1 : all_staves.staves - solos));
    fillLongRests(part);
    if (first < solos) completeSolo(part);
  }
  if (all_staves.staves == 1) parts.front().name = hasLyrics(parts.front()) ? "Voice" : "Melody";
  return parts;
}

}  // namespace tafel

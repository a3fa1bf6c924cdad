#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "knowledge/score/score.hpp"

namespace tafel {

inline std::vector<std::string> marksOn(const score::Event& event) {
  constexpr std::array kMarks{"staccato", "staccatissimo", "accent",  "marcato",          "tenuto",  "fermata",
                              "trill",    "turn",          "mordent", "inverted-mordent", "arpeggio"};
  constexpr std::array kTremolos{"", "tremolo-", "tremolo-from-", "tremolo-to-"};
  std::vector<std::string> names;
  for (const score::Mark& mark : event.marks) names.emplace_back(kMarks.at(static_cast<std::size_t>(mark.kind)));
  for (const score::SlurEnd& end : event.slurs) names.emplace_back(end.start ? "(" : ")");
  for (const score::Note& note : event.notes) {
    if (note.tie_start) names.emplace_back("tie");
    if (!note.fingering.empty()) names.push_back("finger-" + note.fingering);
  }
  if (event.tremolo.kind != score::Tremolo::Kind::None)
    names.push_back(kTremolos.at(static_cast<std::size_t>(event.tremolo.kind)) + std::to_string(event.tremolo.strokes));
  return names;
}

/// The marks of a score's last part in order, each as "BAR:ONSET NAME". Words and tempos are left out.
inline std::string writtenMarks(const Score& score) {
  constexpr std::array kDirections{"", "", "", "<", ">", "!", "pedal", "pedal-up"};
  std::string text;
  for (int bar = 1; const score::Measure& measure : score.parts.back().measures) {
    std::vector<std::pair<Duration, std::string>> marks;
    for (const score::Event& event : measure.events)
      for (const std::string& name : marksOn(event)) marks.emplace_back(event.onset, name);
    for (const score::Direction& direction : measure.directions) {
      const bool dynamic = direction.kind == score::Direction::Kind::Dynamic;
      marks.emplace_back(direction.onset,
                         dynamic ? direction.text : kDirections.at(static_cast<std::size_t>(direction.kind)));
    }
    std::ranges::sort(marks);
    for (const auto& [onset, name] : marks)
      if (!name.empty()) text += (text.empty() ? "" : " ") + std::to_string(bar) + ":" + onset.str() + " " + name;
    ++bar;
  }
  return text;
}

}  // namespace tafel

#include "app/report/changes.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tafel {
namespace {

using score::Measure;
using Lines = std::vector<std::string>;

constexpr double kSameBar = 0.7;  // of the larger box
constexpr std::size_t kMostMovesTold = 2;

/// A note or a rest.
struct Sound {
  int staff = 0;  // from 1, through all the parts
  Duration onset;
  std::string name;
  Box box;
  int voice = 0;
  std::vector<int> marks;
};

/// One bar of all the parts.
struct Content {
  std::vector<Sound> sounds;
  Lines clefs;
  Lines directions;
};

std::string valueName(const score::Event& event) {
  if (event.whole_bar) return "whole-bar";
  if (event.isGrace()) return "grace " + event.value.name();
  if (event.tuplet.plain()) return event.value.name();
  return (event.tuplet.actual == 3 ? "triplet " : fmt::format("{}-tuplet ", event.tuplet.actual)) + event.value.name();
}

void addSounds(const score::Event& event, int first_staff, std::vector<Sound>& sounds) {
  Sound sound{first_staff + event.staff, event.onset, valueName(event) + " rest", event.origin.box, event.voice, {}};
  for (const score::Mark& mark : event.marks) sound.marks.push_back(static_cast<int>(mark.kind));
  for (const score::SlurEnd& end : event.slurs) sound.marks.push_back(end.start ? -1 : -2);
  if (event.isRest()) sounds.push_back(sound);
  for (const score::Note& note : event.notes) {
    sound.staff = first_staff + note.staff.value_or(event.staff);
    sound.name = note.pitch.name() + " " + valueName(event) + (note.tie_start ? ", tied" : "");
    sound.box = note.origin.box;
    sounds.push_back(sound);
  }
}

Content contentOf(const Score& score, std::size_t index) {
  Content content;
  for (int first_staff = 1; const score::Part& part : score.parts) {
    const Measure& measure = part.measures.at(index);
    for (const score::Event& event : measure.events) addSounds(event, first_staff, content.sounds);
    for (const score::ClefChange& change : measure.clefs)
      content.clefs.push_back(fmt::format("{} on staff {}", change.clef.name(), first_staff + change.staff));
    for (const score::Direction& direction : measure.directions)
      content.directions.push_back(fmt::format("{} {}", static_cast<int>(direction.kind), direction.text));
    first_staff += part.staves;
  }
  std::ranges::sort(content.clefs);
  std::ranges::sort(content.directions);
  return content;
}

/// Takes each pair that matches out of the two lists, and hands it on.
template <class Match, class Paired>
void pairOff(std::vector<Sound>& before, std::vector<Sound>& after, Match match, Paired paired) {
  std::erase_if(before, [&](const Sound& old) {
    const auto now = std::ranges::find_if(after, [&](const Sound& each) { return match(old, each); });
    if (now == after.end()) return false;
    paired(old, *now);
    after.erase(now);
    return true;
  });
}

void compareSounds(std::vector<Sound> before, std::vector<Sound> after, Meter meter, Lines& lines) {
  const auto beat = [&](const Sound& sound) {
    return fmt::format("{:.3g}", 1 + (sound.onset / meter.beat()).toDouble());
  };
  const auto told = [&](const Sound& sound, const std::string& what) {
    return fmt::format("staff {}, beat {}: {}", sound.staff, beat(sound), what);
  };
  const auto same_ink = [](const Sound& a, const Sound& b) {
    return a.box.grown(-a.box.width() / 4, -a.box.height() / 4).contains(b.box.centre());
  };
  bool voices = false, marks = false;
  Lines moves;
  pairOff(
      before, after,
      [](const Sound& a, const Sound& b) { return a.staff == b.staff && a.onset == b.onset && a.name == b.name; },
      [&](const Sound& old, const Sound& now) {
        voices = voices || old.voice != now.voice;
        marks = marks || old.marks != now.marks;
      });
  pairOff(before, after, same_ink, [&](const Sound& old, const Sound& now) {
    if (old.name != now.name)
      lines.push_back(told(old, old.name + " is now " + now.name));
    else if (old.onset != now.onset)
      moves.push_back(told(old, old.name + " moves to beat " + beat(now)));
    else
      moves.push_back(told(old, fmt::format("{} moves to staff {}", old.name, now.staff)));
  });
  for (const Sound& old : before) lines.push_back(told(old, old.name + " is gone"));
  for (const Sound& now : after) lines.push_back(told(now, now.name + " is new"));
  if (moves.size() > kMostMovesTold) moves = {fmt::format("{} notes and rests move", moves.size())};
  lines.insert(lines.end(), moves.begin(), moves.end());
  if (marks) lines.emplace_back("its marks or slurs differ");
  if (voices && lines.empty()) lines.emplace_back("the same notes are in other voices");
}

Lines changesOf(const Score& before, std::size_t old_index, const Score& after, std::size_t new_index) {
  const Measure &old = before.parts.front().measures[old_index], &now = after.parts.front().measures[new_index];
  Content old_content = contentOf(before, old_index), new_content = contentOf(after, new_index);
  Lines lines;
  if (old.meter != now.meter) lines.push_back("meter " + old.meter.name() + " is now " + now.meter.name());
  if (old.implicit != now.implicit)
    lines.emplace_back(now.implicit ? "it is now an upbeat" : "it is no longer an upbeat");
  if (old.key != now.key) lines.push_back("the key of " + old.key.name() + " is now " + now.key.name());
  for (const std::string& clef : old_content.clefs)
    if (std::ranges::count(new_content.clefs, clef) == 0) lines.push_back(clef + " is gone");
  for (const std::string& clef : new_content.clefs)
    if (std::ranges::count(old_content.clefs, clef) == 0) lines.push_back(clef + " is new");
  if (old.left.repeat != now.left.repeat || old.right.repeat != now.right.repeat ||
      old.right.style != now.right.style || old.ending.passes != now.ending.passes)
    lines.emplace_back("its bar lines or endings differ");
  if (old_content.directions != new_content.directions) lines.emplace_back("its dynamics, pedals or words differ");
  compareSounds(std::move(old_content.sounds), std::move(new_content.sounds), old.meter, lines);
  return lines;
}

bool sameBar(const score::Origin& a, const score::Origin& b) {
  return a.page == b.page && a.box.overlapArea(b.box) >= kSameBar * std::max(a.box.area(), b.box.area());
}

std::span<const Measure> measuresOf(const Score& score) {
  if (score.parts.empty()) return {};
  return score.parts.front().measures;
}

}  // namespace

std::vector<ChangedBar> changedBars(const Score& before, const Score& after) {
  const std::span<const Measure> old = measuresOf(before), now = measuresOf(after);
  std::vector<ChangedBar> changed;
  int next = 0;
  const auto add_new_bars = [&](int end) {
    while (next < end) changed.push_back({++next, 0, {"the bar is new"}});
  };
  for (int index = 0; index < std::ssize(old); ++index) {
    const auto same = std::find_if(now.begin() + next, now.end(),
                                   [&](const Measure& each) { return sameBar(old[index].origin, each.origin); });
    if (same == now.end()) {
      changed.push_back({0, index + 1, {"the bar is gone"}});
      continue;
    }
    add_new_bars(static_cast<int>(same - now.begin()));
    Lines lines = changesOf(before, index, after, next++);
    if (!lines.empty()) changed.push_back({next, index + 1, std::move(lines)});
  }
  add_new_bars(static_cast<int>(now.size()));
  return changed;
}

}  // namespace tafel

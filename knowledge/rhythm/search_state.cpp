#include "knowledge/rhythm/search_state.hpp"

#include <algorithm>
#include <utility>

namespace tafel::rhythm {

const Placement& SearchState::placementOf(int event) const {
  const Trail* step = trail_;
  while (step->event != event) step = step->before;
  return step->placement;
}

std::vector<Placement> SearchState::placements() const {
  std::vector<Placement> all;
  for (const Trail* step = trail_; step != nullptr; step = step->before) all.push_back(step->placement);
  std::ranges::reverse(all);
  return all;
}

Ticks SearchState::length() const {
  Ticks longest = 0;
  for (const Line& line : lines_) longest = std::max(longest, line.end);
  return longest;
}

std::uint64_t SearchState::signature() const {
  const auto mixed = [](std::uint64_t value) {
    value *= 0x9E3779B97F4A7C15ULL;
    return (value ^ (value >> 31U)) * 0xBF58476D1CE4E5B9ULL;
  };
  std::uint64_t hash = mixed(now());
  for (const Line& line : lines_)
    if (!line.passed) hash += mixed(mixed(mixed(line.end) + line.last) + line.tuplet.actual);
  return hash;
}

const SearchState::Line* SearchState::beamedLine(const Problem& problem, int event) const {
  const int before = problem.event(event).beam_before;
  if (before < 0) return nullptr;
  const auto found = std::ranges::find(lines_, before, &Line::beam);
  return found == lines_.end() ? nullptr : &*found;
}

bool SearchState::soundsOn(const Problem& problem, int staff, Ticks time, const Line* except) const {
  return std::ranges::any_of(lines_, [&](const Line& line) {
    return line.end > time && &line != except && problem.event(line.last).staff == staff;
  });
}

void SearchState::onsetsFor(const Problem& problem, int event, Ticks length, std::vector<Ticks>& onsets) const {
  onsets.clear();
  const auto offer = [&](Ticks time) {
    if (std::ranges::find(onsets, time) == onsets.end()) onsets.push_back(time);
  };
  const Line* beamed = beamedLine(problem, event);
  const Ticks earliest = beamed != nullptr ? beamed->end : column_count_ < 2 ? 0 : columns_[0].time;
  const Event& self = problem.event(event);
  if (beamed != nullptr) offer(beamed->end);
  if (now() >= earliest) offer(now());
  if (column_count_ == 0) return;
  for (const Line& line : lines_)
    if (line.end >= earliest) offer(line.end);
  if (beamed != nullptr) return;
  if (length >= 2 * kQuarter || !soundsOn(problem, self.staff, 0)) offer(0);
  // A voice may enter with no rest before it, while all the others hold their notes.
  if (problem.frame.meter && self.x - problem.event(columns().back().last).x > kLeastStep) {
    for (const Ticks step : {problem.beat, std::min(problem.beat, length)}) {
      const Ticks next = (now() / step + 1) * step;
      const auto endsFirst = [&](const Line& line) { return line.end > now() && line.end < next; };
      if (next < this->length() && std::ranges::none_of(lines_, endsFirst)) offer(next);
    }
  }
  // A voice whose rests are omitted is placed by where it ends.
  if (const Ticks late = problem.length() - length - problem.bar.lengthBeamedAfter(event); late > now()) offer(late);
}

void SearchState::advance(const Problem& problem, const Trail& step) {
  trail_ = &step;
  const Option& option = problem.event(step.event).options[step.placement.option];
  if (option.use == Use::kTimed) {
    extendLine(problem, step.event, step.placement);
    enterColumn(step.event, step.placement.onset);
    for (Line& line : lines_) line.passed = line.passed || line.end < step.placement.onset;
    return;
  }
  if (option.use == Use::kGrace) ++graces_;
  // The beam goes on from the note before.
  if (const Line* beamed = beamedLine(problem, step.event)) lines_[beamed->id].beam = step.event;
}

void SearchState::extendLine(const Problem& problem, int event, const Placement& placement) {
  const Event& self = problem.event(event);
  const Option& option = self.options[placement.option];
  if (placement.line == std::ssize(lines_))
    lines_.push_back({.tuplet_start = placement.onset, .tuplet = {}, .id = placement.line});
  Line& line = lines_[placement.line];
  if (placement.tuplet == kThreeInTwo && !midTuplet(placement.onset)) {
    line.tuplet_start = placement.onset;
    has_triplet_ = true;
  }
  line.last_length = scaled(option.length, placement.tuplet);
  line.end = placement.onset + line.last_length;
  line.beams_added = self.beamsAddedBy(option);
  line.tuplet = placement.tuplet;
  line.printed = placement.tuplet_printed;
  line.last = event;
  line.passed = false;
  if (!self.rest) line.beam = event;
  has_small_notes_ = has_small_notes_ || option.small;
  if (problem.frame.meter && line.end > problem.length() && !std::exchange(overran_, true)) cadenza_ = option.small;
}

void SearchState::enterColumn(int event, Ticks onset) {
  if (column_count_ > 0 && onset <= now()) {
    if (onset == now()) columns_.at(column_count_ - 1).last = event;
    return;
  }
  if (column_count_ == kRecentColumns)
    std::shift_left(columns_.begin(), columns_.end(), 1);
  else
    ++column_count_;
  columns_.at(column_count_ - 1) = {onset, event, event};
}

}  // namespace tafel::rhythm

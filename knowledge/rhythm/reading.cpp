#include "knowledge/rhythm/reading.hpp"

#include <algorithm>
#include <map>

#include "knowledge/theory/voices.hpp"

namespace tafel::rhythm {
namespace {

constexpr double kNextColumn = 0.4;  // staff spaces at least
constexpr double kCostOfLeap = 0.1;  // for each staff space

struct Run {
  std::vector<int> events;
  Duration start;
  Duration end;
  double rank = 0;  // higher for an upper voice
};

std::vector<Run> runsOf(const std::vector<Event>& events, const Solution& solution,
                        const std::vector<TimedEvent>& timed) {
  std::map<int, Run> lines;
  for (int index = 0; index < std::ssize(events); ++index) {
    const bool whole_bar = timed[index].whole_bar;
    if (solution.placements[index].line < 0 && !whole_bar) continue;
    Run& run = lines[whole_bar ? -1 - index : solution.placements[index].line];
    if (run.events.empty()) run.start = timed[index].onset;
    run.end = whole_bar ? durationOf(solution.length) + 1 : timed[index].onset + timed[index].duration();
    run.events.push_back(index);
    run.rank += 4 * events[index].stem + events[index].height;
  }
  std::vector<Run> runs;
  for (auto& [line, run] : lines) {
    run.rank /= static_cast<double>(run.events.size());
    runs.push_back(std::move(run));
  }
  std::ranges::stable_sort(runs, std::greater{}, &Run::rank);
  return runs;
}

/// From the top down, each run takes the first voice of its staff that is free for its whole time.
void assignVoices(const std::vector<Run>& runs, std::vector<TimedEvent>& timed) {
  std::multimap<int, const Run*> taken;
  for (const Run& run : runs) {
    int voice = voiceOnStaff(timed[run.events.front()].staff);
    const auto clashes = [&](const auto& other) {
      return other.first == voice && other.second->start < run.end && run.start < other.second->end;
    };
    while (rankOfVoice(voice) + 1 < kVoicesPerStaff && std::ranges::any_of(taken, clashes)) ++voice;
    taken.emplace(voice, &run);
    for (const int index : run.events) timed[index].voice = voice;
  }
}

/// A group closes when its line is back on plain time.
void groupTuplets(const std::vector<Run>& runs, std::vector<TimedEvent>& timed) {
  int groups = 0;
  for (const Run& run : runs) {
    std::vector<TimedEvent*> group;
    for (const int index : run.events) {
      TimedEvent& event = timed[index];
      if (!group.empty() && group.back()->tuplet != event.tuplet) group.clear();
      if (event.tuplet.plain()) continue;
      event.tuplet_group = group.empty() ? groups++ : group.back()->tuplet_group;
      group.push_back(&event);
      const bool printed = event.tuplet_printed || group.front()->tuplet_printed;
      for (TimedEvent* member : group) member->tuplet_printed = printed;
      if (!midTuplet(ticksOf(event.onset + event.duration()))) group.clear();
    }
  }
}

/// A grace note goes with the next note on its staff, above all one whose height is near; else it ends the bar.
void attachGraces(const std::vector<Event>& events, const Solution& solution, std::vector<TimedEvent>& timed) {
  for (int index = static_cast<int>(events.size()) - 1; index >= 0; --index) {
    if (!timed[index].grace) continue;
    TimedEvent& grace = timed[index];
    int main = events[index].beam_after;
    double least = main >= 0 ? -1 : 1e9;
    for (int other = index + 1; other < std::ssize(events); ++other) {
      if (solution.placements[other].line < 0 || events[other].x - events[index].x < kNextColumn) continue;
      const double distance = events[other].x - events[index].x + (events[other].staff == grace.staff ? 0 : 6) +
                              kCostOfLeap * std::abs(events[other].height - events[index].height) +
                              (events[other].rest ? 1 : 0);
      if (distance < least) std::tie(main, least) = std::pair(other, distance);
    }
    grace.onset = main >= 0 ? timed[main].onset : durationOf(solution.length);
    grace.voice = main >= 0 && timed[main].staff == grace.staff ? timed[main].voice : voiceOnStaff(grace.staff);
  }
}

}  // namespace

BarReading readingFrom(const Problem& problem, const Solution& solution) {
  const std::vector<Event>& events = problem.bar.events;
  std::vector<TimedEvent> timed;
  for (std::size_t index = 0; index < events.size(); ++index) {
    const Placement& placement = solution.placements[index];
    const Option& option = events[index].options[placement.option];
    timed.push_back({.symbol = option.use == Use::kStray ? HypothesisId{} : events[index].symbol,
                     .onset = durationOf(placement.onset),
                     .value = option.value,
                     .tuplet = placement.tuplet,
                     .tuplet_printed = placement.tuplet_printed,
                     .staff = events[index].staff,
                     .grace = option.use == Use::kGrace,
                     .small = option.small,
                     .whole_bar = option.use == Use::kWholeBar});
  }
  const std::vector<Run> runs = runsOf(events, solution, timed);
  assignVoices(runs, timed);
  groupTuplets(runs, timed);
  attachGraces(events, solution, timed);
  std::erase_if(timed, [](const TimedEvent& event) { return !event.symbol; });
  const Ticks length = solution.length == 0 ? problem.length() : solution.length;
  const bool fits = length == problem.length() || (length < problem.length() && problem.frame.may_be_short);
  return {durationOf(length), fits, std::move(timed)};
}

}  // namespace tafel::rhythm

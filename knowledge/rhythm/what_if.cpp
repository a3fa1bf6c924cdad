#include "knowledge/rhythm/what_if.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace tafel::rhythm {
namespace {

constexpr int kShortestRun = 3;
constexpr int kLongRun = 5;  // from here on, half of its notes alike are enough
constexpr int kEighthHalvings = 3;
constexpr int kFinestHalvings = 7;
constexpr double kUnpostedValue = -10;
constexpr float kLittle = 0.25F;

/// Notes under one beam, most of them of one plain value.
struct EvenRun {
  std::vector<int> notes;
  int halvings = 0;

  bool allows(const NoteValue& value) const {
    return value.dots == 0 && value.halvings >= kEighthHalvings && value.halvings <= kFinestHalvings &&
           std::abs(value.halvings - halvings) <= 1;
  }
};

std::vector<EvenRun> evenRunsOf(const std::vector<Event>& events) {
  std::vector<EvenRun> runs;
  for (int first = 0; first < std::ssize(events); ++first) {
    if (events[first].beam_before >= 0) continue;
    EvenRun run;
    std::map<int, int> counts{{0, 0}};
    for (int index = first; index >= 0; index = events[index].beam_after) {
      run.notes.push_back(index);
      const Option& option = events[index].options.front();
      if (option.value.dots == 0) ++counts[option.value.halvings];
    }
    const auto [halvings, alike] =
        *std::ranges::max_element(counts, {}, [](const auto& count) { return count.second; });
    const int notes = static_cast<int>(run.notes.size());
    run.halvings = halvings;
    const bool mostly_alike = notes >= kLongRun ? 2 * alike > notes : 3 * alike >= 2 * notes;
    const bool ornament = events[first].options.front().small && notes < kLongRun;
    if (notes >= kShortestRun && mostly_alike && !ornament && halvings >= kEighthHalvings)
      runs.push_back(std::move(run));
  }
  return runs;
}

/// The ratios by which a long run fills whole beats, or whole parts of one.
std::vector<GroupTuplet> fillingRatios(const EvenRun& run, const Event& first, const Meter& meter) {
  std::vector<GroupTuplet> ratios;
  const int notes = static_cast<int>(run.notes.size());
  if (notes < kLongRun) return ratios;
  const Ticks unit = ticksOf(NoteValue{run.halvings}.length());
  const Ticks beat = ticksOf(meter.beat());
  const Ticks step = notes * unit > 2 * beat ? beat : beat / (meter.compound() ? 3 : 2);
  for (Ticks span = step; span <= std::min(ticksOf(meter.length()), 2 * notes * unit); span += step) {
    if (span % unit != 0 || 2 * span <= notes * unit) continue;
    const int common = std::gcd(notes, static_cast<int>(span / unit));
    const Tuplet reduced{notes / common, static_cast<int>(span / unit) / common};
    // Plain values and triplets reach these by themselves.
    if (reduced.actual <= 4 || !countableTuplet(notes)) continue;
    const bool printed = std::ranges::any_of(
        first.tuplets, [&](const GroupTuplet& seen) { return seen.printed && seen.ratio.actual == notes; });
    ratios.push_back({{notes, static_cast<int>(span / unit)}, printed});
  }
  return ratios;
}

void evenOut(std::vector<Event>& events, const Meter& meter) {
  for (const EvenRun& run : evenRunsOf(events)) {
    Event& first = events[run.notes.front()];
    first.tuplets = fillingRatios(run, first, meter);
    for (const int index : run.notes) {
      events[index].follows = index != run.notes.front();
      for (Option& option : events[index].options) {
        const int miscount = std::abs(option.value.halvings - run.halvings);
        option.barred = option.use != Use::kTimed || !run.allows(option.value);
        option.odds = events[index].follows ? 0 : -2.0 * miscount;
      }
    }
  }
}

void scale(Weights& weights, std::initializer_list<Factor> factors, float by) {
  for (const Factor factor : factors) weights[factor] *= by;
}

void suppose(WhatIf what_if, Frame& frame, std::vector<Event>& events, Weights& weights) {
  switch (what_if) {
    case WhatIf::kRunsAreEven:
      evenOut(events, *frame.meter);
      frame.may_be_short = frame.may_be_upbeat = false;
      scale(weights, {kFillsMeter}, 3);
      scale(weights, {kMisreadAlike, kRunChanges}, 0);
      return scale(weights, {kTriplet, kAnotherTriplet, kTupletUnprinted, kUnfamiliarFigure}, 0.5F);
    case WhatIf::kPlateIsLoose:
      scale(weights, {kVoiceEnters, kVoiceLeaves, kStaffEnters, kStaffFallsSilent, kSecondVoice}, 2);
      return scale(weights, {kOutOfLine, kAlignedInSequence, kOutOfOrder, kTooNarrow, kTooWide}, kLittle);
    case WhatIf::kInkMisleads:
      for (Event& event : events)
        for (Option& option : event.options) option.odds *= kLittle;
      return;
    case WhatIf::kTupletsAreFree:
      return scale(weights, {kTriplet, kAnotherTriplet, kTripletAgain, kTupletUnprinted, kDupletUnprinted}, 0);
    case WhatIf::kNoTuplets:
      scale(weights, {kTripletSign, kFamiliarTuplet, kUnfamiliarFigure}, 0);
      return scale(weights, {kTriplet, kTupletUnprinted, kDupletUnprinted}, 10);
  }
}

}  // namespace

void addRunValues(BarEvents& bar) {
  for (const EvenRun& run : evenRunsOf(bar.events)) {
    for (const int index : run.notes) {
      if (bar.events[index].value_given) continue;
      std::vector<Option>& options = bar.events[index].options;
      for (int halvings = run.halvings - 1; halvings <= run.halvings + 1; ++halvings) {
        const NoteValue value{halvings};
        const auto has = [&](const Option& option) { return option.use == Use::kTimed && option.value == value; };
        if (!run.allows(value) || std::ranges::any_of(options, has)) continue;
        options.push_back({.value = value,
                           .length = ticksOf(value.length()),
                           .small = options.front().small,
                           .odds = options.front().odds + kUnpostedValue});
      }
    }
  }
}

std::vector<Solution> supposing(WhatIf what_if, const Problem& problem, int width, int most) {
  if (!problem.frame.meter) return {};
  BarEvents bar = problem.bar;
  Weights weights = problem.weights;
  Frame frame = problem.frame;
  // The bar model would lead every supposition back to what it expects. It has its say when the results are weighed.
  for (const Rule& rule : rules())
    if (rule.topic == Topic::kModel) weights[rule.factor] = 0;
  suppose(what_if, frame, bar.events, weights);
  std::vector<Solution> solutions = searchBar({bar, frame, weights, problem.figures}, width);
  solutions.resize(std::min<std::size_t>(solutions.size(), most));
  for (Solution& solution : solutions) solution = weighed(problem, std::move(solution.placements));
  return solutions;
}

}  // namespace tafel::rhythm

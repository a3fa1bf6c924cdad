#include "io/notation/form.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "io/notation/safe_text.hpp"

namespace tafel::notation {
namespace {

using namespace score;

constexpr int kMostPasses = 9;

void copyForm(const Measure& from, Measure& to) {
  to.meter = from.meter;
  to.implicit = from.implicit;
  to.new_system = from.new_system;
  to.new_page = from.new_page;
  to.left = from.left;
  to.right = from.right;
  to.jumps = from.jumps;
  to.ending = from.ending;
  to.new_movement = from.new_movement;
  to.movement_title = from.movement_title;
}

void tidyJumps(std::vector<Jump>& jumps) {
  static constexpr std::array kWords{"", "", "To Coda", "Fine", "D.C.", "D.S."};
  std::ranges::stable_sort(jumps, {}, &Jump::kind);
  const auto same = [](const Jump& a, const Jump& b) { return a.kind == b.kind; };
  jumps.erase(std::unique(jumps.begin(), jumps.end(), same), jumps.end());
  for (Jump& jump : jumps) {
    jump.text = safeText(jump.text);
    if (jump.text.empty()) jump.text = kWords.at(static_cast<std::size_t>(jump.kind));
  }
}

void tidyForm(Measure& measure) {
  const Meter meter = measure.meter;
  if (meter.beats < 1 || meter.unit < 1 || !std::has_single_bit<unsigned>(meter.unit)) measure.meter = {};
  if (meter.name() != (meter.symbol == MeterSymbol::Common ? "4/4" : "2/2")) measure.meter.symbol = {};
  measure.movement_title = safeText(measure.movement_title);
  tidyJumps(measure.jumps);
  std::vector<int>& passes = measure.ending.passes;
  std::erase_if(passes, [](int pass) { return pass < 1 || pass > kMostPasses; });
  std::ranges::sort(passes);
  passes.erase(std::unique(passes.begin(), passes.end()), passes.end());
  if (passes.empty()) measure.ending = {};
}

void closeEndings(std::vector<Measure>& measures) {
  for (std::size_t bar = 0; bar < measures.size(); ++bar) {
    Ending& ending = measures[bar].ending;
    if (ending.passes.empty()) continue;
    ending.start = bar == 0 || measures[bar - 1].ending.passes.empty() || measures[bar - 1].ending.stop;
    const Measure* next = bar + 1 < measures.size() ? &measures[bar + 1] : nullptr;
    const bool goes_on = next != nullptr && next->ending.passes == ending.passes && !next->ending.start &&
                         !next->new_movement && !measures[bar].right.repeat;
    if (!goes_on) ending.stop = true;
  }
}

}  // namespace

void shareForm(Score& score) {
  if (score.parts.empty()) score.parts.emplace_back();
  std::vector<Measure>& model =
      std::ranges::max_element(score.parts, {}, [](const Part& part) { return part.measures.size(); })->measures;
  if (model.empty()) model.emplace_back();
  std::ranges::for_each(model, tidyForm);
  closeEndings(model);
  for (Part& part : score.parts) {
    for (std::size_t bar = 0; bar < model.size(); ++bar) {
      if (bar == part.measures.size()) part.measures.push_back({.key = model[bar].key, .length = model[bar].length});
      copyForm(model[bar], part.measures[bar]);
    }
  }
}

}  // namespace tafel::notation

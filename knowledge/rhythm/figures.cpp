#include "knowledge/rhythm/figures.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel::rhythm {
namespace {

constexpr int kNeighbours = 16;    // bars to either side
constexpr double kFading = 8;      // bars over which a witness loses half its weight
constexpr double kEasyStrain = 4;  // a reading strained this much counts half
constexpr double kEnough = 1.2;    // witnesses that make a figure familiar

template <class Key>
double familiarity(const std::map<Key, double>& seen, const Key& key) {
  const auto found = seen.find(key);
  return found == seen.end() ? 0 : std::min(1.0, found->second / kEnough);
}

std::vector<Ref<Bar>> barsAround(const BoardView& board, const Ref<Bar>& bar) {
  std::vector<Ref<Bar>> bars;
  for (const Ref<Strip>& strip : stripsInOrder(board))
    if (std::abs(strip->page - bar.page()) <= 1) std::ranges::copy(barsOf(board, strip), std::back_inserter(bars));
  return bars;
}

}  // namespace

Figures::Figures(const BoardView& board, const Ref<Bar>& bar) {
  const auto meter = board.winner<BarMeter>(meterOf(bar));
  if (!meter) return;
  const std::vector<Ref<Bar>> bars = barsAround(board, bar);
  const auto here = std::ranges::find(bars, bar) - bars.begin();
  for (std::ptrdiff_t index = 0; index < std::ssize(bars); ++index)
    if (const auto distance = std::abs(index - here); distance > 0 && distance <= kNeighbours)
      add(board, bars[index], meter->meter, 1 / (1 + static_cast<double>(distance) / kFading));
}

void Figures::add(const BoardView& board, const Ref<Bar>& bar, const Meter& meter, double trust) {
  const auto reading = board.winner<BarReading>(readingOf(bar));
  if (!reading || reading->length != meter.length()) return;
  const double strain = strainOf(reading.hypothesis(), {Topic::kAlignment, Topic::kVoices, Topic::kSmallNotes}) +
                        reading.belief() - reading.standing();
  trust /= 1 + std::pow(strain / kEasyStrain, 2);
  std::set<Ticks> tuplets;
  for (const TimedEvent& event : reading->events) {
    if (event.grace || event.whole_bar) continue;
    notes_[{event.staff, ticksOf(event.onset), ticksOf(event.duration())}] += trust;
    if (midTuplet(ticksOf(event.duration()))) tuplets.insert(ticksOf(event.duration()));
  }
  for (const Ticks length : tuplets) tuplet_lengths_[length] += trust;
}

void Figures::weighGrace(const Weights& weights, Terms& terms) const {
  if (!notes_.empty()) terms.add(weights, kUnfamiliarFigure);
}

void Figures::weigh(const Note& note, const Weights& weights, Terms& terms) const {
  if (notes_.empty()) return;
  terms.add(weights, kUnfamiliarFigure, 1 - familiarity(notes_, note));
  // Only once: it takes the surprise out of a bar's first tuplet, and must not pay for making more.
  const double counted = weights[kFamiliarTuplet] == 0 ? 1 : terms[kFamiliarTuplet] / weights[kFamiliarTuplet];
  terms.add(weights, kFamiliarTuplet, std::max(0.0, familiarity(tuplet_lengths_, note.length) - counted));
}

}  // namespace tafel::rhythm

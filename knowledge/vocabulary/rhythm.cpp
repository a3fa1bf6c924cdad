#include "knowledge/vocabulary/rhythm.hpp"

#include <algorithm>
#include <set>

namespace tafel {
namespace {

std::string counted(std::size_t count, const std::string& thing) {
  return std::to_string(count) + " " + thing + (count == 1 ? "" : "s");
}

/// "4 1/2 quarters"
std::string quarters(Duration length) {
  const Duration whole = length.num() / length.den();
  if (whole == 0 && length != 0) return length.str() + " of a quarter";
  return whole.str() + (length == whole ? "" : " " + (length - whole).str()) + (length == 1 ? " quarter" : " quarters");
}

}  // namespace

std::string BarLengths::describe() const {
  return lengths.empty() ? "a bar of any length" : "a bar most likely " + quarters(lengths.front()) + " long";
}

std::string BarReading::describe() const {
  std::set<int> voices;
  for (const TimedEvent& event : events) voices.insert(event.voice);
  const bool tuplets = std::ranges::any_of(events, [](const TimedEvent& event) { return !event.tuplet.plain(); });
  return quarters(length) + " in " + counted(voices.size(), "voice") + (tuplets ? ", with tuplets" : "");
}

std::string BarMissesMeter::describe() const {
  if (surplus == 0) return "the bar's voices do not add up alike";
  const Duration amount = surplus < 0 ? -surplus : surplus;
  const auto value = NoteValue::of(amount);
  return "the bar is " + (value ? "one " + value->name() : quarters(amount)) + (surplus < 0 ? " short" : " too long");
}

}  // namespace tafel

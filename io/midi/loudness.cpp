#include "io/midi/loudness.hpp"

#include <algorithm>
#include <optional>

namespace tafel::midi {
namespace {

using namespace score;
using notation::Position;
using notation::Span;

constexpr int kUnmarked = 80;
constexpr int kDegree = 16;  // from one dynamic to the next

/// For "pp", "mf" and the like.
std::optional<int> levelOf(std::string_view letters) {
  const int count = static_cast<int>(letters.size());
  if (letters == "mp") return kUnmarked - kDegree;
  if (letters == "mf" || letters == "pf") return kUnmarked;
  if (count > 0 && std::ranges::count(letters, 'f') == count) return kUnmarked + kDegree * count;
  if (count > 0 && std::ranges::count(letters, 'p') == count)
    return std::max(kUnmarked - kDegree * (count + 1), kDegree);
  return std::nullopt;
}

/// "sf", "rfz", "fp": one strong stroke.
bool isStroke(std::string_view letters) {
  return letters.find('f') != std::string::npos && letters.find_first_not_of("srfzp") == std::string::npos;
}

}  // namespace

Loudness::Loudness(const Part& part) : bar_starts_{0}, hairpins_(notation::spansOf(part)) {
  std::erase_if(hairpins_, [](const Span& span) { return span.isPedal(); });
  for (std::size_t bar = 0; bar < part.measures.size(); ++bar) {
    const Measure& measure = part.measures[bar];
    bar_starts_.push_back(bar_starts_.back() + measure.length);
    if (bar == 0 || measure.new_movement) steps_.push_back({{bar, 0}, kUnmarked, kUnmarked});
    for (const Direction& direction : measure.directions) {
      if (direction.kind != Direction::Kind::Dynamic) continue;
      const std::string_view letters = direction.text;
      const int before = steps_.back().level;
      if (const auto level = levelOf(letters)) {
        steps_.push_back({{bar, direction.onset}, *level, *level});
      } else if (isStroke(letters)) {
        const int after = levelOf(letters.substr(letters.find_last_not_of('p') + 1)).value_or(before);
        steps_.push_back({{bar, direction.onset}, std::max(before, kUnmarked) + kDegree, after});
      }
    }
  }
}

std::vector<Loudness::Step>::const_iterator Loudness::stepAt(Position at) const {
  return std::prev(std::ranges::upper_bound(steps_, at, {}, &Step::at));
}

/// A hairpin leads to the dynamic that follows it closely, or else moves by one degree.
int Loudness::swell(const Span& hairpin, Position at) const {
  const auto step = stepAt(at);
  const auto next = std::next(step);
  const int sign = hairpin.kind == Direction::Kind::Crescendo ? 1 : -1;
  const bool leads =
      next != steps_.end() && next->at.bar <= hairpin.to.bar + 1 && sign * (next->level - step->level) > 0;
  const auto time = [this](Position position) { return (bar_starts_[position.bar] + position.onset).toDouble(); };
  const double from = time(std::max(hairpin.from, step->at));
  if (time(at) <= from) return 0;
  const double share = (time(at) - from) / (time(hairpin.to) - from);
  return static_cast<int>(share * (leads ? next->level - step->level : sign * kDegree));
}

int Loudness::velocityOf(const Event& event, std::size_t bar) const {
  const Position at{bar, event.onset};
  const auto step = stepAt(at);
  int velocity = step->at == at ? step->stroke : step->level;
  const auto hairpin =
      std::ranges::find_if(hairpins_, [at](const Span& span) { return span.from <= at && at <= span.to; });
  if (hairpin != hairpins_.end()) velocity += swell(*hairpin, at);
  const auto stresses = [](const Mark& mark) {
    return mark.kind == Mark::Kind::Accent || mark.kind == Mark::Kind::Marcato;
  };
  if (std::ranges::any_of(event.marks, stresses)) velocity += kDegree;
  return std::clamp(velocity, 1, 127);
}

}  // namespace tafel::midi

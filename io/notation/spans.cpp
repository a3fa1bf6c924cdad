#include "io/notation/spans.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace tafel::notation {
namespace {

using namespace score;
using Kind = Direction::Kind;

bool startsSpan(const Direction& direction) {
  return direction.kind == Kind::Crescendo || direction.kind == Kind::Diminuendo || direction.kind == Kind::PedalDown;
}

struct SpanEnd {
  Position at;
  const Direction* direction;
};

/// By staff, the pedal's apart from the hairpins'. An end on a bar line goes to the bar that its span lies in.
std::map<std::pair<bool, int>, std::vector<SpanEnd>> endsOf(const std::vector<Measure>& measures) {
  std::map<std::pair<bool, int>, std::vector<SpanEnd>> lanes;
  for (std::size_t bar = 0; bar < measures.size(); ++bar) {
    for (const Direction& direction : measures[bar].directions) {
      if (!startsSpan(direction) && !stopsSpan(direction)) continue;
      Position at{bar, direction.onset};
      if (startsSpan(direction) && at.onset >= measures[bar].length) at = {bar + 1, 0};
      if (stopsSpan(direction) && at.onset == 0 && bar > 0) at = {bar - 1, measures[bar - 1].length};
      const bool pedal = direction.kind == Kind::PedalDown || direction.kind == Kind::PedalUp;
      if (at.bar < measures.size()) lanes[{pedal, direction.staff}].push_back({at, &direction});
    }
  }
  for (auto& [lane, ends] : lanes)
    std::ranges::stable_sort(ends, {},
                             [](const SpanEnd& end) { return std::pair(end.at, startsSpan(*end.direction)); });
  return lanes;
}

Position stopOf(const SpanEnd& start, const SpanEnd* next, const std::vector<Measure>& measures) {
  const Position bar_end{start.at.bar, measures[start.at.bar].length};
  if (next == nullptr) return bar_end;
  if (stopsSpan(*next->direction)) return next->at;
  // Editions often leave out the release before the next "Ped.".
  const std::size_t reach = start.direction->kind == Kind::PedalDown ? 2 : 0;
  if (next->at.bar > start.at.bar + reach) return bar_end;
  const bool on_bar_line = next->at.onset == 0 && next->at.bar > start.at.bar;
  return on_bar_line ? Position{next->at.bar - 1, measures[next->at.bar - 1].length} : next->at;
}

}  // namespace

bool stopsSpan(const Direction& direction) {
  return direction.kind == Kind::HairpinStop || direction.kind == Kind::PedalUp;
}

std::vector<Span> spansOf(const Part& part) {
  std::vector<Span> spans;
  for (const auto& [lane, ends] : endsOf(part.measures)) {
    for (std::size_t index = 0; index < ends.size(); ++index) {
      const Direction& start = *ends[index].direction;
      if (!startsSpan(start)) continue;
      const Position to = stopOf(ends[index], index + 1 < ends.size() ? &ends[index + 1] : nullptr, part.measures);
      if (to > ends[index].at) spans.push_back({start.kind, start.staff, start.placement, ends[index].at, to});
    }
  }
  std::ranges::stable_sort(spans, {}, &Span::from);
  return spans;
}

void pairSpans(Part& part) {
  const std::vector<Span> spans = spansOf(part);
  for (Measure& measure : part.measures)
    std::erase_if(measure.directions, [](const Direction& each) { return startsSpan(each) || stopsSpan(each); });
  for (const Span& span : spans) {
    const Kind stop = span.isPedal() ? Kind::PedalUp : Kind::HairpinStop;
    part.measures[span.from.bar].directions.push_back({span.kind, span.staff, span.from.onset, span.placement});
    part.measures[span.to.bar].directions.push_back({stop, span.staff, span.to.onset, span.placement});
  }
  for (Measure& measure : part.measures)
    std::ranges::stable_sort(measure.directions, {},
                             [](const Direction& each) { return std::pair(each.onset, !stopsSpan(each)); });
}

std::vector<Slur> slursOf(const Part& part) {
  // Grace notes come before their chord, in the order of the list.
  using Moment = std::tuple<std::size_t, Duration, std::ptrdiff_t>;
  struct Ends {
    Slur slur;
    Moment from;
    Moment to;
  };
  std::map<int, Ends> by_number;
  for (std::size_t bar = 0; bar < part.measures.size(); ++bar) {
    const std::vector<Event>& events = part.measures[bar].events;
    for (const Event& event : events) {
      if (event.isRest()) continue;
      const Moment moment{bar, event.onset, event.isGrace() ? &event - events.data() : std::ssize(events)};
      for (const SlurEnd& end : event.slurs) {
        Ends& ends = by_number[end.number];
        (end.start ? ends.slur.from : ends.slur.to) = &event;
        (end.start ? ends.from : ends.to) = moment;
        if (end.placement != Placement::Unknown) ends.slur.placement = end.placement;
      }
    }
  }
  std::vector<Slur> slurs;
  for (const auto& [number, ends] : by_number)
    if (ends.slur.from != nullptr && ends.slur.to != nullptr && ends.from < ends.to) slurs.push_back(ends.slur);
  return slurs;
}

void pairSlurs(Part& part) {
  std::map<const Event*, std::vector<SlurEnd>> ends;
  for (int number = 0; const Slur& slur : slursOf(part)) {
    ends[slur.from].push_back({number, true, slur.placement});
    ends[slur.to].insert(ends[slur.to].begin(), {number, false, slur.placement});
    ++number;
  }
  for (Measure& measure : part.measures)
    for (Event& event : measure.events) event.slurs = std::move(ends[&event]);
}

}  // namespace tafel::notation

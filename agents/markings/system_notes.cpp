#include "agents/markings/system_notes.hpp"

#include <cmath>

#include "knowledge/fitted_evidence.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

constexpr double kFurthestSeat = 7;
constexpr double kBarLineSlack = 1.2;  // marks overhang a bar line by this much
constexpr double kBetweenNotes = 3;    // further from every note, a mark has a time of its own

constexpr double kCostOfGap = 0.6;     // for each staff space
constexpr double kCostOfGrace = 1.5;   // as much as these staff spaces
constexpr double kBeyondReach = 1.5;   // staff spaces
constexpr double kCostOfStaff = 0.12;  // for each staff space to its middle

Anchor anchorOf(const BoardView& board, const TimedEvent& event, const Ref<Bar>& bar, Duration length) {
  const Box box = board.get(event.symbol).place.box;
  Anchor anchor{event, bar, length, box.centre().x, box, {}, {}};
  if (const auto chord = board.get<Chord>(event.symbol)) {
    anchor.x = chord->x;
    for (const HypothesisId head : chord->heads) anchor.heads.push_back(board.get<Head>(head));
    if (chord->tip) anchor.tip = board.get(chord->tip).place.box.centre();
  }
  return anchor;
}

Seat seatAt(const Anchor& anchor, Point sign) {
  const bool above = sign.y < anchor.box.centre().y;
  Seat seat{&anchor, above, anchor.stemPoints(above), std::abs(sign.x - anchor.x)};
  double edge = above ? anchor.box.top : anchor.box.bottom;
  if (seat.at_stem) {
    edge = anchor.tip->y;
    seat.aside = outside(sign.x, std::min(anchor.x, anchor.tip->x), std::max(anchor.x, anchor.tip->x));
  } else if (!anchor.isRest()) {
    const Ref<Head>& outer = above ? anchor.heads.front() : anchor.heads.back();
    seat.aside = std::min(seat.aside, std::abs(sign.x - outer.box().centre().x));
  }
  seat.gap = above ? edge - sign.y : sign.y - edge;
  return seat;
}

double awkwardness(const Seat& seat) {
  return 2 * seat.aside + kCostOfGap * std::abs(seat.gap - 0.5) + (seat.gap < 0 ? 1 : 0) + (seat.at_stem ? 0.5 : 0) +
         (seat.anchor->event.grace ? kCostOfGrace : 0);
}

}  // namespace

SystemNotes::SystemNotes(const BoardView& board, HypothesisId strip)
    : strip_(board.get<Strip>(strip)), bars_(barsOf(board, strip)) {
  for (const Ref<Bar>& bar : bars_)
    if (const auto reading = board.winner<BarReading>(readingOf(bar)))
      for (const TimedEvent& event : reading->events) anchors_.push_back(anchorOf(board, event, bar, reading->length));
  std::ranges::stable_sort(anchors_, {}, &Anchor::x);
}

std::optional<Seat> SystemNotes::seatOf(Point sign, double reach, bool rests_too) const {
  std::optional<Seat> best;
  for (const Anchor& anchor : anchors_) {
    if (std::abs(anchor.x - sign.x) > reach + kBeyondReach || (anchor.isRest() && !rests_too)) continue;
    const Seat seat = seatAt(anchor, sign);
    if (seat.aside <= reach && seat.gap < kFurthestSeat && (!best || awkwardness(seat) < awkwardness(*best)))
      best = seat;
  }
  return best;
}

std::optional<SystemNotes::Timed> SystemNotes::nearest(Point at, const Ref<Bar>& bar) const {
  std::optional<Timed> best;
  double least = 0;
  for (const Anchor& anchor : anchors_) {
    if (anchor.bar != bar) continue;
    const double distance = std::abs(anchor.x - at.x);
    const double cost = distance + kCostOfStaff * std::abs(strip_->staves.at(anchor.event.staff).middle - at.y) +
                        (anchor.isRest() ? 1 : 0) + (anchor.event.whole_bar ? 20 : 0);
    if (best && cost >= least) continue;
    best = Timed{{anchor.event.symbol, {}}, &anchor, distance};
    least = cost;
  }
  return best;
}

/// Half way between the onsets on either side, for a point that is near neither.
SystemNotes::Timed SystemNotes::withinLongNote(Timed timed, Point at) const {
  if (timed.distance < kBetweenNotes) return timed;
  const Anchor* before = nullptr;
  Duration next = timed.anchor->bar_length;
  for (const Anchor& anchor : anchors_) {
    if (anchor.bar != timed.anchor->bar || anchor.event.whole_bar) continue;
    if (anchor.x > at.x)
      next = std::min(next, anchor.event.onset);
    else if (before == nullptr || anchor.event.onset > before->event.onset || &anchor == timed.anchor)
      before = &anchor;
  }
  if (before == nullptr || next <= before->event.onset) return timed;
  return {{before->event.symbol, (next - before->event.onset) * Duration(1, 2)}, before, timed.distance};
}

std::optional<SystemNotes::Timed> SystemNotes::startAt(Point at) const {
  const auto bar = std::ranges::find_if(bars_, [&](const Ref<Bar>& one) { return at.x < one->right; });
  if (bars_.empty()) return std::nullopt;
  std::optional<Timed> timed = nearest(at, bar == bars_.end() ? bars_.back() : *bar);
  if (bar != bars_.end() && bar + 1 != bars_.end() && (*bar)->right - at.x < kBarLineSlack) {
    const std::optional<Timed> next = nearest(at, bar[1]);
    if (next && (!timed || at.x - timed->anchor->x > kBarLineSlack)) return next;
  }
  return timed ? std::optional(withinLongNote(*timed, at)) : std::nullopt;
}

std::optional<SystemNotes::Timed> SystemNotes::stopAt(Point at) const {
  if (bars_.empty()) return std::nullopt;
  const auto found =
      std::ranges::find_if(bars_, [&](const Ref<Bar>& one) { return at.x < one->right + kBarLineSlack; });
  const Ref<Bar>& bar = found == bars_.end() ? bars_.back() : *found;
  const std::optional<Timed> timed = nearest(at, bar);
  if (!timed) return std::nullopt;
  if (const double to_line = bar->right - at.x; to_line < timed->distance + kBarLineSlack && at.x > timed->anchor->x) {
    const Anchor& last = *timed->anchor;
    return Timed{{last.event.symbol, last.bar_length - last.event.onset}, &last, std::abs(to_line)};
  }
  return withinLongNote(*timed, at);
}

Ref<Strip> neighbourOf(const BoardView& board, const Ref<Strip>& strip, int direction) {
  const auto rank = [direction](const Ref<Strip>& one) {
    return std::pair(direction * one->page, direction * one->order);
  };
  Ref<Strip> nearest;
  for (const int page : {strip.page(), strip.page() + direction}) {
    if (page < 0 || nearest) break;
    for (const Ref<Strip>& other : board.accepted<Strip>(Region::page(page)))
      if (rank(other) > rank(strip) && (!nearest || rank(other) < rank(nearest))) nearest = other;
  }
  return nearest;
}

}  // namespace tafel

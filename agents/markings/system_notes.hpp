#pragma once

#include <optional>
#include <vector>

#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/marks.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel {

/// A chord or rest of an accepted reading, with the geometry that marks are placed by.
struct Anchor {
  TimedEvent event;
  Ref<Bar> bar;
  Duration bar_length;
  double x = 0;
  Box box;                       ///< of the heads, or the rest
  std::vector<Ref<Head>> heads;  ///< from the top; none for a rest
  std::optional<Point> tip;

  bool isRest() const { return heads.empty(); }
  bool stemPoints(bool up) const { return tip && (tip->y < box.centre().y) == up; }
};

/// How a sign stands over or under an anchor.
struct Seat {
  const Anchor* anchor = nullptr;
  bool above = true;
  bool at_stem = false;
  double aside = 0;  ///< from the middle of the head, or from the stem
  double gap = 0;    ///< from the edge of the outer head, or from the stem's tip; negative if it is not past that
};

/// The notes and rests of a system, from the left.
class SystemNotes {
 public:
  SystemNotes(const BoardView& board, HypothesisId strip);

  const Ref<Strip>& strip() const { return strip_; }
  const std::vector<Anchor>& anchors() const { return anchors_; }
  /// Where the first of them stands; the system's end if there is none.
  double firstX() const { return anchors_.empty() ? strip_->right : anchors_.front().x; }

  /// The anchor that a sign at this point most likely belongs to, if any is within `reach` to the side.
  std::optional<Seat> seatOf(Point sign, double reach, bool rests_too = false) const;

  struct Timed {
    Moment moment;
    const Anchor* anchor = nullptr;
    double distance = 0;  ///< to the side
  };
  /// When something that begins at this point takes effect. The anchor is on the nearest staff that plays then.
  std::optional<Timed> startAt(Point at) const;
  /// Likewise for something that ends there, perhaps with its bar.
  std::optional<Timed> stopAt(Point at) const;
  bool isAbove(Point at, const Anchor& anchor) const { return at.y < strip_->staves.at(anchor.event.staff).middle; }

 private:
  std::optional<Timed> nearest(Point at, const Ref<Bar>& bar) const;
  Timed withinLongNote(Timed timed, Point at) const;

  Ref<Strip> strip_;
  std::vector<Ref<Bar>> bars_;
  std::vector<Anchor> anchors_;
};

/// The system after (1) or before (-1) in the order of playing; null at the ends of the piece.
Ref<Strip> neighbourOf(const BoardView& board, const Ref<Strip>& strip, int direction);

}  // namespace tafel

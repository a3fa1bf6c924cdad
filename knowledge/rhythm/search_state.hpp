#pragma once

#include <array>
#include <boost/container/small_vector.hpp>
#include <span>
#include <vector>

#include "knowledge/rhythm/problem.hpp"

namespace tafel::rhythm {

/// The least distance between two notes that follow each other, in staff spaces.
inline constexpr double kLeastStep = 1.2;

/// The placements of a partial reading, from its latest event back to its first. Readings share their beginnings.
struct Trail {
  const Trail* before = nullptr;
  int event = 0;
  Placement placement;
};

/// A bar read from the left up to some event: the lines that sound, and the last columns. It judges nothing.
class SearchState {
 public:
  /// A run of events without a gap.
  struct Line {
    Ticks end = 0;
    Ticks tuplet_start = 0;  ///< of its latest triplet
    Ticks last_length = 0;
    int beams_added = 0;  ///< to the first choice for its latest event
    Tuplet tuplet;
    int id = 0;            ///< its index among the lines
    int last = -1;         ///< its latest event
    int beam = -1;         ///< its latest note, which a beam may join to the next over a rest
    bool printed = false;  ///< its tuplet is
    bool passed = false;   ///< the bar has moved on without it
  };

  /// The events that start together.
  struct Column {
    Ticks time = 0;
    int first = 0;  ///< event
    int last = 0;
  };

  std::span<const Line> lines() const { return {lines_.data(), lines_.size()}; }
  /// The latest few, by time.
  std::span<const Column> columns() const { return std::span(columns_).first(column_count_); }
  /// Null before the first event.
  const Trail* trail() const { return trail_; }
  /// Of an event that has been read.
  const Placement& placementOf(int event) const;
  std::vector<Placement> placements() const;

  Ticks now() const { return column_count_ == 0 ? 0 : columns_.at(column_count_ - 1).time; }
  Ticks length() const;
  int graces() const { return graces_; }
  bool hasTriplet() const { return has_triplet_; }
  /// Whether small notes have been given time of their own.
  bool hasSmallNotes() const { return has_small_notes_; }
  /// Whether a note ends after the meter does, and whether the first that did so was a small one.
  bool overran() const { return overran_; }
  bool hasCadenza() const { return cadenza_; }

  /// The line that a beam joins to this event, if any.
  const Line* beamedLine(const Problem& problem, int event) const;
  /// Whether a line on a staff, other than `except`, lasts beyond a time.
  bool soundsOn(const Problem& problem, int staff, Ticks time, const Line* except = nullptr) const;
  /// The times at which an event might start.
  void onsetsFor(const Problem& problem, int event, Ticks length, std::vector<Ticks>& onsets) const;
  /// Equal for states whose futures are the same.
  std::uint64_t signature() const;

  /// Takes the next event. The step must outlive the state; a line's id beyond the last opens a new one.
  void advance(const Problem& problem, const Trail& step);

 private:
  static constexpr int kRecentColumns = 4;
  static constexpr int kUsualLines = 6;  // more than these only cost an allocation

  void extendLine(const Problem& problem, int event, const Placement& placement);
  void enterColumn(int event, Ticks onset);

  boost::container::small_vector<Line, kUsualLines> lines_;
  std::array<Column, kRecentColumns> columns_{};
  const Trail* trail_ = nullptr;
  int column_count_ = 0;
  int graces_ = 0;
  bool overran_ = false;
  bool has_triplet_ = false;
  bool has_small_notes_ = false;
  bool cadenza_ = false;
};

}  // namespace tafel::rhythm

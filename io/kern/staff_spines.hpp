#pragma once

#include <optional>
#include <vector>

#include "io/kern/grid.hpp"
#include "io/kern/tokens.hpp"

namespace tafel::kern {

/// A staff's `**kern` spine, and those for its dynamics and verses, which stand to its right.
class StaffSpines {
 public:
  /// Keeps pointers to the `bars` and `slurs` of a part.
  StaffSpines(const std::vector<notation::Bar>& bars, const Slurs& slurs, int staff, int spine);

  int spine() const { return spine_; }
  /// The exclusive interpretation of each spine.
  std::vector<std::string> kinds() const;
  const notation::Bar& bar(std::size_t index) const { return bars_->at(index); }
  std::optional<Clef> openingClef(std::size_t index) const;
  int voiceCount(std::size_t index) const;

  /// Must be called for the bars in order.
  void addNotes(std::size_t index, Rows& rows);
  /// Attaches signs to the rows, once these have the notes of all staves.
  void addSigns(std::size_t index, Rows& rows) const;
  /// Prints words above the staff's first or last note.
  void addWords(const std::string& text, bool at_start, Rows& rows) const;

 private:
  void addDirection(const score::Direction& direction, const score::Measure& measure, Rows& rows) const;
  void addText(const std::string& token, Duration onset, Rows& rows) const;
  void addDynamic(const std::string& token, Duration onset, Rows& rows) const;

  const std::vector<notation::Bar>* bars_;
  const Slurs* slurs_;
  int staff_;
  int spine_;
  bool has_dynamics_ = false;
  int verses_ = 0;
  std::map<const score::Direction*, std::string> hairpin_stops_;
  notation::Hyphenation hyphenation_;
};

}  // namespace tafel::kern

#pragma once

#include "knowledge/score/bar_report.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel {

/// How sure one note is. A head that two voices share is two notes.
struct NoteReport {
  HypothesisId head;
  TimedEvent event;
  double chance = 1;    ///< that its pitch, onset and duration are all right; never less than its bar's
  Symptoms symptoms{};  ///< what tells it from the other notes, if the bar is wrong
};

/// The notes of a bar's accepted reading.
std::vector<NoteReport> reportNotes(const BoardView& board, const BarReport& bar);

}  // namespace tafel

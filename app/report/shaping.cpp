#include "app/report/shaping.hpp"

#include <set>

#include "knowledge/score/bar_frame.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "knowledge/vocabulary/voices.hpp"

namespace tafel {
namespace {

std::vector<HypothesisId> tiesAt(const BoardView& board, const BarReading& reading) {
  std::set<HypothesisId> heads;
  for (const TimedEvent& event : reading.events)
    if (const auto chord = board.get<Chord>(event.symbol)) heads.insert(chord->heads.begin(), chord->heads.end());
  std::vector<HypothesisId> ties;
  for (const Ref<Tie>& tie : board.accepted<Tie>())
    if (heads.contains(tie->from) || heads.contains(tie->to)) ties.push_back(tie);
  return ties;
}

}  // namespace

std::vector<HypothesisId> shapingOf(const BoardView& board, HypothesisId bar) {
  const auto strip = board.get<Strip>(board.get(bar).place.frame);
  if (!strip) return {};
  const int staves = static_cast<int>(strip->staves.size());
  std::vector<HypothesisId> found{board.winner<BarMeter>(meterOf(bar)), board.winner<ShortBar>(roleOf(bar))};
  for (int staff = 0; staff < staves; ++staff) found.push_back(staffPlayerOf(board, strip, staff));
  for (const Player player : {Player::kSolo, Player::kPiano})
    found.push_back(board.winner<StavesPresent>(stavesPresentIn(strip, player)));
  if (const auto reading = board.winner<BarReading>(readingOf(bar))) {
    for (int staff = 0; staff < staves; ++staff) found.push_back(board.winner<StaffVoices>(voicesOf(reading, staff)));
    for (const HypothesisId tie : tiesAt(board, *reading)) found.push_back(tie);
  }
  found.push_back(board.winner<ImpliedRepeat>(impliedRepeatOf(bar)));
  std::erase(found, HypothesisId{});
  return found;
}

std::string lengtheningOf(const BoardView& board, HypothesisId bar) {
  const auto reading = board.winner<BarReading>(readingOf(bar));
  if (!reading || !board.winner<BarMeter>(meterOf(bar))) return "";
  score::Measure measure = barFrame(board, board.get<Bar>(bar), nullptr);
  if (const auto short_bar = board.winner<ShortBar>(roleOf(bar))) giveRole(short_bar->role, measure);
  Duration needed_by_notes = lengthOf(measure);
  for (const TimedEvent& timed : reading->events)
    if (!timed.whole_bar) needed_by_notes = std::max(needed_by_notes, timed.onset + timed.duration());
  measure.length = needed_by_notes;
  const Duration written = writtenLengthOf(measure);
  if (written == needed_by_notes && written <= measure.meter.length()) return "";
  return "The bar is written " + written.str() + " quarters long, to hold the notes of its reading" +
         (written == needed_by_notes ? "." : " and end on a whole eighth.");
}

}  // namespace tafel

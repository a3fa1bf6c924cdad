#pragma once

#include <map>
#include <set>
#include <span>

#include "knowledge/score/score.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel {

struct TiedHeads {
  TiedHeads() = default;
  explicit TiedHeads(const BoardView& board);
  std::set<HypothesisId> from;
  std::set<HypothesisId> to;
};

/// A reading's events, each in the voice that the accepted StaffVoices gives it, or else in the reading's own.
std::vector<TimedEvent> voicedEventsOf(const BoardView& board, const Ref<BarReading>& reading);

/// Fills measures with the notes, clefs and octave lines of one system's bars.
class SystemReader {
 public:
  /// `staves` gives the score's staff for each of the strip's; a negative one is left out.
  SystemReader(const BoardView& board, HypothesisId strip, std::vector<int> staves, const TiedHeads& tied);

  /// `first` and `last` are of the system.
  void fill(const Ref<Bar>& bar, bool first, bool last, score::Measure& measure) const;

 private:
  bool isPlayed(int staff) const { return staff >= 0 && staff < std::ssize(staves_) && staves_[staff] >= 0; }
  /// The onset of the first chord or rest to the right of `x`, if that staff has one there.
  std::optional<Duration> onsetAfter(std::span<const TimedEvent> events, double x, int staff) const;
  score::Origin originOf(HypothesisId id) const;
  int voiceOf(const TimedEvent& timed) const;
  std::optional<score::Note> noteOf(HypothesisId head, int staff) const;
  std::optional<score::Event> eventOf(const TimedEvent& timed) const;

  const BoardView& board_;
  const TiedHeads& tied_;
  std::vector<Ref<StaffClef>> clefs_;
  std::vector<Ref<OctaveLine>> octave_lines_;
  std::map<HypothesisId, int> beam_groups_;
  std::vector<int> staves_;
};

}  // namespace tafel

#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "knowledge/score/score.hpp"
#include "knowledge/vocabulary/pitch.hpp"

namespace tafel {

/// Why two heads cannot be written as tied.
enum class TieFault : std::uint8_t { kNone, kEndMissing, kPitchesDiffer, kNotNext, kStruckBetween };

/// Finds the notes of a score that the ends of a tie are. The parts must outlive it.
class TieEnds {
 public:
  TieEnds(const BoardView& board, std::vector<score::Part>& parts);

  /// It judges the pitches as they would be if the tie were accepted.
  TieFault faultOf(const Ref<Tie>& tie) const;
  /// Gives both ends of each accepted tie their number. The source `tie-check` lets no tie with a fault be accepted.
  /// Where it has not run, the ends of such a tie stay marked, without a number.
  void joinAccepted() const;

 private:
  struct End {
    score::Note* note = nullptr;
    const score::Event* event = nullptr;
    const score::Part* part = nullptr;
    std::size_t bar = 0;
  };

  /// Two for a head that two voices share.
  const std::vector<End>& endsAt(HypothesisId head) const;
  TieFault faultOf(const Ref<Tie>& tie, const End& from, const End& to) const;
  bool carriesAccidental(const Tie& tie, const End& from, const End& to) const;
  /// From the start of the bar of `from`.
  static Duration onsetOf(const End& to, const End& from);
  static bool isStruckBetween(const End& from, const End& to);
  const End* partnerOf(const Ref<Tie>& tie, const End& from) const;

  const BoardView& board_;
  std::map<std::int64_t, std::vector<End>> ends_;
};

}  // namespace tafel

#pragma once

#include <utility>

#include "blackboard/knowledge_source.hpp"
#include "knowledge/fitted_evidence.hpp"

namespace tafel {

/// A source that attaches marks to the notes of one system. It waits until the rhythm has settled, and
/// rests a mark on its sign alone, so that no mark can change a note.
class MarkSource : public KnowledgeSource {
 public:
  explicit MarkSource(Settings settings) : settings_(std::move(settings)) {}

 protected:
  /// Adds what all of them wake on and read.
  static Declaration onNotes(Declaration own);
  /// For marks that reach into the next system: the strip that changed, and the one before it.
  static std::vector<HypothesisId> stripAndPrevious(const BoardView& board, const Hypothesis& changed);

  const Settings& settings() const { return settings_; }

 private:
  Settings settings_;
};

/// A narrowing wedge up to this long may be an accent.
inline constexpr double kLongestAccent = 4.5;

/// The part of a sign's belief that speaks for a mark. A doubtful sign already costs whatever rests on it.
inline double clearness(double belief) { return std::clamp(belief, 0.0, 6.0); }

}  // namespace tafel

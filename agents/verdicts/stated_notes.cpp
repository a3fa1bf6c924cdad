#include "agents/catalog.hpp"
#include "blackboard/verdict.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/stated.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Vouches for the chords and rests that are built on pinned signs, and gives them their asserted values.
class StatedNotes : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "stated-notes",
            .summary = "confirms chords and rests on pinned signs, and gives them their asserted values",
            .wakes = {on<StatedValue>(), on<Chord>(), on<Rest>(), on<Head>(kOnVerdict), on<StemTip>(kOnVerdict),
                      on<RestSign>(kOnVerdict)},
            .scope = Scope::kFrame,
            .reads = kinds<StatedValue, Chord, Rest>(),
            .posts = kinds<PrintedValue>(),
            .weighs = kinds<Chord, Rest>()};
  }

  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

/// Null if it rests on none.
HypothesisId pinnedSignOf(const BoardView& board, const Hypothesis& symbol) {
  for (const HypothesisId sign : symbol.rests_on)
    if (board.get(sign).verdict == Verdict::kPinned) return sign;
  return {};
}

void confirm(const BoardView& board, const Hypothesis& symbol, Proposals& out) {
  const HypothesisId pinned = pinnedSignOf(board, symbol);
  if (!pinned) return;
  out.weigh(symbol.id, "pinned-sign", kVerdictOdds, pinned);
  const Ref<Chord> chord(symbol);
  for (const HypothesisId sign : symbol.rests_on) {
    if (chord && sign == chord->tip && !ownsStem(chord)) continue;
    for (const Ref<StatedValue>& stated : board.restingOn<StatedValue>(sign))
      out.post(PrintedValue{symbol.id, stated->value, stated->grace, stated->grace}, symbol.place)
          .claims(valueOf(symbol.id))
          .evidence(kStated, kVerdictOdds, stated);
  }
}

std::vector<HypothesisId> StatedNotes::foci(const BoardView& board, const Hypothesis& changed, Scope /*scope*/) const {
  if (changed.verdict != Verdict::kPinned && !pinnedSignOf(board, changed)) return {};
  return {changed.place.frame};
}

void StatedNotes::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  for (const Ref<Chord>& chord : board.all<Chord>(focus)) confirm(board, chord.hypothesis(), out);
  for (const Ref<Rest>& rest : board.all<Rest>(focus)) confirm(board, rest.hypothesis(), out);
}

}  // namespace

Catalog::Entry statedNotesSource() { return Catalog::entryFor<StatedNotes>(); }

}  // namespace tafel

#include <map>
#include <utility>

#include "agents/catalog.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/chant.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "knowledge/vocabulary/threads.hpp"

namespace tafel {
namespace {

/// Walks a staff's thread with its clef and accidentals. A flat lasts until a natural, a division or the staff's end.
class ChantPitches : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "chant-pitches",
            .summary = "gives the notes and the custos of a chant their pitches, by the clef and the flats before them",
            .wakes = {on<StaffThread>(), on<StaffClef>(kOnStatus), on<BarKey>(kOnStatus), on<HeadPosition>(kOnStatus)},
            .scope = Scope::kFrame,
            .reads = kinds<Strip, StaffThread, StaffClef, BarKey, HeadPosition, AccidentalSign, CustosSign>(),
            .posts = kinds<NotePitch, Custos>()};
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kSpelled = 6;

class ThreadSpeller {
 public:
  ThreadSpeller(const BoardView& board, const Ref<Strip>& strip, Proposals& out)
      : board_(board), strip_(strip), clefs_(board.accepted<StaffClef>(strip)), out_(out) {}

  void pass(HypothesisId event) {
    if (board_.get(event).is<DivisionSign>() || board_.get(event).is<ClefGlyph>()) signs_.clear();
    if (const auto sign = board_.get<AccidentalSign>(event)) note(sign);
    if (const auto chord = board_.get<Chord>(event)) spell(chord);
    if (const auto custos = board_.get<CustosSign>(event)) announce(custos);
  }

 private:
  struct InForce {
    Ref<AccidentalSign> sign;
    bool fresh = true;  // no note has taken it yet
  };

  Key keyAt(double x) const {
    const Ref<Bar> bar = barAt(board_, strip_, x);
    const auto key = bar ? board_.winner<BarKey>(keyOf(bar)) : Ref<BarKey>();
    return key ? key->key : Key();
  }

  void note(const Ref<AccidentalSign>& sign) {
    const Point at = sign.box().centre();
    const bool signature = !sung_ && sign->kind == Accidental::Flat && keyAt(at.x).fifths < 0;
    if (!signature) signs_[stepAt(strip_->staves.front().middle, at.y)] = {sign};
  }

  void spell(const Ref<Chord>& chord) {
    sung_ = true;
    const HypothesisId head = chord->heads.front();
    const auto position = board_.winner<HeadPosition>(positionOf(head));
    const Ref<StaffClef> clef = clefAt(clefs_, 0, chord->x);
    if (!position || !clef) return;
    NotePitch spelled{head, clef->clef.pitchAt(position->step)};
    spelled.pitch.alter = keyAt(chord->x).alterOf(spelled.pitch.letter);
    InForce& accidental = signs_[position->step];
    if (accidental.sign) {
      spelled.pitch.alter = alterOf(accidental.sign->kind);
      if (std::exchange(accidental.fresh, false)) spelled.accidental = accidental.sign->kind;
    }
    out_.post(spelled, chord.place())
        .restsOn(position)
        .restsOn(accidental.sign)
        .claims(pitchOf(head))
        .evidence("by-clef", kSpelled, clef);
  }

  void announce(const Ref<CustosSign>& custos) {
    const std::vector<Ref<Bar>> bars = barsOf(board_, strip_);
    const Ref<StaffClef> clef = clefAt(clefs_, 0, custos.box().left);
    if (bars.empty() || !clef) return;
    out_.post(Custos{bars.back(), clef->clef.pitchAt(custos->step)}, custos.place())
        .restsOn(bars.back())
        .restsOn(custos)
        .evidence("by-clef", kSpelled, clef);
  }

  const BoardView& board_;
  Ref<Strip> strip_;
  std::vector<Ref<StaffClef>> clefs_;
  Proposals& out_;
  std::map<int, InForce> signs_;  // by step
  bool sung_ = false;
};

void ChantPitches::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  ThreadSpeller speller(board, board.get<Strip>(focus), out);
  for (const Ref<StaffThread>& thread : board.all<StaffThread>(focus))
    if (thread->staff == 0)
      for (const HypothesisId event : thread->events) speller.pass(event);
}

}  // namespace

Catalog::Entry chantPitchesSource() { return Catalog::entryFor<ChantPitches>(); }

}  // namespace tafel

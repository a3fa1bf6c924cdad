#include <map>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/placed_notes.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {
namespace {

/// Gives each placed head its sounding pitch. The rivals lie below it, among positions, clefs, keys and accidentals.
class Speller : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "spelling",
            .summary = "spells each head from its position, clef, key, accidentals, tie and octave line",
            .wakes = {on<HeadPosition>(kOnFavoured), on<NoteAccidental>(kOnFavoured), on<Tie>(kOnFavoured),
                      on<OctaveLine>(kOnFavoured), on<StaffClef>(kOnStatus), on<BarKey>(kOnStatus)},
            .scope = Scope::kFrame,
            .reads = kinds<HeadPosition, NoteAccidental, Tie, OctaveLine, StaffClef, Bar, BarKey>(),
            .posts = kinds<NotePitch>()};
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
};

constexpr double kSurest = 8;
constexpr int kLongestTieChain = 4;  // in systems

/// What raises or lowers a note, and the hypothesis that says so.
struct Alteration {
  int alter = 0;
  const char* reason = "key";
  HypothesisId because;
};

struct Spelling {
  PlacedNote note;
  Pitch written;
  Ref<NoteAccidental> printed;
  Alteration alteration;
};
using Spellings = std::map<HypothesisId, Spelling>;

Ref<Tie> tieInto(const BoardView& board, HypothesisId head) {
  for (const auto& tie : board.claimants<Tie>(tieTo(head)))
    if (tie.favoured()) return tie;
  return {};
}

/// A note's own accidental comes first, then that of the note it is tied from, then the last one on its line or space
/// in the bar, then the key.
Spellings spell(const BoardView& board, HypothesisId strip, int systems_back) {
  const auto clefs = board.accepted<StaffClef>(strip);
  const auto bars = barsOf(board, strip);
  Spellings spelled;
  std::optional<Spellings> system_before;
  const auto tiedFrom = [&](const Ref<Tie>& tie) -> const Spelling* {
    if (tie.frame() != strip && !system_before)
      system_before = systems_back > 0 ? spell(board, tie.frame(), systems_back - 1) : Spellings();
    const Spellings& earlier = tie.frame() == strip ? spelled : *system_before;
    const auto found = earlier.find(tie->from);
    return found == earlier.end() ? nullptr : &found->second;
  };

  std::size_t bar = 0;
  std::map<std::pair<int, int>, Alteration> in_bar;  // by staff and written pitch
  for (const PlacedNote& note : placedNotes(board, strip)) {
    for (; bar + 1 < bars.size() && bars[bar]->right <= note.at.x; ++bar) in_bar.clear();
    Spelling spelling{note, writtenPitch(note, clefs), printedAccidental(board, note.head), {}};
    const std::pair line{note.staff(), spelling.written.diatonic()};
    const auto tie = tieInto(board, note.head);
    if (spelling.printed) {
      spelling.alteration = {alterOf(spelling.printed->accidental), "its-accidental", spelling.printed};
      in_bar[line] = {spelling.alteration.alter, "accidental-earlier-in-the-bar", spelling.printed};
    } else if (const Spelling* held = tie ? tiedFrom(tie) : nullptr) {
      spelling.alteration = {held->alteration.alter, "tied", tie};
    } else if (in_bar.contains(line)) {
      spelling.alteration = in_bar[line];
    } else if (const auto key = bars.empty() ? Ref<BarKey>() : board.winner<BarKey>(keyOf(bars[bar]))) {
      spelling.alteration = {key->key.alterOf(spelling.written.letter), "key", key};
    }
    spelled.emplace(note.head, spelling);
  }
  return spelled;
}

/// A pitch is right only if all that it follows from is, so each further step can only lower its odds.
class PitchOdds {
 public:
  PitchOdds(const BoardView& board, Draft draft) : board_(board), draft_(draft) {}

  void follows(const char* name, HypothesisId from) {
    if (!from) return;
    chance_ *= chanceOf(leadOf(board_, from));
    const double odds = rounded(std::clamp(std::log(chance_ / (1 - chance_)), -kSurest, kSurest));
    draft_.evidence(name, odds - odds_, from);
    odds_ = odds;
  }

 private:
  const BoardView& board_;
  Draft draft_;
  double chance_ = 1 - 1e-6;
  double odds_ = 0;
};

std::vector<HypothesisId> Speller::foci(const BoardView& board, const Hypothesis& changed, Scope /*scope*/) const {
  std::vector<HypothesisId> strips{changed.place.frame};
  const auto follow = [&](const Tie& tie) {
    const HypothesisId next = board.get(tie.to).place.frame;
    if (std::ranges::count(strips, next) == 0) strips.push_back(next);
  };
  if (const Tie* tie = changed.payload->as<Tie>()) follow(*tie);
  for (std::size_t i = 0; i < strips.size() && i < kLongestTieChain; ++i)
    for (const auto& tie : board.all<Tie>(strips[i])) follow(*tie);
  return strips;
}

void Speller::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto clefs = board.accepted<StaffClef>(focus);
  const auto octave_lines = board.favoured<OctaveLine>(focus);
  for (const auto& [head, spelling] : spell(board, focus, kLongestTieChain)) {
    const PlacedNote& note = spelling.note;
    Ref<OctaveLine> shift;
    for (const auto& line : octave_lines)
      if (line->staff == note.staff() && line->left <= note.at.x && note.at.x <= line->right) shift = line;
    const Pitch pitch{spelling.written.letter, spelling.alteration.alter,
                      spelling.written.octave + (shift ? shift->octaves : 0)};
    const Accidental printed = spelling.printed ? spelling.printed->accidental : Accidental::None;
    PitchOdds derivation(board, out.post(NotePitch{head, pitch, printed}, note.head.place())
                                    .restsOn(note.position)
                                    .restsOn(spelling.printed)
                                    .claims(pitchOf(head)));
    derivation.follows("position", note.position);
    derivation.follows("clef", clefAt(clefs, note.staff(), note.at.x));
    derivation.follows(spelling.alteration.reason, spelling.alteration.because);
    derivation.follows("octave-line", shift);
  }
}

}  // namespace

Catalog::Entry spellerSource() { return Catalog::entryFor<Speller>(); }

}  // namespace tafel

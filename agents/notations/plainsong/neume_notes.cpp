#include <algorithm>
#include <cmath>
#include <optional>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/vocabulary/chant.hpp"
#include "knowledge/vocabulary/derivations.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/notations.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Makes notes of the grammar's neumes: a head on a step for each leaf whose part is called `note...`.
class NeumeNotes : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "neume-notes";

  static Declaration declaration() {
    return {.name = std::string(kName),
            .summary = "makes the notes of each neume, and lengthens those with a dot",
            .wakes = {on<Derivation>(kOnFavoured), on<Dot>(kOnFavoured), on<Head>()},
            .scope = Scope::kFrame,
            .reads = kinds<Strip, Derivation, Dot, Head>(),
            .posts = kinds<Head, HeadPosition, ShapedHead, Chord, PrintedValue, Neume>()};
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

// In staff spaces.
constexpr double kHeadSize = 0.55;
constexpr double kDotReach = 1.5;  // the dots of a clivis both follow its second note
constexpr double kDotRise = 0.75;

constexpr double kAssembled = 4;

struct ChantNote {
  HypothesisId head;
  Point at;
  HeadForm form = HeadForm::kSquare;
  HypothesisId dot{};
  HypothesisId chord{};
};

/// An oblique stroke is two notes, one at each end.
std::vector<Point> notesOn(const DerivationNode& leaf, double middle) {
  const RuleAttribute *from = leaf.attribute("from"), *to = leaf.attribute("to");
  if (from == nullptr || to == nullptr) return {leaf.box.centre()};
  return {{leaf.box.left + kHeadSize / 2, middle - from->number / 2},
          {leaf.box.right - kHeadSize / 2, middle - to->number / 2}};
}

void postHeads(const Ref<Derivation>& neume, double middle, std::vector<ChantNote>& notes, Proposals& out) {
  for (const DerivationNode& leaf : neume->nodes) {
    if (!leaf.leaf || !leaf.part.starts_with("note")) continue;
    for (const Point at : notesOn(leaf, middle)) {
      const Draft head = out.post(Head{}, {neume.frame(), Box::around(at, kHeadSize, kHeadSize)})
                             .restsOn(neume)
                             .evidence("in-neume", kAssembled, neume)
                             .evidence("shape", rounded(kAssembled * (2 * leaf.certainty - 1) / 2), leaf.leaf);
      notes.push_back({head, at, leaf.symbol == "diamond" ? HeadForm::kDiamond : HeadForm::kSquare});
    }
  }
}

/// A dot stands in its note's space, or else more often above its line than below.
void giveDot(const Ref<Dot>& dot, std::vector<ChantNote>& notes) {
  ChantNote* best = nullptr;
  double least = 0;
  for (ChantNote& note : notes) {
    const double across = dot.box().centre().x - note.at.x, up = note.at.y - dot.box().centre().y;
    if (note.dot || across < 0 || across > kDotReach || std::abs(up) > kDotRise) continue;
    if (const double cost = across + std::abs(up - 0.1); best == nullptr || cost < least) {
      best = &note;
      least = cost;
    }
  }
  if (best != nullptr) best->dot = dot;
}

HypothesisId postNote(const ChantNote& note, const Ref<Strip>& strip, Proposals& out) {
  const Place place{strip, Box::around(note.at, kHeadSize, kHeadSize)};
  out.post(HeadPosition{note.head, 0, stepAt(strip->staves.front().middle, note.at.y)}, place)
      .claims(positionOf(note.head))
      .evidence("on-step", kAssembled);
  out.post(ShapedHead{note.head, note.form}, place)
      .restsOn(note.head)
      .claims(formOf(note.head))
      .evidence("shape", kAssembled);
  const Draft chord = out.post(Chord{{note.head}, {}, 0, 0, rounded(note.at.x)}, place)
                          .restsOn(note.head)
                          .evidence("sung-alone", 2 * kAssembled);
  // The mora doubles a note.
  out.post(PrintedValue{chord, {note.dot ? 1 : 2}}, place)
      .restsOn(note.dot)
      .claims(valueOf(chord))
      .evidence(note.dot ? "mora" : "no-mora", kAssembled, note.dot);
  return chord;
}

void NeumeNotes::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  std::vector<Ref<Derivation>> neumes = board.favoured<Derivation>(focus);
  std::erase_if(neumes, [](const Ref<Derivation>& each) {
    return each->nodes.size() < 2 || each->nodes.front().symbol != "neume";
  });
  std::vector<ChantNote> notes;
  std::vector<std::size_t> ends;
  for (const Ref<Derivation>& neume : neumes) {
    postHeads(neume, strip->staves.front().middle, notes, out);
    ends.push_back(notes.size());
  }
  // Those of a person or a plug-in.
  for (const Ref<Head>& head : board.favoured<Head>(focus))
    if (head.hypothesis().author != kName) notes.push_back({head, head.box().centre()});
  for (const Ref<Dot>& dot : board.favoured<Dot>(focus)) giveDot(dot, notes);
  for (ChantNote& note : notes) note.chord = postNote(note, strip, out);

  for (std::size_t index = 0, next = 0; index < neumes.size(); ++index) {
    Neume neume{neumes[index]->nodes[1].symbol, {}};
    std::ranges::replace(neume.name, '-', ' ');
    while (next < ends[index]) neume.chords.push_back(notes[next++].chord);
    out.post(neume, neumes[index].place()).restsOn(neumes[index]).evidence("derived", kAssembled, neumes[index]);
  }
}

}  // namespace

Catalog::Entry neumeNotesSource() { return Catalog::entryFor<NeumeNotes>(); }

}  // namespace tafel

#include <algorithm>
#include <map>

#include "agents/catalog.hpp"
#include "knowledge/notations/four_shapes.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "knowledge/vocabulary/threads.hpp"

namespace tafel {
namespace {

/// Follows each staff's thread of notes, and weighs its key signatures by how many shapes they explain. Where no
/// reading of the signature explains them, it posts one that does.
class KeyWitness : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "shape-keys";

  static Declaration declaration() {
    return {.name = std::string(kName),
            .summary = "weighs key signatures by the shapes of the notes that follow them",
            .wakes = {on<StaffThread>(), on<KeySignature>(), on<StaffClef>(kOnStatus)},
            .scope = Scope::kFrame,
            .reads = kinds<StaffThread, Chord, Derivation, StaffClef, KeySignature>(),
            .posts = kinds<KeySignature>(),
            .weighs = kinds<KeySignature>(),
            .parameters = {
                {"each_misfit", -2, unit::kLogOdds,
                 "Counts against a signature for each shape that it explains less than the best key does."},
                {"most", -20, unit::kLogOdds, "The shapes count no more than this against a signature."},
                {"unseen", -10, unit::kLogOdds, "Counts against a signature that only the shapes ask for."},
            }};
  }

  explicit KeyWitness(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

  struct Weights {
    double each_misfit;
    double most;
    double unseen;
  };

 private:
  Weights weights_;
};

/// The rival readings of one place where a signature may stand.
using SignatureReadings = std::vector<Ref<KeySignature>>;

/// The reading of a head that its ink alone prefers.
Ref<Derivation> bestByInk(const BoardView& board, HypothesisId head) {
  const auto byInk = [](const Ref<Derivation>& each) { return each.belief() - each.evidence(kShapeFitsDegree); };
  Ref<Derivation> best;
  for (const Ref<Derivation>& own : board.supportOf<Derivation>(head)) {
    best = own;
    for (const HypothesisId id : board.rivals(own))
      if (const auto rival = board.get<Derivation>(id); rival && byInk(rival) > byInk(best)) best = rival;
  }
  return best;
}

/// By x: the staff's opening, and wherever a signature is printed after a bar line.
std::map<double, SignatureReadings> signaturesAlong(const BoardView& board, HypothesisId strip, int staff) {
  std::map<double, SignatureReadings> sites;
  for (const Ref<KeySignature>& reading : board.all<KeySignature>(strip))
    if (reading->staff == staff && reading->printed && reading.hypothesis().author != KeyWitness::kName)
      sites[reading->x].push_back(reading);
  std::erase_if(sites, [](const auto& site) {
    return site.first > 0 && std::ranges::none_of(site.second, &Ref<KeySignature>::favoured);
  });
  return sites;
}

void weighSignatures(const SignatureReadings& readings, const std::vector<ShapedNote>& notes,
                     const KeyWitness::Weights& weights, Proposals& out) {
  const auto misfits = [&](Key key) {
    return std::ranges::count_if(notes, [&](ShapedNote note) { return note.form != shapeOfLetter(note.letter, key); });
  };
  // Of two keys with the same shapes, the one nearer to what was read.
  const Ref<KeySignature> read = *std::ranges::max_element(
      readings, {}, [](const Ref<KeySignature>& each) { return each.beliefWithout(KeyWitness::kName); });
  const auto cost = [&](Key key) { return std::pair(misfits(key), std::abs(key.fifths - read->key.fifths)); };
  Key best = read->key;
  for (int fifths = -6; fifths <= 6; ++fifths)
    if (cost({fifths}) < cost(best)) best = {fifths};

  for (const Ref<KeySignature>& reading : readings)
    if (const auto more = static_cast<double>(misfits(reading->key) - misfits(best)); more > 0)
      out.weigh(reading, "shapes-contradict-it", rounded(std::max(weights.each_misfit * more, weights.most)));
  if (std::ranges::any_of(readings, [&](const Ref<KeySignature>& each) { return each->key == best; })) return;
  const Draft implied = out.post(KeySignature{read->staff, read->x, best}, read.place()).restsOn(read.frame());
  for (const Claim& claim : read.hypothesis().claims) implied.claims(claim);
  implied.evidence("only-the-shapes-show-it", rounded(read.beliefWithout(KeyWitness::kName) + weights.unseen));
}

KeyWitness::KeyWitness(const Settings& settings)
    : weights_{settings.number("each_misfit"), settings.number("most"), settings.number("unseen")} {}

void KeyWitness::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto clefs = board.accepted<StaffClef>(focus);
  for (const Ref<StaffThread>& thread : board.all<StaffThread>(focus)) {
    const std::map<double, SignatureReadings> sites = signaturesAlong(board, focus, thread->staff);
    std::map<double, std::vector<ShapedNote>> governed;
    for (const HypothesisId event : thread->events) {
      const auto chord = board.get<Chord>(event);
      if (!chord || sites.upper_bound(chord->x) == sites.begin()) continue;
      for (const HypothesisId head : chord->heads)
        if (const std::optional<ShapedNote> note = shapedNoteOf(bestByInk(board, head), clefs))
          governed[std::prev(sites.upper_bound(chord->x))->first].push_back(*note);
    }
    for (const auto& [x, notes] : governed) weighSignatures(sites.at(x), notes, weights_, out);
  }
}

}  // namespace

Catalog::Entry keyWitnessSource() { return Catalog::entryFor<KeyWitness>(); }

}  // namespace tafel

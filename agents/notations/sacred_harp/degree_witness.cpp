#include "agents/catalog.hpp"
#include "knowledge/notations/four_shapes.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {
namespace {

/// Of the rival shapes and steps of a head, prefers those where the shape is the one that the key gives to the step.
class DegreeWitness : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "shape-degrees",
            .summary = "weighs each head's shape and step by the degree of the scale that they would make",
            .wakes = {on<Derivation>(), on<StaffClef>(kOnStatus), on<BarKey>(kOnStatus)},
            .scope = Scope::kFrame,
            .reads = kinds<Derivation, StaffClef, Bar, BarKey>(),
            .weighs = kinds<Derivation>(),
            .parameters = {
                {"fits", 1, unit::kLogOdds, "Speaks for a pitch whose degree has the head's shape."},
                {"misfits", -2, unit::kLogOdds, "Counts against a pitch whose degree has another shape."},
            }};
  }

  explicit DegreeWitness(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double fits_;
  double misfits_;
};

DegreeWitness::DegreeWitness(const Settings& settings)
    : fits_(settings.number("fits")), misfits_(settings.number("misfits")) {}

void DegreeWitness::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto clefs = board.accepted<StaffClef>(focus);
  for (const Ref<Derivation>& derivation : board.all<Derivation>(focus)) {
    const std::optional<ShapedNote> note = shapedNoteOf(derivation, clefs);
    const Ref<Bar> bar = barAt(board, focus, derivation.box().centre().x);
    const Ref<BarKey> key = bar ? board.winner<BarKey>(keyOf(bar)) : Ref<BarKey>();
    if (!note || !key) continue;
    const bool fits = note->form == shapeOfLetter(note->letter, key->key);
    // Its head and shape started with its belief, and meet their own rivals.
    std::vector<HypothesisId> reading{derivation};
    for (const HypothesisId post : board.dependents(derivation))
      if (board.get(post).live) reading.push_back(post);
    for (const HypothesisId each : reading)
      out.weigh(each, std::string(kShapeFitsDegree), fits ? fits_ : misfits_, key);
  }
}

}  // namespace

Catalog::Entry degreeWitnessSource() { return Catalog::entryFor<DegreeWitness>(); }

}  // namespace tafel

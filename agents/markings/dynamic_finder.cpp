#include <cmath>

#include "agents/catalog.hpp"
#include "agents/markings/mark_source.hpp"
#include "agents/markings/system_notes.hpp"
#include "knowledge/staff_geometry.hpp"

namespace tafel {
namespace {

/// Says when each p, f and sf takes effect.
class DynamicFinder : public MarkSource {
 public:
  static Declaration declaration() {
    return onNotes(
        {.name = "dynamics",
         .summary = "places p, f, sf and their kin in time",
         .wakes = {on<MarkSign>(kOnPosted | kOnEvidence)},
         .reads = kinds<MarkSign>(),
         .posts = kinds<Dynamic>(),
         .parameters = {
             {"weakest", -3, unit::kLogOdds, "A mark whose evidence sums to less is not posted."},
             {"weight.letters", -0.28, unit::kLogOdds, "Weighs the evidence 'letters'."},
             {"weight.clear-sign", 0.53, unit::kFactor, "Weighs the belief in the sign itself, from 0 to 6."},
             {"weight.rare-letters", -0.79, unit::kLogOdds, "Weighs the evidence 'rare-letters'."},
             {"weight.one-letter", 1.13, unit::kLogOdds, "Weighs the evidence 'one-letter'."},
             {"weight.inside-the-staff", -2.05, unit::kLogOdds, "Weighs the evidence 'inside-the-staff'."},
             {"weight.over-the-system", -1.46, unit::kLogOdds, "Weighs the evidence 'over-the-system'."},
             {"weight.under-the-system", -2.6, unit::kLogOdds, "Weighs the evidence 'under-the-system'."},
             {"weight.far-from-any-note", -0.28, unit::kLogOdds, "Weighs the evidence 'far-from-any-note'."},
         }});
  }

  using MarkSource::MarkSource;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kOneWord = 2;  // the detector may see the letters of a wide dynamic on their own too

constexpr double kOneLineOfLetters = 1.2;  // staff spaces
constexpr double kFurthestCounted = 5;     // staff spaces

bool isCommon(const std::string& letters) {
  return letters == "p" || letters == "f" || letters == "pp" || letters == "ff" || letters == "mf" || letters == "sf";
}

/// The clearest sign of the word that this one is part of.
Ref<MarkSign> wordOf(const std::vector<Ref<MarkSign>>& signs, const Ref<MarkSign>& sign) {
  Ref<MarkSign> clearest = sign;
  for (const Ref<MarkSign>& other : signs)
    if (std::abs(other.box().left - sign.box().left) < kOneWord &&
        std::abs(other.box().top - sign.box().top) < kOneLineOfLetters && other.belief() > clearest.belief())
      clearest = other;
  return clearest;
}

void DynamicFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const SystemNotes notes(board, focus);
  const Strip& strip = *notes.strip();
  std::vector<Ref<MarkSign>> signs = board.all<MarkSign>(focus);
  std::erase_if(signs, [](const Ref<MarkSign>& sign) { return !sign->dynamic; });
  for (const Ref<MarkSign>& sign : signs) {
    const Point at = sign.box().centre();
    const auto start = notes.startAt(at);
    if (!start) continue;
    const StripStaff& staff = strip.staves.at(nearestStaff(strip, at.y));
    const double from_staff = outside(at.y, staff.top(), staff.bottom());
    FittedEvidence evidence(settings());
    evidence.add("letters", 1, sign)
        .add("clear-sign", clearness(sign.belief()), sign)
        .addIf(!isCommon(sign->kind), "rare-letters")
        .addIf(sign->kind.size() == 1, "one-letter")
        .addIf(from_staff == 0, "inside-the-staff")
        .addIf(at.y < strip.staves.front().top(), "over-the-system")
        .addIf(at.y > strip.staves.back().bottom(), "under-the-system")
        .add("far-from-any-note", std::clamp(start->distance - 2, 0.0, kFurthestCounted), start->moment.symbol);
    if (!evidence.worthPosting()) continue;
    evidence.giveTo(out.post(Dynamic{start->moment, sign->kind, notes.isAbove(at, *start->anchor)}, sign.place()))
        .restsOn(sign)
        .claims(meaningOf(wordOf(signs, sign)));
  }
}

}  // namespace

Catalog::Entry dynamicFinderSource() { return Catalog::entryFor<DynamicFinder>(); }

}  // namespace tafel

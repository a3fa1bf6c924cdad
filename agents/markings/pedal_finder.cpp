#include <cmath>

#include "agents/catalog.hpp"
#include "agents/markings/mark_source.hpp"
#include "agents/markings/system_notes.hpp"

namespace tafel {
namespace {

/// Says when the pedal goes down and up.
class PedalFinder : public MarkSource {
 public:
  static Declaration declaration() {
    return onNotes(
        {.name = "pedal",
         .summary = "places the pedal's signs in time",
         .wakes = {on<MarkSign>(kOnPosted | kOnEvidence)},
         .reads = kinds<MarkSign>(),
         .posts = kinds<PedalMark>(),
         .parameters = {
             {"weakest", -3, unit::kLogOdds, "A mark whose evidence sums to less is not posted."},
             {"weight.pedal-sign", -1, unit::kLogOdds, "Weighs the evidence 'pedal-sign'."},
             {"weight.clear-sign", 0.6, unit::kFactor, "Weighs the belief in the sign itself, from 0 to 6."},
             {"weight.in-a-row-of-them", 2, unit::kLogOdds, "Weighs the evidence 'in-a-row-of-them'."},
             {"weight.not-under-the-system", -2, unit::kLogOdds, "Weighs the evidence 'not-under-the-system'."},
         }});
  }

  using MarkSource::MarkSource;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
};

constexpr double kCapitalP = -0.8;  // from the middle of "Ped."; the pedal goes down there

constexpr double kPedalSignWidth = 1.8;   // staff spaces
constexpr double kPedalSignHeight = 1.4;  // staff spaces

struct PedalSighting {
  Ref<MarkSign> seen;
  Point at;
};

/// Pedalling stands under its system, even where that is nearer to the next and so shows in the next strip.
std::vector<PedalSighting> signsOf(const BoardView& board, const Ref<Strip>& strip) {
  const auto pedalling = [](const Ref<MarkSign>& sign) { return sign->kind == "pedal" || sign->kind == "pedal-up"; };
  std::vector<PedalSighting> signs;
  for (const auto& sign : board.all<MarkSign>(strip))
    if (pedalling(sign) && sign.box().top > strip->staves.front().top()) signs.push_back({sign, sign.box().centre()});
  const Ref<Strip> next = neighbourOf(board, strip, 1);
  if (!next || !strip->below || next->page != strip->page || next->half != strip->half) return signs;
  const double origin = strip->toPage({0, strip->height}).x;
  const double scale = strip->width / (strip->toPage({strip->width, strip->height}).x - origin);
  for (const auto& sign : board.all<MarkSign>(next)) {
    const Point at = sign.box().centre();
    if (const double over = next->staves.front().top() - at.y; pedalling(sign) && over > 1)
      signs.push_back({sign, {(next->toPage(at).x - origin) * scale, *strip->below - over}});
  }
  return signs;
}

std::vector<HypothesisId> PedalFinder::foci(const BoardView& board, const Hypothesis& changed, Scope /*scope*/) const {
  return stripAndPrevious(board, changed);
}

void PedalFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const SystemNotes notes(board, focus);
  const std::vector<PedalSighting> signs = signsOf(board, notes.strip());
  for (const PedalSighting& sign : signs) {
    const bool down = sign.seen->kind == "pedal";
    const auto timed = down ? notes.startAt({sign.at.x + kCapitalP, sign.at.y}) : notes.stopAt(sign.at);
    if (!timed) continue;
    const bool in_a_row = std::ranges::any_of(signs, [&](const PedalSighting& other) {
      return other.seen.belief() > 1 && std::abs(other.at.x - sign.at.x) > 2 && std::abs(other.at.y - sign.at.y) < 2;
    });
    FittedEvidence evidence(settings());
    evidence.add("pedal-sign", 1, sign.seen)
        .add("clear-sign", clearness(sign.seen.belief()), sign.seen)
        .addIf(in_a_row, "in-a-row-of-them")
        .addIf(sign.at.y < notes.strip()->staves.back().bottom(), "not-under-the-system");
    if (!evidence.worthPosting()) continue;
    evidence
        .giveTo(
            out.post(PedalMark{timed->moment, down}, {focus, Box::around(sign.at, kPedalSignWidth, kPedalSignHeight)}))
        .restsOn(sign.seen)
        .claims(meaningOf(sign.seen));
  }
}

}  // namespace

Catalog::Entry pedalFinderSource() { return Catalog::entryFor<PedalFinder>(); }

}  // namespace tafel

#include "agents/catalog.hpp"
#include "knowledge/vocabulary/form.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/notations.hpp"

namespace tafel {
namespace {

/// Gives each staff to a voice of its own: treble, alto if there are four, tenor and bass.
class OpenScore : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "open-score",
            .summary = "gives each staff to a voice of its own, and names the voices",
            .wakes = {on<Strip>(kOnStatus)},
            .scope = Scope::kPiece,
            .reads = kinds<Strip>(),
            .posts = kinds<StaffPlayer, PartName>()};
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kByConvention = 4;

std::string voiceName(std::size_t staff, std::size_t staves) {
  if (staves == 4) return std::array{"Treble", "Alto", "Tenor", "Bass"}.at(staff);
  if (staves == 3) return std::array{"Treble", "Tenor", "Bass"}.at(staff);
  return "Voice " + std::to_string(staff + 1);
}

void OpenScore::run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const {
  const std::vector<Ref<Strip>> strips = stripsInOrder(board);
  const auto fullest = std::ranges::max_element(strips, {}, [](const Ref<Strip>& each) { return each->staves.size(); });
  for (const Ref<Strip>& strip : strips) {
    for (int staff = 0; const StripStaff& lines : strip->staves) {
      const Place place{strip, {lines.left, lines.top(), lines.right, lines.bottom()}};
      out.post(StaffPlayer{{strip}, staff, Player::kSolo}, place)
          .claims(needed("player", strip, {staff}))
          .evidence("open-score", kByConvention);
      if (strip == *fullest)
        out.post(PartName{staff, voiceName(staff, strip->staves.size())}, place)
            .restsOn(strip)
            .evidence("order-of-voices", kByConvention);
      ++staff;
    }
  }
}

}  // namespace

Catalog::Entry openScoreSource() { return Catalog::entryFor<OpenScore>(); }

}  // namespace tafel

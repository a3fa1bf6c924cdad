#include <algorithm>

#include "agents/catalog.hpp"
#include "knowledge/classical/doremidi/segmentation.hpp"
#include "knowledge/vision/page_pixels.hpp"

namespace tafel {
namespace {

/// Groups the staves that a bracket joins into accolades, which are Tafel's systems.
class AccoladeFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "accolades",
            .summary = "groups the staves that a bracket joins at their left ends",
            .wakes = {on<Staff>(kOnFavoured)},
            .scope = Scope::kPage,
            .reads = kinds<Page, Scale, Staff>(),
            .posts = kinds<System>(),
            .parameters = {
                {"reach", 2, unit::kSpaces, "The bracket is sought this near to the left ends of the staves."},
                {"bracket", 4, unit::kLogOdds, "Speaks for a system that a bracket joins."},
            }};
  }

  explicit AccoladeFinder(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double reach_;
  double bracket_;
};

AccoladeFinder::AccoladeFinder(const Settings& settings)
    : reach_(settings.number("reach")), bracket_(settings.number("bracket")) {}

void AccoladeFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto page = board.get<Page>(focus);
  std::vector<Ref<Staff>> staves = board.favoured<Staff>(focus);
  if (staves.empty() || !page->pixels) return;
  std::ranges::stable_sort(staves, {}, [](const Ref<Staff>& staff) { return staff.box().centre().y; });
  const cv::Mat grey = page->pixels->flat();
  std::vector<std::vector<Ref<Staff>>> accolades;
  for (const Ref<Staff>& staff : staves) {
    // On a spread, the staff above it is not the one before it.
    const auto above = std::find_if(accolades.rbegin(), accolades.rend(), [&](const auto& accolade) {
      return accolade.back().box().left < staff.box().right && staff.box().left < accolade.back().box().right;
    });
    const bool joined = above != accolades.rend() && doremidi::bracketJoins(grey, *above->back(), *staff, reach_);
    (joined ? *above : accolades.emplace_back()).push_back(staff);
  }
  for (const std::vector<Ref<Staff>>& accolade : accolades) {
    Place place = accolade.front().place();
    for (const Ref<Staff>& staff : accolade) place.box = place.box.united(staff.box());
    const System system{{accolade.begin(), accolade.end()}, std::vector(accolade.size(), accolade.size() > 1)};
    const Draft draft = out.post(system, place).restsOnAll(accolade);
    for (const Ref<Staff>& staff : accolade) draft.claims(needed("role", staff));
    draft.evidence(accolade.size() > 1 ? "accolade-bracket" : "no-bracket", accolade.size() > 1 ? bracket_ : 0);
  }
}

}  // namespace

Catalog::Entry accoladeFinderSource() { return Catalog::entryFor<AccoladeFinder>(); }

}  // namespace tafel

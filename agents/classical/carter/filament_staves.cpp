#include "agents/catalog.hpp"
#include "knowledge/classical/carter/stave_finding.hpp"
#include "knowledge/classical/staves.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/vision/page_pixels.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel {
namespace {

/// Finds a page's staves among the filaments of its line adjacency graph.
class FilamentStaves : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "carter-staves";

  static Declaration declaration() {
    return {
        .name = std::string(kName),
        .summary = "strings filaments together into staves, on a page that may be tilted",
        .wakes = {on<Scale>(kOnStatus)},
        .scope = Scope::kPage,
        .reads = kinds<Page, Scale, Staff>(),
        .posts = kinds<Staff>(),
        .parameters = {
            {"filled_gap", 0.2, unit::kSpaces, "A level gap as short as this is mended (Carter's phi)."},
            {"thickness_ratio", 2.5, unit::kFactor.from(0), "A section ends where its thickness changes by more."},
            {"noise_area", 0.0125, Unit{"square staff spaces"}.from(0),
             "A smaller section is noise (Carter's lambda)."},
            {"filament_aspect", 10, unit::kFactor.from(0),
             "A filament is at least so much longer than thick (Carter's alpha)."},
            {"filament_curvature", 0.005, unit::kFactor.from(0), "A filament bends no more than this (Carter's beta)."},
            {"projection", 0.25, unit::kShare, "The next filament is sought over this share of a string's length."},
            {"shortest_reach", 4, unit::kSpaces, "The next filament is sought at least this far."},
            {"longest_break", 6, unit::kSpaces, "The longest break in a staff that is followed across."},
            {"shown",
             {0.15, -6, 0.5, 5},
             unit::rampOver("share"),
             "Weighs a staff by the share of its lines that show as thin lines."},
            {"length", {4, -12, 24, 4}, unit::rampOver("staff spaces"), "Weighs a staff by its length."},
        }};
  }

  explicit FilamentStaves(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  carter::StaveRules rules_;
  Ramp shown_;
  Ramp length_;
};

FilamentStaves::FilamentStaves(const Settings& settings)
    : rules_(settings), shown_(settings, "shown"), length_(settings, "length") {}

void FilamentStaves::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto page = board.get<Page>(focus);
  const auto scales = board.accepted<Scale>(focus);
  if (scales.empty() || !page->pixels) return;
  std::vector<classical::FoundStaff> found;
  for (carter::TrackedStave& stave : carter::findStaves(page->pixels->flat(), scales.front()->space, rules_))
    found.push_back({std::move(stave.staff), shown_(stave.shown) + length_(stave.length)});
  classical::postStaves(board, focus, kName, found, out);
  // No later source will come to release a page without staves.
  if (std::ranges::none_of(found, [](const classical::FoundStaff& one) { return one.odds > 0; }))
    page->pixels->release();
}

}  // namespace

Catalog::Entry filamentStavesSource() { return Catalog::entryFor<FilamentStaves>(); }

}  // namespace tafel

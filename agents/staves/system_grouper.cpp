#include <algorithm>

#include "agents/catalog.hpp"
#include "agents/staves/groupings.hpp"
#include "agents/staves/staff_roles.hpp"

namespace tafel {
namespace {

/// Gives every staff a role: a place in a system, or one beside the music. Close calls are posted as rivals.
class SystemGrouper : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "system-grouper",
        .summary = "groups staves into systems, and sets ossias and footnotes aside",
        .wakes = {on<Staff>(kOnFavoured)},
        .scope = Scope::kPage,
        .reads = kinds<Page, Scale, Staff>(),
        .posts = kinds<System, Aside>(),
        .parameters = {
            {"left_line",
             {0.35, -2, 0.9, 6},
             unit::rampOver("share"),
             "Joins two staves by the share of their gap that the system's left line covers."},
            {"brace",
             {0.5, -1, 0.95, 3},
             unit::rampOver("share"),
             "Joins two staves by the share of their gap beside which a brace stands."},
            {"bar_lines",
             {0, -1, 2, 6},
             unit::rampOver("bar lines"),
             "Joins two staves by the bar lines that cross their gap."},
            {"aligned",
             {0.3, -0.5, 0.8, 2},
             unit::rampOver("share"),
             "Joins two staves by the share of the strokes across one that the other matches."},
            {"gap_ratio",
             {0.7, 1, 1.3, -1},
             unit::rampOver("factor"),
             "Joins two staves by their gap, against the gaps around it."},
            {"ends_differ",
             {2, 0, 6, -3},
             unit::rampOver("staff spaces"),
             "Parts two staves by the distance between their ends."},
            {"staff_count", {-2, 0, -1.5, -2.5}, unit::kLogOdds, "The weights of a system of 1, 2, 3 and more staves."},
            {"rival_margin", 8, unit::kLogOdds, "A grouping that loses by more is not posted."},
            {"aside", 5, unit::kLogOdds, "Speaks for leaving out an ossia, a footnote or a piece of the facing page."},
        }};
  }

  explicit SystemGrouper(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  GroupingWeights weights_;
  double aside_;
};

constexpr std::size_t kGapsOfAFullPage = 5;

constexpr float kSpansGap = 0.75F;  // share

Claim roleOf(const LevelStaff& staff) { return needed("role", staff.ref); }

bool isBraced(const vision::StaffLink& link) { return link.brace > kSpansGap || link.bar_lines > 1; }

// A line beside every gap of a full page is the edge of the paper, and joins nothing.
void discountPageEdge(std::vector<vision::StaffLink>& links) {
  if (links.size() < kGapsOfAFullPage) return;
  for (const auto measure : {&vision::StaffLink::brace, &vision::StaffLink::left_line})
    if (std::ranges::all_of(links, [&](const vision::StaffLink& link) { return link.*measure > kSpansGap; }))
      for (vision::StaffLink& link : links) link.*measure = 0;
}

void postSystem(const Grouping& grouping, const std::vector<LevelStaff>& column,
                const std::vector<vision::StaffLink>& links, Proposals& out) {
  const std::size_t first = grouping.first, end = first + grouping.count;
  System system;
  Place place = column[first].ref.place();
  for (std::size_t i = first; i < end; ++i) {
    system.staves.push_back(column[i].ref);
    system.braced.push_back((i > first && isBraced(links[i - 1])) || (i + 1 < end && isBraced(links[i])));
    place.box = place.box.united(column[i].ref.box());
  }
  const Draft draft = out.post(system, place).restsOnAll(system.staves);
  for (std::size_t i = first; i < end; ++i) draft.claims(roleOf(column[i]));
  for (const Evidence& term : grouping.evidence) draft.evidence(term.name, term.log_odds);
}

SystemGrouper::SystemGrouper(const Settings& settings) : weights_(settings), aside_(settings.number("aside")) {}

void SystemGrouper::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const std::optional<PageLayout> layout = PageLayout::of(board, focus);
  if (!layout) return;
  const StaffRoles roles = assignRoles(layout->level(), layout->toLevel(board.favoured<Staff>(focus)));
  for (const auto& [staff, reason] : roles.asides)
    out.post(Aside{staff.ref}, staff.ref.place()).restsOn(staff.ref).claims(roleOf(staff)).evidence(reason, aside_);
  for (const std::vector<LevelStaff>& column : roles.columns) {
    std::vector<vision::StaffLink> links;
    for (std::size_t i = 1; i < column.size(); ++i)
      links.push_back(vision::measureLink(layout->level(), column[i - 1], column[i]));
    discountPageEdge(links);
    for (const Grouping& grouping : weighGroupings(links, weights_)) postSystem(grouping, column, links, out);
  }
}

}  // namespace

Catalog::Entry systemGrouperSource() { return Catalog::entryFor<SystemGrouper>(); }

}  // namespace tafel

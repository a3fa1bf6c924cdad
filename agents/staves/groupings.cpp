#include "agents/staves/groupings.hpp"

#include <algorithm>
#include <limits>

namespace tafel {
namespace {

constexpr double kImpossible = -std::numeric_limits<double>::infinity();
constexpr double kUnrivalled = 20;
constexpr double kTieBreak = 1e-3;  // between equal divisions, the one whose lone staff comes last wins

using Links = std::vector<vision::StaffLink>;

// The gaps within a system are narrower than those around it.
double gapRatio(const Links& links, std::size_t at) {
  if (links.size() < 2) return 1;
  const std::size_t above = at > 0 ? at - 1 : at + 1, below = at + 1 < links.size() ? at + 1 : at - 1;
  const double around = (links[above].gap + links[below].gap) / 2;
  return around > 0 ? links[at].gap / around : 1;
}

Grouping weigh(const Links& links, std::size_t first, std::size_t count, const GroupingWeights& weights) {
  Grouping grouping{first, count, {}};
  const auto add = [&](const char* name, auto term) {
    double sum = 0;
    for (std::size_t i = first; i + 1 < first + count; ++i) sum += term(i);
    if (count > 1) grouping.evidence.push_back({name, sum});
  };
  add("left-line", [&](std::size_t i) { return weights.left_line(links[i].left_line); });
  add("brace", [&](std::size_t i) { return weights.brace(links[i].brace); });
  add("bar-lines-cross", [&](std::size_t i) { return weights.bar_lines(links[i].bar_lines); });
  add("strokes-align", [&](std::size_t i) { return weights.aligned(links[i].aligned); });
  add("narrow-gap", [&](std::size_t i) { return weights.gap_ratio(gapRatio(links, i)); });
  add("same-ends", [&](std::size_t i) { return weights.ends_differ(links[i].ends_differ); });
  grouping.evidence.push_back({"staff-count", weights.staff_count[std::min(count, weights.staff_count.size()) - 1]});
  return grouping;
}

double sumOf(const Grouping& grouping) {
  double sum = 0;
  for (const Evidence& term : grouping.evidence) sum += term.log_odds;
  return sum;
}

double scoreOf(const Grouping& grouping) {
  return sumOf(grouping) + (grouping.count == 1 ? kTieBreak * static_cast<double>(grouping.first) : 0);
}

// For each candidate, the score of the best division of the whole column that has it.
std::vector<double> bestWith(const std::vector<Grouping>& candidates, std::size_t staves) {
  std::vector<double> before(staves + 1, kImpossible), after(staves + 1, kImpossible), best;
  before.front() = after.back() = 0;
  for (const Grouping& g : candidates)
    before[g.first + g.count] = std::max(before[g.first + g.count], before[g.first] + scoreOf(g));
  for (auto g = candidates.rbegin(); g != candidates.rend(); ++g)
    after[g->first] = std::max(after[g->first], scoreOf(*g) + after[g->first + g->count]);
  best.reserve(candidates.size());
  for (const Grouping& g : candidates) best.push_back(before[g.first] + scoreOf(g) + after[g.first + g.count]);
  return best;
}

}  // namespace

GroupingWeights::GroupingWeights(const Settings& settings)
    : left_line(settings, "left_line"),
      brace(settings, "brace"),
      bar_lines(settings, "bar_lines"),
      aligned(settings, "aligned"),
      gap_ratio(settings, "gap_ratio"),
      ends_differ(settings, "ends_differ"),
      staff_count(settings.numbers("staff_count")),
      rival_margin(settings.number("rival_margin")) {
  if (staff_count.empty()) throw SettingsError("'staff_count' needs at least one number");
}

std::vector<Grouping> weighGroupings(const Links& links, const GroupingWeights& weights) {
  const std::size_t staves = links.size() + 1;
  std::vector<Grouping> candidates;
  for (std::size_t first = 0; first < staves; ++first)
    for (std::size_t count = 1; first + count <= staves; ++count)
      candidates.push_back(weigh(links, first, count, weights));
  const std::vector<double> best = bestWith(candidates, staves);

  std::vector<Grouping> close;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    Grouping grouping = candidates[i];
    double without = best[i] - kUnrivalled;
    for (std::size_t k = 0; k < candidates.size(); ++k) {
      const bool shares_first =
          candidates[k].first <= grouping.first && grouping.first < candidates[k].first + candidates[k].count;
      if (k != i && shares_first) without = std::max(without, best[k]);
    }
    if (best[i] - without < -weights.rival_margin) continue;
    grouping.evidence.push_back({"against-other-groupings", best[i] - without - sumOf(grouping)});
    close.push_back(std::move(grouping));
  }
  return close;
}

}  // namespace tafel

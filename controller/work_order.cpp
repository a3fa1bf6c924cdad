#include "controller/work_order.hpp"

#include <algorithm>

namespace tafel {
namespace {

// Profiles and plug-ins of release 0.1 state their gains on this scale.
constexpr double kFirstRank = 1000;
constexpr double kLastRank = 100;

bool statesRank(const Declaration& declared) { return declared.gain != declared.cost; }
double statedRank(const Declaration& declared) { return declared.gain / declared.cost; }

bool wakesOnAny(const Declaration& declared, const std::vector<std::string>& kinds) {
  return std::ranges::find_first_of(declared.wakes, kinds, {}, &Trigger::kind) != declared.wakes.end();
}

bool wakesOnPosts(const Declaration& earlier, const Declaration& later) { return wakesOnAny(later, earlier.posts); }

bool readsPosts(const Declaration& earlier, const Declaration& later) {
  return std::ranges::find_first_of(later.reads, earlier.posts) != later.reads.end();
}

bool wakesOnWeighings(const Declaration& earlier, const Declaration& later) {
  return wakesOnAny(later, earlier.weighs);
}

}  // namespace

WorkOrder::WorkOrder(const std::vector<Agent>& agents)
    : builds_on_(agents.size(), std::vector<bool>(agents.size())), ranks_(agents.size()) {
  for (const auto follows : {wakesOnPosts, readsPosts, wakesOnWeighings})
    for (std::size_t earlier = 0; earlier < agents.size(); ++earlier)
      for (std::size_t later = 0; later < agents.size(); ++later)
        if (follows(agents[earlier].declaration, agents[later].declaration)) link(agents, earlier, later);
  lineUp();
  for (std::size_t place = 0; place < sequence_.size(); ++place) {
    const Declaration& declared = agents[sequence_[place]].declaration;
    const double share = static_cast<double>(place) / static_cast<double>(sequence_.size());
    ranks_[sequence_[place]] =
        statesRank(declared) ? statedRank(declared) : kFirstRank - share * (kFirstRank - kLastRank);
  }
}

void WorkOrder::link(const std::vector<Agent>& agents, std::size_t earlier, std::size_t later) {
  const Declaration &first = agents[earlier].declaration, &second = agents[later].declaration;
  if (earlier == later || buildsOn(later, earlier) || buildsOn(earlier, later) || first.timing > second.timing) return;
  if (statesRank(first) && statesRank(second) && statedRank(first) < statedRank(second)) return;
  for (std::size_t above = 0; above < agents.size(); ++above) {
    if (above != later && !buildsOn(above, later)) continue;
    for (std::size_t below = 0; below < agents.size(); ++below)
      if (below == earlier || buildsOn(earlier, below)) builds_on_[above][below] = true;
  }
}

void WorkOrder::lineUp() {
  std::vector<std::size_t> left(builds_on_.size());
  for (std::size_t agent = 0; agent < left.size(); ++agent) left[agent] = agent;
  while (!left.empty()) {
    const auto next = std::ranges::find_if(left, [&](std::size_t agent) {
      return std::ranges::none_of(left, [&](std::size_t other) { return buildsOn(agent, other); });
    });
    sequence_.push_back(*next);
    left.erase(next);
  }
}

}  // namespace tafel

#include "controller/agenda.hpp"

#include <algorithm>

namespace tafel {

void Agenda::add(std::size_t agent, HypothesisId focus, double urgency) {
  double& noted = pending_[agent].try_emplace(focus, urgency).first->second;
  noted = std::max(noted, urgency);
}

double Agenda::priority(std::size_t agent) const {
  double highest = 0;
  for (const auto& [focus, urgency] : pending_[agent]) highest = std::max(highest, urgency);
  return agents_[agent].declaration.gain * highest / agents_[agent].declaration.cost;
}

std::optional<Agenda::Batch> Agenda::takeBest() {
  std::optional<Batch> batch;
  std::pair<Timing, double> best;
  for (std::size_t agent = 0; agent < agents_.size(); ++agent) {
    if (pending_[agent].empty()) continue;
    const std::pair rank{agents_[agent].declaration.timing, -priority(agent)};
    if (batch && best <= rank) continue;
    batch = Batch{agent, {}};
    best = rank;
  }
  if (!batch) return batch;

  std::map<HypothesisId, double>& pending = pending_[batch->agent];
  std::vector<HypothesisId>& foci = batch->foci;
  for (const auto& [focus, urgency] : pending) foci.push_back(focus);
  const int limit = agents_[batch->agent].declaration.max_batch;
  if (limit > 0 && std::ssize(foci) > limit) {
    std::stable_sort(foci.begin(), foci.end(), [&](auto a, auto b) { return pending.at(a) > pending.at(b); });
    foci.resize(limit);
    std::sort(foci.begin(), foci.end());
  }
  for (const HypothesisId focus : foci) pending.erase(focus);
  return batch;
}

}  // namespace tafel

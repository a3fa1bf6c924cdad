#include "controller/agenda.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace tafel {

Agenda::Agenda(const std::vector<Agent>& agents, double goal_steps)
    : agents_(agents), order_(agents), queues_(agents.size()), steps_left_(goal_steps) {}

void Agenda::add(std::size_t agent, HypothesisId focus, double urgency) {
  add(agent, {.focus = focus, .urgency = urgency}, {});
}

void Agenda::add(std::size_t agent, Activation activation, std::string_view cause) {
  Queue& queue = queues_[agent];
  if (!cause.empty()) queue.causes.emplace(cause);
  if (const auto known = queue.waiting.find(activation.focus); known != queue.waiting.end()) {
    Activation& noted = known->second;
    noted.urgency =
        activation.goals.empty() ? std::max(noted.urgency, activation.urgency) : noted.urgency + activation.urgency;
    noted.goals.insert(noted.goals.end(), activation.goals.begin(), activation.goals.end());
    noted.routine = noted.routine || activation.routine;
    return;
  }
  ++queue.pages[activation.page];
  const HypothesisId focus = activation.focus;
  queue.waiting.emplace(focus, std::move(activation));
}

Agenda::Activation Agenda::remove(std::size_t agent, HypothesisId focus) {
  Queue& queue = queues_[agent];
  Activation activation = std::move(queue.waiting.extract(focus).mapped());
  if (--queue.pages[activation.page] == 0) queue.pages.erase(activation.page);
  if (queue.waiting.empty()) queue = {};
  return activation;
}

double Agenda::stepsFor(std::size_t agent, const Activation& activation) const {
  return declared(agent).worth.steps * static_cast<double>(activation.goals.size());
}

/// The errors that it may remove for each step.
double Agenda::promiseOf(std::size_t agent, const Activation& activation) const {
  const Declaration& source = declared(agent);
  return activation.urgency * source.worth.errors_removed / std::max(stepsFor(agent, activation), 1.0) * source.gain /
         source.cost;
}

bool Agenda::onlyGoalsAndCriticsWait() const {
  bool goals = false;
  for (std::size_t agent = 0; agent < agents_.size(); ++agent) {
    if (declared(agent).timing >= Timing::kCritic) continue;
    for (const auto& [focus, activation] : queues_[agent].waiting) {
      if (activation.routine) return false;
      goals = true;
    }
  }
  return goals;
}

std::vector<const Agenda::Activation*> Agenda::readyOf(std::size_t agent) const {
  std::set<int> busy;
  for (std::size_t other = 0; other < agents_.size(); ++other)
    if (order_.buildsOn(agent, other))
      for (const auto& [page, count] : queues_[other].pages) busy.insert(page);
  std::vector<const Activation*> ready;
  if (busy.contains(-1)) return ready;
  for (const auto& [focus, activation] : queues_[agent].waiting)
    if (activation.page < 0 ? busy.empty() : !busy.contains(activation.page)) ready.push_back(&activation);
  return ready;
}

/// While `gathering`, the critics raise all the goals that they can, so that these can be ranked against each other.
std::optional<Agenda::Candidate> Agenda::candidateOf(std::size_t agent, bool gathering) const {
  if (queues_[agent].waiting.empty()) return std::nullopt;
  Candidate candidate{agent, Turn::kChanges, order_.rank(agent), readyOf(agent)};
  if (candidate.ready.empty()) return std::nullopt;
  if (declared(agent).timing == Timing::kLast) {
    candidate.turn = Turn::kLast;
  } else if (declared(agent).timing == Timing::kCritic) {
    candidate.turn = gathering ? Turn::kMoreGoals : Turn::kCritics;
  } else if (declared(agent).timing == Timing::kQuiescence) {
    candidate.turn = Turn::kQuiescence;
  } else if (std::ranges::none_of(candidate.ready, &Activation::routine)) {
    candidate.turn = Turn::kGoals;
    candidate.priority = 0;
    for (const Activation* each : candidate.ready)
      candidate.priority = std::max(candidate.priority, promiseOf(agent, *each));
  } else {
    std::erase_if(candidate.ready, [](const Activation* each) { return !each->routine; });
    // Of two that rest, the later goes on first, so that large results do not pile up.
    if (queues_[agent].resting)
      std::tie(candidate.turn, candidate.priority) = std::pair(Turn::kNextBatch, -candidate.priority);
  }
  return candidate;
}

std::optional<Agenda::Candidate> Agenda::bestCandidate() const {
  const bool gathering = onlyGoalsAndCriticsWait();
  std::optional<Candidate> best;
  for (const std::size_t agent : order_.sequence()) {
    std::optional<Candidate> next = candidateOf(agent, gathering);
    if (next && (!best || std::pair(next->turn, -next->priority) < std::pair(best->turn, -best->priority)))
      best = std::move(next);
  }
  return best;
}

/// Returns whether it has declined any.
bool Agenda::declineBeyondBudget() {
  struct Bid {
    double promise;
    std::size_t agent;
    const Activation* activation;
  };
  std::vector<Bid> bids;
  for (std::size_t agent = 0; agent < agents_.size(); ++agent)
    for (const auto& [focus, activation] : queues_[agent].waiting)
      if (!activation.routine) bids.push_back({promiseOf(agent, activation), agent, &activation});
  std::ranges::stable_sort(bids, std::greater{}, &Bid::promise);
  const std::size_t before = declined_.size();
  double steps = steps_left_;
  for (const Bid& bid : bids) {
    if (const double cost = stepsFor(bid.agent, *bid.activation); cost <= steps)
      steps -= cost;
    else
      for (const HypothesisId goal : remove(bid.agent, bid.activation->focus).goals)
        declined_.push_back({bid.agent, goal});
  }
  return declined_.size() > before;
}

std::string Agenda::reasonFor(const Candidate& chosen) const {
  if (chosen.turn == Turn::kGoals) {
    double errors = 0, steps = 0;
    for (const Activation* each : chosen.ready) {
      errors += each->urgency * declared(chosen.agent).worth.errors_removed;
      steps += stepsFor(chosen.agent, *each);
    }
    return fmt::format("its goals promise the most: about {:.2g} errors removed for {:.0f} steps", errors, steps);
  }
  if (chosen.turn == Turn::kNextBatch) return "its last batch has been worked off";
  const std::set<std::string>& causes = queues_[chosen.agent].causes;
  const std::string cause =
      causes.empty() ? "it has a focus to see to" : fmt::format("{} changed", fmt::join(causes, ", "));
  if (chosen.turn == Turn::kChanges) return cause + ", and what it builds on has settled";
  return cause + (chosen.turn == Turn::kMoreGoals ? ", and its goals are to be ranked with the others"
                                                  : ", and nothing else has work");
}

std::optional<Agenda::Batch> Agenda::takeBest() {
  std::optional<Candidate> chosen = bestCandidate();
  if (chosen && chosen->turn == Turn::kGoals && declineBeyondBudget()) chosen = bestCandidate();
  if (!chosen) return std::nullopt;

  std::vector<const Activation*>& ready = chosen->ready;
  const int limit = declared(chosen->agent).max_batch;
  const bool cut_short = limit > 0 && std::ssize(ready) > limit;
  if (cut_short) {
    std::ranges::stable_sort(ready, std::greater{}, &Activation::urgency);
    ready.resize(limit);
    std::ranges::sort(ready, {}, &Activation::focus);
  }
  Batch batch{.agent = chosen->agent, .foci = {}, .reason = reasonFor(*chosen)};
  for (const Activation* each : ready) batch.foci.push_back(each->focus);
  for (const HypothesisId focus : batch.foci)
    steps_left_ -= stepsFor(batch.agent, batch.activations.emplace_back(remove(batch.agent, focus)));
  steps_left_ = std::max(steps_left_, 0.0);
  queues_[batch.agent].resting = cut_short;
  return batch;
}

std::vector<Agenda::Declined> Agenda::takeDeclined() { return std::exchange(declined_, {}); }

}  // namespace tafel

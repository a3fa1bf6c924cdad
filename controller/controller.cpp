#include "controller/controller.hpp"

#include <map>
#include <set>
#include <stdexcept>

#include "blackboard/events.hpp"
#include "controller/agenda.hpp"
#include "controller/chooser.hpp"
#include "controller/worker_pool.hpp"

namespace tafel {
namespace {

class Controller {
 public:
  Controller(Board& board, const std::vector<Agent>& agents, const ControllerOptions& options)
      : board_(board), agents_(agents), options_(options), agenda_(agents), chooser_(board), pool_(options.threads) {
    for (std::size_t agent = 0; agent < agents.size(); ++agent) {
      if (declared(agent).timing == Timing::kCritic && !options.verify) continue;
      for (const Trigger& trigger : declared(agent).wakes) listeners_[trigger.kind][agent] |= trigger.changes;
      if (declared(agent).at_start) agenda_.add(agent, {});
    }
  }

  void run() {
    chooser_.choose();
    board_.publish();
    for (int id = 1; id <= board_.size(); ++id) presentAsNew(board_.get({id}));
    const boost::signals2::scoped_connection listening =
        board_.events().changed.connect([this](const Hypothesis& changed, Changes changes) {
          if ((changes & (kOnPosted | kOnStatus)) != 0) reviewFocus(changed.id);
          wake(changed, changes);
        });
    while (const std::optional<Agenda::Batch> batch = agenda_.takeBest()) runRound(*batch);
  }

 private:
  /// What became of one source's activations on one focus.
  struct Account {
    int runs = 0;
    bool spoke = false;   // its proposals are on the board
    bool parked = false;  // a run is due when the focus comes back
  };
  struct Result {
    Proposals proposals;
    std::optional<std::string> failure;
  };

  const Declaration& declared(std::size_t agent) const { return agents_[agent].declaration; }

  void presentAsNew(const Hypothesis& hypothesis) {
    if (!hypothesis.live) return;
    if (hypothesis.page >= 0 && !hypothesis.place.frame) ++pages_;
    wake(hypothesis, kOnPosted | kOnEvidence | kOnStanding | (hypothesis.outcome.favoured ? kOnFavoured : 0) |
                         (hypothesis.accepted() ? kOnStatus : 0));
  }

  void wake(const Hypothesis& changed, Changes changes) {
    const auto listening = listeners_.find(changed.kind());
    if (listening == listeners_.end()) return;
    for (const auto& [agent, wanted] : listening->second) {
      if ((changes & wanted) == 0 || agent == committing_) continue;
      if (changed.isGoal() && (!changed.live || !goals_given_.emplace(changed.id, agent).second)) continue;
      try {
        for (const HypothesisId focus : agents_[agent].source->foci(board_, changed, declared(agent).scope))
          agenda_.add(agent, focus ? board_.get(focus).id : focus, changed.isGoal() ? changed.urgency : 1);
      } catch (const std::exception& error) {
        reportFailure(agent, changed.id, error.what());
      }
    }
  }

  bool mayRun(std::size_t agent, HypothesisId focus) const {
    if (!focus) return true;
    const Hypothesis& hypothesis = board_.get(focus);
    return hypothesis.accepted() || (hypothesis.live && declared(agent).runs_on_losers);
  }

  /// What was said about a withdrawn focus goes with it, and so do a critic's goals about a refuted one. The answers
  /// to a goal stay.
  bool mustRetract(std::size_t agent, HypothesisId focus, const Account& account) const {
    if (!account.spoke || mayRun(agent, focus) || board_.get(focus).isGoal()) return false;
    return !board_.get(focus).live || declared(agent).timing == Timing::kCritic;
  }

  void reviewFocus(HypothesisId focus) {
    for (auto it = accounts_.lower_bound({focus, 0}); it != accounts_.end() && it->first.first == focus; ++it) {
      const std::size_t agent = it->first.second;
      if (mustRetract(agent, focus, it->second) || (it->second.parked && mayRun(agent, focus)))
        agenda_.add(agent, focus);
    }
  }

  struct Plan {
    std::vector<HypothesisId> runs;
    std::vector<HypothesisId> retractions;
  };

  Plan revalidate(const Agenda::Batch& batch) {
    Plan plan;
    for (const HypothesisId focus : batch.foci) {
      Account& account = accounts_[{focus, batch.agent}];
      account.parked = !mayRun(batch.agent, focus);
      if (mustRetract(batch.agent, focus, account)) {
        account.spoke = false;
        plan.retractions.push_back(focus);
      }
      if (account.parked) continue;
      const long budget = static_cast<long>(options_.runs_per_focus) * (focus ? 1 : std::max(pages_, 1));
      if (account.runs == budget)
        board_.record({.action = Action::kGiveUp, .source = declared(batch.agent).name, .focus = focus});
      if (account.runs++ >= budget) continue;
      account.spoke = true;
      plan.runs.push_back(focus);
    }
    return plan;
  }

  void runRound(const Agenda::Batch& batch) {
    const Plan plan = revalidate(batch);
    if (!plan.runs.empty() || !plan.retractions.empty())
      board_.beginRound(declared(batch.agent).name, static_cast<int>(plan.runs.size()));
    std::vector<Result> results(plan.runs.size());
    pool_.forEach(results.size(), [&](std::size_t i) { runOne(batch.agent, plan.runs[i], results[i]); });
    for (std::size_t i = 0; i < results.size(); ++i) commit(batch.agent, plan.runs[i], std::move(results[i]));
    for (const HypothesisId focus : plan.retractions) board_.commit(declared(batch.agent).name, focus, {});
    chooser_.choose();
    committing_ = batch.agent;
    board_.publish();
  }

  void runOne(std::size_t agent, HypothesisId focus, Result& result) const {
    try {
      agents_[agent].source->run(board_, focus, result.proposals);
    } catch (const std::exception& error) {
      result.failure = error.what();
    } catch (...) {
      result.failure = "an unknown error";
    }
  }

  void commit(std::size_t agent, HypothesisId focus, Result result) {
    const std::string& name = declared(agent).name;
    if (focus && board_.get(focus).isGoal())
      board_.record({.action = Action::kAnswer, .source = name, .focus = focus, .hypothesis = focus});
    try {
      if (!result.failure) board_.commit(name, focus, std::move(result.proposals));
    } catch (const std::invalid_argument& error) {
      result.failure = error.what();
    }
    if (result.failure) reportFailure(agent, focus, *result.failure);
  }

  void reportFailure(std::size_t agent, HypothesisId focus, const std::string& cause) {
    const std::string& name = declared(agent).name;
    board_.warn(name, focus, focus ? board_.get(focus).page : -1, name + " failed: " + cause);
  }

  Board& board_;
  const std::vector<Agent>& agents_;
  ControllerOptions options_;
  Agenda agenda_;
  Chooser chooser_;
  WorkerPool pool_;
  std::map<std::string, std::map<std::size_t, Changes>, std::less<>> listeners_;  // by kind, then agent
  std::map<std::pair<HypothesisId, std::size_t>, Account> accounts_;
  std::set<std::pair<HypothesisId, std::size_t>> goals_given_;
  std::optional<std::size_t> committing_;
  int pages_ = 0;
};

}  // namespace

ControllerOptions ControllerOptions::from(const Settings& settings) {
  ControllerOptions options;
  options.verify = settings.flag("verify");
  options.runs_per_focus = settings.integer("runs_per_focus");
  if (options.runs_per_focus < 1) throw SettingsError("controller.runs_per_focus must be at least 1");
  return options;
}

void runToQuiescence(Board& board, const std::vector<Agent>& agents, const ControllerOptions& options) {
  Controller(board, agents, options).run();
}

}  // namespace tafel

#include "controller/controller.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>

#include "blackboard/case_file.hpp"
#include "blackboard/events.hpp"
#include "blackboard/run_scope.hpp"
#include "controller/agenda.hpp"
#include "controller/chooser.hpp"
#include "controller/worker_pool.hpp"

namespace tafel {
namespace {

/// At least 1, so that a budget for each page is never nothing.
int pagesOn(const Board& board) {
  int pages = 0;
  for (int id = 1; id <= board.size(); ++id)
    if (const Hypothesis& each = board.get({id}); each.live && each.page >= 0 && !each.place.frame) ++pages;
  return std::max(pages, 1);
}

class Controller {
 public:
  Controller(Board& board, const std::vector<Agent>& agents, const ControllerOptions& options)
      : board_(board),
        agents_(agents),
        options_(options),
        pages_(pagesOn(board)),
        agenda_(agents, options.goal_steps * pages_),
        chooser_(board),
        pool_(options.threads) {
    for (std::size_t agent = 0; agent < agents.size(); ++agent) {
      if (declared(agent).timing >= Timing::kCritic && !options.verify) continue;
      for (const Trigger& trigger : declared(agent).wakes) listeners_[trigger.kind][agent] |= trigger.changes;
      by_name_.emplace(declared(agent).name, agent);
    }
  }

  void start() {
    for (const auto& [name, agent] : by_name_)
      if (declared(agent).at_start) agenda_.add(agent, {});
    chooser_.choose();
    board_.publish();
    for (int id = 1; id <= board_.size(); ++id) presentAsNew(board_.get({id}));
    work();
  }

  void resume() {
    last_answered_goal_ = {board_.size()};
    chooser_.resume();
    chooser_.choose();
    work();
  }

 private:
  struct Result {
    Proposals proposals;
    std::optional<std::string> failure;
    std::exception_ptr damage;  // to the case that the board came from, which is no fault of the source
  };

  const Declaration& declared(std::size_t agent) const { return agents_[agent].declaration; }

  void work() {
    const boost::signals2::scoped_connection listening =
        board_.events().changed.connect([this](const Hypothesis& changed, Changes changes) {
          if ((changes & (kOnPosted | kOnStatus)) != 0) reviewFocus(changed.id);
          wake(changed, changes);
        });
    board_.publish();
    while (true) {
      const std::optional<Agenda::Batch> batch = agenda_.takeBest();
      for (const Agenda::Declined& declined : agenda_.takeDeclined())
        passOver(declined.agent, declined.goal, "the budget for goals does not reach it");
      if (!batch) return;
      runRound(*batch);
    }
  }

  void passOver(std::size_t agent, HypothesisId goal, std::string_view reason) {
    board_.record(
        {.action = Action::kGiveUp, .source = declared(agent).name, .focus = goal, .hypothesis = goal, .text = reason});
  }

  Agenda::Activation activationOn(HypothesisId focus) const {
    return {.focus = focus, .page = focus ? board_.get(focus).page : -1, .urgency = 1};
  }

  bool takesGoal(std::size_t agent, const Hypothesis& goal) {
    return goal.live && goal.id > last_answered_goal_ && goals_given_.emplace(goal.id, agent).second;
  }

  void presentAsNew(const Hypothesis& hypothesis) {
    if (!hypothesis.live) return;
    wake(hypothesis, kOnPosted | kOnEvidence | kOnStanding | (hypothesis.outcome.favoured ? kOnFavoured : 0) |
                         (hypothesis.accepted() ? kOnStatus : 0));
  }

  void wake(const Hypothesis& changed, Changes changes) {
    const auto listening = listeners_.find(changed.kind());
    if (listening == listeners_.end()) return;
    for (const auto& [agent, wanted] : listening->second) {
      if ((changes & wanted) == 0 || agent == committing_) continue;
      if (changed.isGoal() && !takesGoal(agent, changed)) continue;
      try {
        for (const HypothesisId focus : agents_[agent].source->foci(board_, changed, declared(agent).scope)) {
          Agenda::Activation activation = activationOn(focus);
          if (changed.isGoal()) {
            activation.goals = {changed.id};
            activation.urgency = changed.urgency;
            activation.routine = false;
          }
          agenda_.add(agent, std::move(activation), changed.kind());
        }
      } catch (const CaseError&) {
        throw;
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
  bool mustRetract(std::size_t agent, HypothesisId focus, Duty duty) const {
    if (!duty.spoke || mayRun(agent, focus) || board_.get(focus).isGoal()) return false;
    return !board_.get(focus).live || declared(agent).timing >= Timing::kCritic;
  }

  void reviewFocus(HypothesisId focus) {
    for (const auto& [source, duty] : board_.duties(focus)) {
      const auto known = by_name_.find(source);
      if (known == by_name_.end()) continue;
      const std::size_t agent = known->second;
      if (mustRetract(agent, focus, duty) || (duty.parked && mayRun(agent, focus)))
        agenda_.add(agent, activationOn(focus), {});
    }
  }

  bool spendRun(std::size_t agent, HypothesisId focus) {
    const long budget = static_cast<long>(options_.runs_per_focus) * (focus ? 1 : pages_);
    const int spent = runs_[{focus, agent}]++;
    if (spent == budget) board_.record({.action = Action::kGiveUp, .source = declared(agent).name, .focus = focus});
    return spent < budget;
  }

  struct Plan {
    std::vector<const Agenda::Activation*> runs;
    std::vector<HypothesisId> retractions;
  };

  Plan revalidate(const Agenda::Batch& batch) {
    Plan plan;
    for (const Agenda::Activation& activation : batch.activations) {
      const HypothesisId focus = activation.focus;
      Duty duty = board_.duty(declared(batch.agent).name, focus);
      duty.parked = !mayRun(batch.agent, focus);
      if (mustRetract(batch.agent, focus, duty)) {
        duty.spoke = false;
        plan.retractions.push_back(focus);
      }
      if (!duty.parked && spendRun(batch.agent, focus)) {
        duty.spoke = true;
        plan.runs.push_back(&activation);
      }
      board_.setDuty(declared(batch.agent).name, focus, duty);
    }
    return plan;
  }

  void runRound(const Agenda::Batch& batch) {
    const Plan plan = revalidate(batch);
    if (!plan.runs.empty() || !plan.retractions.empty())
      board_.beginRound(declared(batch.agent).name, static_cast<int>(plan.runs.size()), batch.reason);
    std::vector<Result> results(plan.runs.size());
    pool_.forEach(results.size(), [&](std::size_t i) { runOne(batch.agent, plan.runs[i]->focus, results[i]); });
    for (std::size_t i = 0; i < results.size(); ++i) commit(batch.agent, *plan.runs[i], std::move(results[i]));
    for (const HypothesisId focus : plan.retractions) board_.commit(declared(batch.agent).name, focus, {});
    chooser_.choose();
    committing_ = batch.agent;
    board_.publish();
  }

  void runOne(std::size_t agent, HypothesisId focus, Result& result) const {
    const RunScope scope;
    try {
      agents_[agent].source->run(board_, focus, result.proposals);
    } catch (const CaseError&) {
      result.damage = std::current_exception();
    } catch (const std::exception& error) {
      result.failure = error.what();
    } catch (...) {
      result.failure = "an unknown error";
    }
  }

  /// To look at a goal and say nothing is no answer.
  void recordAnswers(std::size_t agent, const Agenda::Activation& activation, const Result& result) {
    const bool spoke = !result.failure && !(result.proposals.posts.empty() && result.proposals.weighings.empty());
    const AnswerWorth& worth = declared(agent).worth;
    for (const HypothesisId goal : activation.goals) {
      if (spoke)
        board_.record({.action = Action::kAnswer,
                       .source = declared(agent).name,
                       .focus = goal,
                       .hypothesis = goal,
                       .text = fmt::format("{:.0f} steps", worth.steps),
                       .amount = board_.get(goal).urgency * worth.errors_removed});
      else
        passOver(agent, goal, kFoundNothing);
    }
  }

  void commit(std::size_t agent, const Agenda::Activation& activation, Result result) {
    if (result.damage) std::rethrow_exception(result.damage);
    const std::string& name = declared(agent).name;
    const HypothesisId focus = activation.focus;
    recordAnswers(agent, activation, result);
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
  int pages_;
  Agenda agenda_;
  Chooser chooser_;
  WorkerPool pool_;
  std::map<std::string, std::map<std::size_t, Changes>, std::less<>> listeners_;  // by kind, then agent
  std::map<std::string_view, std::size_t> by_name_;
  std::map<std::pair<HypothesisId, std::size_t>, int> runs_;
  HypothesisId last_answered_goal_;  // up to here, goals were given out before the controller resumed
  std::set<std::pair<HypothesisId, std::size_t>> goals_given_;
  std::optional<std::size_t> committing_;
};

}  // namespace

ParameterTable ControllerOptions::parameters() {
  return {"controller",
          {
              {"verify", true, "With false no critic runs, so no goal is raised and no second look is taken."},
              {"runs_per_focus", 12, unit::count("runs").from(1),
               "How often a source may run on one focus; on the whole piece, this often for each page."},
              {"goal_steps", 20000, unit::count("steps"),
               "The budget for answering goals, for each page. A step is about 0.1 ms of work; `--effort` sets this."},
          }};
}

ControllerOptions ControllerOptions::from(const Settings& settings) {
  ControllerOptions options;
  options.verify = settings.flag("verify");
  options.runs_per_focus = settings.integer("runs_per_focus");
  options.goal_steps = settings.number("goal_steps");
  return options;
}

void runToQuiescence(Board& board, const std::vector<Agent>& agents, const ControllerOptions& options) {
  Controller(board, agents, options).start();
}

void resumeToQuiescence(Board& board, const std::vector<Agent>& agents, const ControllerOptions& options) {
  Controller(board, agents, options).resume();
}

}  // namespace tafel

#include "controller/controller.hpp"

#include <gtest/gtest.h>

#include <chrono>
#include <thread>

#include "blackboard/goal_status.hpp"
#include "tests/support/toy_kinds.hpp"

namespace tafel::toy {
namespace {

using Body = std::function<void(const BoardView&, HypothesisId, Proposals&)>;

class FakeSource : public KnowledgeSource {
 public:
  FakeSource(Declaration declaration, Body body) : declaration_(std::move(declaration)), body_(std::move(body)) {}
  Declaration declare() const override { return declaration_; }
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override { body_(board, focus, out); }

 private:
  Declaration declaration_;
  Body body_;
};

class Control : public ::testing::Test {
 protected:
  void add(
      Declaration declaration, Body body = [](auto&, auto, auto&) {}) {
    agents.push_back(makeAgent(std::make_shared<FakeSource>(std::move(declaration), std::move(body))));
  }
  void seed(const std::vector<double>& beliefs) {
    add({.name = "seed", .at_start = true}, [beliefs](auto&, auto, Proposals& out) {
      for (const double belief : beliefs) out.post(Low{std::to_string(out.posts.size())}).evidence("seen", belief);
    });
  }
  /// A critic that objects while the first Low is refuted, and a source that answers with this much evidence.
  void addGoal(double answer) {
    add({.name = "critic", .wakes = {on<Low>(kOnAnyChange)}, .timing = Timing::kCritic, .scope = Scope::kPiece},
        [](const BoardView& view, auto, Proposals& out) {
          if (!view.get({1}).accepted()) out.raise(Question{"missing"}).restsOn({1});
        });
    add({.name = "look", .wakes = {on<Question>()}},
        [answer](auto&, auto, Proposals& out) { out.weigh({1}, "second look", answer); });
  }
  /// Runs the agents and lists the rounds as "SOURCE*FOCI".
  std::string rounds(const ControllerOptions& options = {}) {
    runToQuiescence(board, agents, options);
    std::string list;
    for (const Decision& d : board.decisions())
      if (d.action == Action::kRound)
        list += std::string(d.source) + "*" + std::to_string(static_cast<int>(d.amount)) + " ";
    return list;
  }

  std::vector<Agent> agents;
  Board board;
};

TEST_F(Control, GoesByTimingThenGainForCostAndCapsBatches) {
  seed({1, 1, 1, -1});
  add({.name = "quiet", .wakes = {on<Low>()}, .timing = Timing::kQuiescence, .scope = Scope::kPiece, .gain = 99});
  add({.name = "dear", .wakes = {on<Low>()}, .gain = 4, .cost = 8, .max_batch = 2});
  add({.name = "cheap", .wakes = {on<Low>()}, .runs_on_losers = true});
  EXPECT_EQ(rounds(), "seed*1 cheap*4 dear*2 dear*1 quiet*1 ");
}

TEST_F(Control, ASourceWaitsForThoseThatPostOrWeighWhatItNeeds) {
  add({.name = "reader", .wakes = {on<Low>()}, .reads = kinds<Middle>()});
  add({.name = "builder", .wakes = {on<Low>()}, .posts = kinds<Middle>()});
  add({.name = "weigher", .wakes = {on<Low>()}, .weighs = kinds<Low>()});
  seed({1});
  EXPECT_EQ(rounds(), "seed*1 weigher*1 builder*1 reader*1 ");
  EXPECT_EQ(board.decisions().back().text, "primitive changed, and what it builds on has settled");
}

TEST_F(Control, SourcesThatBuildOnEachOtherBothRun) {
  seed({1});
  add({.name = "a", .wakes = {on<Low>()}, .reads = kinds<High>(), .posts = kinds<Middle>()});
  add({.name = "b", .wakes = {on<Low>()}, .reads = kinds<Middle>(), .posts = kinds<High>()});
  const std::string order = rounds();
  EXPECT_TRUE(order == "seed*1 a*1 b*1 " || order == "seed*1 b*1 a*1 ") << order;
}

TEST_F(Control, GoalsGoByTheirPromiseWhileTheBudgetLasts) {
  seed({1});
  add({.name = "critic", .wakes = {on<Low>()}, .timing = Timing::kCritic}, [](auto&, auto, Proposals& out) {
    out.raise(Question{"slight"}, {}, 0.1);
    out.raise(Question{"grave"}, {}, 1);
  });
  add({.name = "dear", .wakes = {on<Question>()}, .worth = {.errors_removed = 2, .steps = 100}});
  add({.name = "cheap", .wakes = {on<Question>()}, .worth = {.errors_removed = 1, .steps = 1}});
  EXPECT_EQ(rounds(), "seed*1 critic*1 cheap*2 dear*2 ");
  board = Board();
  EXPECT_EQ(rounds({.goal_steps = 150}), "seed*1 critic*1 cheap*2 dear*1 ");
  board = Board();
  EXPECT_EQ(rounds({.goal_steps = 1}), "seed*1 critic*1 cheap*1 ");
  const auto answer = std::ranges::find(board.decisions(), Action::kAnswer, &Decision::action);
  EXPECT_EQ(board.get(answer->hypothesis).urgency, 1);
}

TEST_F(Control, AGoalThatGoesAwayUnansweredIsNotMet) {
  seed({-1});
  addGoal(3);
  rounds();
  EXPECT_EQ(goalStatus(board, board.get({2})), "met");

  agents.pop_back();
  board = Board();
  rounds();
  EXPECT_EQ(goalStatus(board, board.get({2})), "unmet");
  add({.name = "unasked", .at_start = true}, [](auto&, auto, Proposals& out) { out.weigh({1}, "later", 3); });
  rounds();
  EXPECT_EQ(goalStatus(board, board.get({2})), "dropped");
}

TEST_F(Control, AnAnswerMeetsItsGoalStaysAndReleasesWaitingWork) {
  seed({-1});
  addGoal(3);
  add({.name = "next", .wakes = {on<Low>()}});
  EXPECT_EQ(rounds(), "seed*1 critic*1 look*1 next*1 critic*1 ");
  EXPECT_TRUE(board.get({1}).accepted());
  EXPECT_TRUE(board.all<Question>().empty());
}

TEST_F(Control, AnUnmetGoalIsGivenOnceAndStaysOpen) {
  seed({-1});
  addGoal(0.5);
  EXPECT_EQ(rounds(), "seed*1 critic*1 look*1 critic*1 ");
  EXPECT_EQ(board.accepted<Question>().size(), 1U);
}

TEST_F(Control, WithoutVerifyingNoCriticRuns) {
  seed({-1});
  addGoal(3);
  EXPECT_EQ(rounds({.verify = false}), "seed*1 ");
}

TEST_F(Control, ACriticsGoalsGoWithTheirFocus) {
  seed({1});
  add({.name = "critic", .wakes = {on<Low>()}, .timing = Timing::kCritic},
      [](auto&, HypothesisId focus, Proposals& out) { out.raise(Question{"stray"}).restsOn(focus); });
  add({.name = "look", .wakes = {on<Question>()}}, [](auto&, auto, Proposals& out) { out.weigh({1}, "alone", -2); });
  EXPECT_EQ(rounds(), "seed*1 critic*1 look*1 critic*0 ");
  EXPECT_TRUE(board.all<Question>().empty());
}

TEST_F(Control, TheBudgetEndsAQuarrelAndOwnCommitsWakeNobody) {
  seed({1});
  const Body outbid = [](const BoardView& view, HypothesisId focus, Proposals& out) {
    out.weigh(focus, "more", view.get(focus).belief);
  };
  add({.name = "a", .wakes = {on<Low>(kOnEvidence)}}, outbid);
  EXPECT_EQ(rounds(), "seed*1 a*1 ");
  board = Board();
  add({.name = "b", .wakes = {on<Low>(kOnEvidence)}}, outbid);
  EXPECT_EQ(rounds({.runs_per_focus = 2}), "seed*1 a*1 b*1 a*1 b*1 ");
  EXPECT_EQ(board.decisions().back().action, Action::kGiveUp);
}

TEST_F(Control, AFailureCostsOnlyItsFocus) {
  seed({1, 1, 1});
  add({.name = "frail", .wakes = {on<Low>()}}, [](auto&, HypothesisId focus, Proposals& out) {
    out.post(Middle{"built"}).restsOn(focus.value == 2 ? HypothesisId{99} : focus);
    if (focus.value == 1) throw std::runtime_error("ouch");
  });
  rounds();
  EXPECT_EQ(board.all<Middle>().size(), 1U);
  ASSERT_EQ(board.warnings().size(), 2U);
  EXPECT_EQ(board.warnings()[0].text, "frail failed: ouch");
}

TEST_F(Control, TheHistoryIsTheSameForAnyNumberOfThreads) {
  seed(std::vector<double>(40, 1));
  add({.name = "uneven", .wakes = {on<Low>()}}, [](auto&, HypothesisId focus, Proposals& out) {
    std::this_thread::sleep_for(std::chrono::microseconds(focus.value * 37 % 11 * 100));
    out.post(Middle{"m"}).restsOn(focus).claims({"ink", {}, {focus.value % 7}}).evidence("seen", focus.value % 5);
  });
  EXPECT_EQ(rounds({.threads = 1}), "seed*1 uneven*40 ");
  Board parallel;
  runToQuiescence(parallel, agents, {.threads = 4});
  EXPECT_TRUE(parallel.decisions() == board.decisions());
}

}  // namespace
}  // namespace tafel::toy

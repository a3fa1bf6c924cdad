#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "app/profile.hpp"
#include "blackboard/board.hpp"
#include "controller/agent.hpp"

namespace tafel {

/// A small board for testing agents, with the default profile.
///
///   TestBoard t;
///   const auto strip = t.add(Strip{...}, {page, box});
///   const auto head = t.add(Head{...}, {strip, box}, 2.0, {strip}, {{"ink", strip, {7}}});
///   t.run({"head-in-context"});
///   EXPECT_FALSE(head.accepted());
class TestBoard {
 public:
  static constexpr double kSure = 5;

  /// Posts a hypothesis or a goal with the evidence "given", and redoes the choice among rivals.
  template <PayloadType T>
  Ref<T> add(T payload, const Place& place = {}, double belief = kSure, const std::vector<HypothesisId>& rests_on = {},
             const std::vector<Claim>& claims = {}) {
    Proposals out;
    const Draft draft = out.post(std::move(payload), place).restsOnAll(rests_on).evidence("given", belief);
    for (const Claim& claim : claims) draft.claims(claim);
    if (T::kLayer == Layer::kGoal) out.posts.back().urgency = 1;
    return board_.get<T>(commit(std::move(out)).front());
  }
  void weigh(HypothesisId target, std::string name, double log_odds);
  /// Commits as a source of its own, and redoes the choice among rivals.
  std::vector<HypothesisId> commit(Proposals proposals);

  /// Changes the profile, as `--set` does.
  void set(std::string_view assignment) { assignments_.emplace_back(assignment); }

  /// Runs the built-in sources of these names or groups to quiescence; they see all that is on the board as new.
  /// Throws if one of them fails.
  void run(std::initializer_list<std::string_view> names);

  Board& board() { return board_; }
  const Board* operator->() const { return &board_; }

 private:
  Board board_;
  std::vector<std::string> assignments_;
  int commits_ = 0;
};

/// The built-in sources of these names or groups, as the profile sets them.
std::vector<Agent> agentsNamed(std::initializer_list<std::string_view> names, const Profile& profile);

}  // namespace tafel

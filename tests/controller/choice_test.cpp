#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "controller/chooser.hpp"
#include "tests/support/test_board.hpp"
#include "tests/support/toy_kinds.hpp"

namespace tafel::toy {
namespace {

class Choice : public ::testing::Test {
 protected:
  template <class T>
  Ref<T> add(double belief, const std::vector<HypothesisId>& rests_on = {}, const std::vector<Claim>& claims = {}) {
    return t.add(T{std::to_string(t->size())}, {}, belief, rests_on, claims);
  }
  Outcome outcome(HypothesisId id) const { return t->get(id).outcome; }

  TestBoard t;
};

TEST_F(Choice, ALoserKnowsWhoBeatItAndCanComeBack) {
  const auto strong = add<Low>(3, {}, {{"ink"}});
  const auto weak = add<Low>(2, {}, {{"ink"}});
  EXPECT_EQ(outcome(weak), (Outcome{Status::kBeaten, strong, 2, false}));
  t.weigh(strong, "doubt", -2);
  EXPECT_TRUE(weak.accepted());
  EXPECT_FALSE(strong.accepted());
}

TEST_F(Choice, OnlyANeededClaimIsWonBelowZero) {
  EXPECT_EQ(outcome(add<Low>(0)).status, Status::kTooWeak);
  EXPECT_TRUE(add<Middle>(-4, {}, {needed("value", add<Low>(1))}).accepted());
}

TEST_F(Choice, AHigherLayerOverturnsAtThePriceOfTheShortfall) {
  const auto black = add<Low>(3, {}, {{"ink"}});
  const auto hollow = add<Low>(1, {}, {{"ink"}});
  const auto chord = add<Middle>(1.5, {hollow});
  EXPECT_EQ(outcome(chord), (Outcome{Status::kSupportFell, hollow, -0.5, false}));
  t.weigh(chord, "fits", 1);
  EXPECT_TRUE(hollow.accepted() && !hollow.favoured());
  EXPECT_TRUE(black.favoured() && !black.accepted());
}

TEST_F(Choice, AWinnerOverIdleRivalsFallsOnceSomethingCarriesOne) {
  const auto single = add<Area>(3, {}, {{"line"}});
  const auto twofold = add<Area>(2, {}, {{"line"}});
  const auto on_single = add<Middle>(1, {single});
  EXPECT_TRUE(on_single.accepted());
  const auto on_twofold = add<High>(5, {twofold});
  EXPECT_EQ(outcome(single), (Outcome{Status::kBeaten, twofold, 3, true}));
  EXPECT_FALSE(on_single.accepted());
  t.weigh(on_twofold, "doubt", -5);
  EXPECT_TRUE(on_single.accepted());
}

TEST_F(Choice, ANeededClaimCannotReviveItsSubject) {
  const auto head = add<Low>(-1);
  const auto pitch = add<High>(9, {head}, {needed("pitch", head)});
  EXPECT_FALSE(head.accepted());
  EXPECT_EQ(outcome(pitch).status, Status::kSupportFell);
  add<Middle>(2, {head});
  EXPECT_TRUE(pitch.accepted());
}

TEST_F(Choice, AReadingOfADisputedBarOverturnsAHeadThatHasASurePitch) {
  const auto bar = add<Area>(2, {}, {{"room"}});
  add<Area>(1, {}, {{"room"}});
  const auto black = add<Low>(3, {}, {{"ink"}});
  const auto hollow = add<Low>(2, {}, {{"ink"}});
  const auto black_pitch = add<High>(9, {}, {needed("pitch", black)});
  const auto hollow_pitch = add<High>(9, {}, {needed("pitch", hollow)});
  add<High>(-5, {black}, {needed("reading", bar)});
  EXPECT_TRUE(add<High>(-2, {hollow}, {needed("reading", bar)}).accepted());
  EXPECT_TRUE(hollow_pitch.accepted());
  EXPECT_FALSE(black_pitch.accepted());
}

TEST_F(Choice, EachShortfallIsPaidOnce) {
  const auto chord = add<Middle>(-2);
  const auto dot = add<Low>(-1);
  const auto plain = add<Middle>(3, {}, {needed("value", chord)});
  const auto dotted = add<Middle>(1, {dot}, {needed("value", chord)});
  EXPECT_EQ(add<High>(0, {plain}).standing(), -2);
  EXPECT_EQ(add<High>(0, {dotted, dot, chord}).standing(), -2 - 3);
}

TEST_F(Choice, AWinnerHasPaidForItsWeakSupport) {
  const auto chord = add<Middle>(1);
  const auto plain = add<Middle>(3, {}, {needed("value", chord)});
  const auto dotted = add<Middle>(5, {add<Low>(-1)}, {needed("value", chord)});
  EXPECT_EQ(add<High>(0, {dotted}).standing(), 0);
  EXPECT_EQ(add<High>(0, {plain}).standing(), -1);
}

TEST_F(Choice, AGoalHoldsNothingUp) {
  const auto weak = add<Low>(-1);
  EXPECT_TRUE(add<Question>(9, {weak}).accepted());
  EXPECT_FALSE(weak.accepted());
}

TEST_F(Choice, VerdictsOutrankAllEvidence) {
  const auto strong = add<Low>(50, {}, {{"ink"}});
  const auto weak = add<Low>(-50, {}, {{"ink"}});
  const auto above = add<High>(90, {strong});
  t.board().setVerdict(weak, Verdict::kPinned);
  Chooser(t.board()).choose();
  EXPECT_TRUE(weak.accepted() && !above.accepted());
  t.board().setVerdict(weak, Verdict::kNone);
  t.board().setVerdict(strong, Verdict::kRefuted);
  Chooser(t.board()).choose();
  EXPECT_EQ(outcome(strong).status, Status::kVerdict);
  EXPECT_FALSE(weak.accepted() || above.accepted());
}

/// Few sources and foci, so that later commits withdraw what earlier ones posted.
void commitAtRandom(Board& board, std::mt19937& random) {
  const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
  const auto any = [&] { return HypothesisId{board.size() == 0 ? 0 : 1 + below(board.size())}; };
  Proposals out;
  for (int i = below(4); i > 0; --i) {
    const std::string name = std::to_string(below(3));
    const int layer = below(3);
    const Draft draft = layer == 0 ? out.post(Low{name}) : layer == 1 ? out.post(Middle{name}) : out.post(High{name});
    draft.evidence("seen", below(9) - 2);
    for (int support = 0; support < layer; ++support) draft.restsOn(any());
    if (below(2) == 0) draft.claims({"ink", {}, {below(15)}});
    if (layer > 0 && below(2) == 0) draft.claims(needed("value", any()));
  }
  if (board.size() > 0) out.weigh(any(), "fits", below(7) - 3);
  board.commit("source " + std::to_string(below(30)), {}, std::move(out));
}

void expectConsistent(const Board& board, const Hypothesis& h) {
  const auto accepted = [&](HypothesisId id) { return board.get(id).accepted(); };
  const bool beaten = std::ranges::any_of(board.everyRival(h.id), accepted);
  const bool supported = h.live && std::ranges::all_of(board.supports(h.id), accepted);
  const bool viable = h.outcome.standing > 0 || std::ranges::any_of(h.claims, &Claim::needed);
  EXPECT_LE(h.outcome.standing, h.belief);
  if (h.accepted())
    EXPECT_TRUE(supported && !beaten && (viable || std::ranges::any_of(board.dependents(h.id), accepted)));
  else
    EXPECT_FALSE(supported && !beaten && viable) << "nothing keeps " << h.id.value << " out";
}

TEST(ChoiceProperty, IsConsistentAndTheSameWhetherRedoneInPartOrWhole) {
  for (unsigned seed = 0; seed < 60 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    Board board;
    Chooser in_part(board);
    for (int round = 0; round < 40; ++round) {
      commitAtRandom(board, random);
      in_part.choose();
      std::vector<Outcome> outcomes;
      for (int id = 1; id <= board.size(); ++id) outcomes.push_back(board.get({id}).outcome);
      Chooser(board).choose();
      for (int id = 1; id <= board.size(); ++id) {
        ASSERT_EQ(board.get({id}).outcome, outcomes[id - 1]) << "hypothesis " << id << " in round " << round;
        expectConsistent(board, board.get({id}));
      }
    }
  }
}

}  // namespace
}  // namespace tafel::toy

#include "blackboard/board.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "blackboard/events.hpp"
#include "tests/support/toy_kinds.hpp"

namespace tafel::toy {
namespace {

HypothesisId postLow(Board& board, const std::string& source, const std::string& name, double belief = 1) {
  Proposals out;
  out.post(Low{name}).evidence("seen", belief);
  return board.commit(source, {}, std::move(out)).front();
}

void weigh(Board& board, HypothesisId focus, HypothesisId target, double log_odds) {
  Proposals out;
  out.weigh(target, "fits", log_odds);
  board.commit("judge", focus, std::move(out));
}

TEST(Board, ResolvesProvisionalIdsEverywhere) {
  Board board;
  Proposals out;
  const Draft sheet = out.post(Sheet{3});
  const Draft top = out.post(Middle{"top", sheet}, {sheet, {1, 2, 3, 4}}).claims({"ink", sheet, {7}});
  const Draft later = out.post(Low{"later"});
  top.restsOn(later).evidence("seen", 2, later);
  const auto ids = board.commit("a", {}, std::move(out));

  const Ref<Middle> posted = board.claimants<Middle>({"ink", ids[0], {7}}).at(0);
  EXPECT_EQ(posted->link, ids[0]);
  EXPECT_EQ(posted.restsOn(), std::vector{ids[2]});
  EXPECT_EQ(posted.hypothesis().evidence.at(0).because, ids[2]);
  EXPECT_EQ(posted.page(), 3);
  EXPECT_EQ(posted.hypothesis().page_box, (Box{10, 20, 30, 40}));
}

TEST(Board, SayingTheSameAgainChangesNothing) {
  Board board;
  const HypothesisId first = postLow(board, "a", "x");
  board.publish();
  int events = 0;
  board.events().changed.connect([&](const Hypothesis&, Changes) { ++events; });
  board.events().decided.connect([&](const Decision&) { ++events; });
  EXPECT_EQ(postLow(board, "a", "x"), first);
  board.publish();
  EXPECT_EQ(events, 0);
  postLow(board, "a", "x", 2);
  board.publish();
  EXPECT_GT(events, 0);
}

TEST(Board, WithdrawalCascadesAndIsUndone) {
  Board board;
  const HypothesisId base = postLow(board, "a", "x");
  Proposals out;
  out.post(Middle{"on x"}).restsOn(base);
  board.commit("b", {}, std::move(out));
  postLow(board, "a", "y");
  EXPECT_EQ(board.all<Low>().at(0)->name, "y");
  EXPECT_TRUE(board.all<Middle>().empty());
  EXPECT_EQ(postLow(board, "a", "x"), base);
  EXPECT_EQ(board.restingOn<Middle>(base).size(), 1U);
}

TEST(Board, TwoSourcesShareOneHypothesisAndCountItsBirthOnce) {
  Board board;
  const HypothesisId id = postLow(board, "a", "x", 2);
  EXPECT_EQ(postLow(board, "b", "x", 3), id);
  EXPECT_EQ(board.get(id).belief, 2);
  board.commit("a", {}, {});
  EXPECT_TRUE(board.get(id).live);
  EXPECT_EQ(board.get(id).belief, 3);
  board.commit("b", {}, {});
  EXPECT_FALSE(board.get(id).live);
}

TEST(Board, EvidenceIsReplacedAndCountsOnceAcrossFoci) {
  Board board;
  const HypothesisId id = postLow(board, "a", "x");
  weigh(board, {}, id, 5);
  weigh(board, {}, id, -3);
  EXPECT_EQ(board.get(id).belief, -2);
  EXPECT_EQ(board.get(id).beliefWithout("judge"), 1);
  weigh(board, id, id, -4);
  EXPECT_EQ(board.get(id).evidenceNamed("fits"), -4);
}

TEST(Board, RefusesNonsenseWhole) {
  Board board;
  const HypothesisId id = postLow(board, "a", "x");
  const std::vector<std::function<void(Proposals&, Draft)>> faults{
      [](Proposals&, Draft d) { d.restsOn({99}); },
      [](Proposals&, Draft d) { d.evidence("odd", NAN); },
      [](Proposals& out, Draft d) { d.restsOn(out.post(Low{"z"}).restsOn(d)); },
      [](Proposals& out, Draft d) {
        out.post(Low{"z"}, {d, {}});
      },
      [](Proposals& out, Draft) { out.weigh({}, "odd", 1); },
  };
  for (const auto& fault : faults) {
    Proposals out;
    fault(out, out.post(Low{"y"}));
    EXPECT_THROW(board.commit("a", {}, std::move(out)), std::invalid_argument);
    EXPECT_EQ(board.size(), 1);
    EXPECT_TRUE(board.get(id).live);
  }
}

TEST(Board, TheSpatialIndexAgreesWithLookingAtEveryBox) {
  std::mt19937 random(1);
  const auto box = [&] {
    const auto draw = [&](unsigned below) { return static_cast<double>(random() % below); };
    return Box::around({draw(100), draw(20)}, draw(15), draw(5));
  };
  Board board;
  Proposals out;
  const std::array sheets{out.post(Sheet{0}), out.post(Sheet{1})};
  for (int i = 0; i < 300; ++i) out.post(Low{std::to_string(i)}, {sheets.at(i % 2), box()});
  const HypothesisId frame = board.commit("a", {}, std::move(out)).front();
  for (int i = 0; i < 100; ++i) {
    const Place where{frame, box()};
    std::vector<Ref<Low>> expected = board.all<Low>();
    std::erase_if(expected, [&](auto low) { return low.frame() != frame || !low.box().overlaps(where.box); });
    EXPECT_TRUE(board.all<Low>(where) == expected);
  }
  EXPECT_EQ(board.all<Low>(Region::page(1)).size(), 150U);
}

}  // namespace
}  // namespace tafel::toy

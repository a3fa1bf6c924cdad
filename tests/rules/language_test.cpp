#include <gmock/gmock.h>

#include <boost/algorithm/string/replace.hpp>
#include <opencv2/imgproc.hpp>

#include "agents/notations/rules/rules_file.hpp"
#include "controller/controller.hpp"
#include "knowledge/vocabulary/derivations.hpp"
#include "knowledge/vocabulary/kinds.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "tests/io/scratch_folder.hpp"
#include "tests/support/mutation.hpp"
#include "tests/support/small_system.hpp"

namespace tafel {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

/// One staff around y = 10. On it, a disc at x = 10 and a square at 20; above it, a ring at 30 and "=" at 40.
std::shared_ptr<const cv::Mat> drawnSigns() {
  auto image = std::make_shared<cv::Mat>(220, 500, CV_8U, cv::Scalar(255));
  for (int line = 80; line <= 120; line += 10) (*image)(cv::Rect(20, line - 1, 460, 2)) = 110;
  cv::circle(*image, {100, 95}, 5, 0, cv::FILLED);
  (*image)(cv::Rect(194, 104, 12, 12)) = 0;
  cv::circle(*image, {300, 50}, 6, 0, 2);
  (*image)(cv::Rect(392, 44, 16, 3)) = 0;
  (*image)(cv::Rect(392, 52, 16, 3)) = 0;
  return image;
}

/// A system with some ink, to which tests add figures as the primitives for their rules.
struct RulesBench {
  Ref<Digit> figure(const std::string& kind, double x, double belief = 12) {
    return system.see(Digit{kind}, {x, 10}, belief);
  }

  void apply(const std::string& rules) {
    agents.clear();
    for (auto& source : loadRulesFile(folder.write("x.rules", rules), vocabularyKinds()))
      agents.push_back(makeAgent(std::move(source)));
    runToQuiescence(t.board(), agents, {});
  }

  /// The accepted derivations, each as its rule and the figures that it took: "pair 12".
  std::vector<std::string> derived() const {
    std::vector<std::string> found;
    for (const Ref<Derivation>& each : t->accepted<Derivation>()) {
      std::string& words = found.emplace_back(each->nodes.front().symbol + " ");
      for (const DerivationNode& node : each->nodes)
        if (const auto digit = t->get<Digit>(node.leaf); digit && node.taken) words += digit->kind;
    }
    return found;
  }

  std::vector<std::string> shapes() const {
    std::vector<std::string> found;
    for (const Ref<FoundShape>& each : t->all<FoundShape>())
      found.push_back(each->describe() + " at " + std::to_string(std::lround(each.box().centre().x)));
    return found;
  }

  std::vector<std::string> warnings() const {
    std::vector<std::string> texts;
    for (const Warning& warning : t->warnings()) texts.push_back(warning.text);
    return texts;
  }

  ScratchFolder folder;
  TestBoard t;
  SmallSystem system{t, 0, 1, drawnSigns()};
  std::vector<Agent> agents;
};

class Rules : public testing::Test, protected RulesBench {};

constexpr const char* kSquare = R"(
shape square {
  template 1.2 by 1.2 possible 0.6 definite 0.9 {
    "........"
    ".######."
    ".######."
    ".######."
    ".######."
    ".######."
    ".######."
    "........"
  }
  on steps -4..4
}
)";

constexpr const char* kBlobs = R"(
shape head { open 0.7 by 0.7 round  test width possible 0.5..2 definite 0.8..1.5 }
shape ring { remove staff-lines  require holes == 1 and area < 2  let wide = width > 1 }
shape equals { remove staff-lines  require false }
shape equals { close 0.1 by 0.9  require rows(0, 1) > 0.9 and step > 6 and width > 1.55 }
)";

TEST_F(Rules, ATemplateIsDefiniteOnItsShapeAndPossibleOnALikeOne) {
  apply(kSquare);
  EXPECT_THAT(shapes(), ElementsAre("possible square at 10", "definite square at 20"));
  EXPECT_NEAR(t->all<FoundShape>().back().box().centre().y, 11, 0.06);
}

TEST_F(Rules, BlobsAreTestedAfterMorphology) {
  apply(kBlobs);
  EXPECT_THAT(shapes(), ElementsAre("definite head at 10", "definite head at 20", "definite ring at 30",
                                    "definite equals at 40"));
}

TEST_F(Rules, ASlidingBoxIsJudgedByProjectionsAndScaledBetweenItsThresholds) {
  figure("1", 40);
  apply(R"(shape equals { size 1.6 by 1.2  on steps 9..11  at digit within 6
                          require row_peaks(0.6) == 2 and column_peaks(0.3) == 1
                          test columns(0, 1) possible 0.3 definite 0.7 })");
  ASSERT_THAT(shapes(), ElementsAre("possible equals at 40"));
  EXPECT_NEAR(t->all<FoundShape>().front()->certainty, 0.5, 0.1);
}

TEST_F(Rules, OfShapesOnOneInkTheMoreCertainIsTaken) {
  apply(std::string(kSquare) + kBlobs + "rule box { a: square } rule disc { a: head  certainty -0.05 }");
  for (const Ref<Derivation>& each : t->all<Derivation>())
    EXPECT_EQ(each.accepted(), (each->nodes.front().symbol == "box") == (each.box().left > 15)) << each->tree()[0];
  EXPECT_EQ(t->all<Derivation>().size(), 4U);
}

TEST_F(Rules, PartsComeFromTheBagInAnyOrderAndCertaintyIsSummed) {
  figure("2", 11, 0.01);
  figure("3", 50);
  figure("1", 10);
  apply(R"(rule one { a: digit }
           rule pair { a: digit  b: digit within 1 where b.x > a.x  let both = a.kind + b.kind })");
  EXPECT_THAT(derived(), UnorderedElementsAre("pair 12", "one 3"));
  EXPECT_THAT(t->accepted<Derivation>().front()->tree(),
              ElementsAre("pair (x.rules:2), certainty 1.50, both = \"12\"", "  a: digit #5, certainty 1.00",
                          "  b: digit #3, certainty 0.50"));
}

TEST_F(Rules, PresentAndAbsentTestWithoutTaking) {
  for (const auto& [kind, x] : {std::pair{"1", 10}, {"0", 11}, {"2", 12}, {"3", 20}}) figure(kind, x);
  apply(R"(rule beside { a: digit  present zero: digit within 0.5 where zero.kind == "0" }
           rule alone { a: digit  absent other: digit within 2 })");
  EXPECT_THAT(derived(), UnorderedElementsAre("beside 1", "beside 2", "alone 3"));
}

TEST_F(Rules, ManyMakesChainsAndRulesNest) {
  for (const auto& [kind, x] : {std::pair{"3", 13}, {"1", 10}, {"2", 11}, {"4", 14}, {"9", 40}}) figure(kind, x);
  apply(R"(rule word { a: digit  some rest: digit within 1.1 where rest.x > previous.x }
           rule line { w: word  optional end: digit where end.x > w.right + 9  let size = 1 + count(w.rest) })");
  ASSERT_THAT(derived(), ElementsAre("line 12349"));
  EXPECT_EQ(t->accepted<Derivation>().front()->nodes.front().attribute("size")->number, 4);
}

TEST_F(Rules, CommitStopsOtherCandidatesAndLaterAlternatives) {
  for (const auto& [kind, x] : {std::pair{"1", 10}, {"2", 12}, {"3", 14}}) figure(kind, x);
  apply(R"(rule free { a: digit where a.kind == "1"  b: digit }
           rule bound { a: digit where a.kind == "1"  b: digit  commit }
           rule bound { a: digit where a.kind != "2" })");
  std::vector<std::string> all;
  for (const Ref<Derivation>& each : t->all<Derivation>())
    all.push_back(each->nodes.front().symbol + " to " + t->get<Digit>(each->nodes.back().leaf)->kind);
  EXPECT_THAT(all, UnorderedElementsAre("free to 2", "free to 3", "bound to 2", "bound to 3"));
}

constexpr const char* kHeads = R"(
rule high { a: digit  certainty 0.1  post h: head { small_odds = 1 }
            post head-position { head = h  step = 1  claims "position" of h } }
rule low { a: digit  post h: head { small_odds = -1 }
           post head-position { head = h  step = -1  claims "position" of h  evidence "guess" 0.1 } }
)";

TEST_F(Rules, PostsStandAndFallWithTheirDerivation) {
  figure("1", 10);
  apply(kHeads);
  const auto expectOnly = [&](int step) {
    ASSERT_EQ(t->favoured<Derivation>().size(), 1U);
    ASSERT_EQ(t->favoured<Head>().size(), 1U);
    ASSERT_EQ(t->accepted<HeadPosition>().size(), 1U);
    EXPECT_EQ(t->accepted<HeadPosition>().front()->step, step);
    EXPECT_EQ(t->accepted<HeadPosition>().front()->head, t->favoured<Head>().front().id());
  };
  expectOnly(1);
  t.weigh(t->accepted<Derivation>().front(), "objection", -3);
  expectOnly(-1);
}

TEST_F(Rules, AWinnerThatPostsNothingSilencesItsRivals) {
  figure("1", 10);
  apply(std::string(kHeads) + "rule decoy { a: digit  certainty 0.2 }");
  EXPECT_THAT(derived(), ElementsAre("decoy 1"));
  EXPECT_THAT(t->favoured<Head>(), IsEmpty());
}

TEST_F(Rules, AnObjectionIsNotTakenBackOnceItHasWorked) {
  const auto near = figure("1", 20), far = figure("2", 30);
  const std::string rules =
      std::string(kSquare) + R"(rule box { a: square  every under: digit within 0  weigh under "hidden" -20 })";
  apply(rules);
  apply(rules);
  EXPECT_FALSE(near.accepted());
  EXPECT_TRUE(far.accepted());
}

TEST_F(Rules, ASpentBudgetWarnsAndKeepsWhatWasDerived) {
  for (int x = 5; x < 45; ++x) figure("1", x);
  apply("option steps = 20000\nrule one { a: digit }\nrule all { a: digit b: digit c: digit d: digit require false }");
  EXPECT_EQ(derived().size(), 40U);
  EXPECT_THAT(warnings(), ElementsAre(testing::MatchesRegex("x.rules:3:[0-9]+: the budget of 20000 steps ran out.*")));
}

TEST_F(Rules, AMistakeOnThePageCostsOnlyItsRule) {
  figure("1", 10);
  apply("rule bad { a: digit\n  let sum = 1 + a }\nrule good { a: digit }");
  EXPECT_THAT(derived(), ElementsAre("good 1"));
  EXPECT_THAT(warnings(), ElementsAre("x.rules:2:17: expected a number, not a part"));
}

TEST_F(Rules, ValuesFollowTheUsualPrecedence) {
  figure("1", 10);
  apply(R"(let three = 7 - 2 * 2
           rule all { a: digit
             require -three + 10 / 4 == -0.5 and -1 % 3 == 2 and not 1 > 2 and (true or 1 / 0 == 1)
             require three in 1 + 1..4 and "b" in ["a", "b"] and [4, 5][1] == 5 and first([]) == none
             require (if a.step == 0 then max(1, 3, 2) else 0) == sum([1] + [2])
             require gap(a, box(12.5, 0, 13, 20)) == 2 and overlap(a, box(10, 0, 13, 20)) == 0.5 })");
  EXPECT_THAT(warnings(), IsEmpty());
  EXPECT_THAT(derived(), ElementsAre("all 1"));
}

TEST_F(Rules, MistakesNameThePlaceAndWhatWasExpected) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "1:1: expected a shape or a rule"},
      {"shap a {}", "1:1: expected 'shape', 'rule', 'let' or 'option', not 'shap'"},
      {"rule a {\n  b: dot\n", "3:1: expected a part such as"},
      {"rule a { b: cord }",
       "1:13: expected a shape, a rule or a kind of hypothesis, not 'cord'; did you mean 'chord'?"},
      {"rule a { b: dot where b.widht > 1 }", "1:25: expected an attribute of dot, not 'widht'; did you mean 'width'?"},
      {"let s = \"éé\" + (1\nrule", "2:1: expected ')', not 'rule'"},
      {"let s = \"éé\" + t", "1:16: expected a name that is known here, not 't'"},
      {"rule a { b: dot require abs(1, 2) }", "1:25: expected a value for 'abs', not 2"},
      {"rule a { b: dot post dot { kin = 1 } }", "1:28: expected a field of dot, not 'kin'; did you mean 'kind'?"},
      {"rule a { b: dot post chord {} }", "1:22: expected a kind that rules can post"},
      {"rule a { optional b: dot }", "1:10: expected the rule to start with a part that it takes"},
      {"rule a { b: c } rule c { d: a }", "1:29: expected no rule to use itself"},
      {"shape a { test width possible 1..2 definite 0..3 }", "1:45: expected a definite range within the possible"},
      {"shape a { template 1 by 1 possible 0.5 definite 1 { \"#.\" \"#x\" } }", "1:60: expected '#', '.' or '?'"},
      {"shape a { size width by 1 }", "1:16: expected a constant, not 'width'"},
      {"let a = " + std::string(5000, '('), "expected fewer brackets"},
  };
  for (const auto& each : cases)
    EXPECT_THAT([&] { apply(each.first); }, testing::ThrowsMessage<SettingsError>(HasSubstr(each.second)));
}

TEST(RulesFiles, ReadTheSameHoweverTheyWereSaved) {
  const std::string plain = "# é\nrule a {\n\tb: digit\n}\n# the end";
  const std::string crlf = boost::replace_all_copy(plain, "\n", "\r\n");
  std::string wide = "\xFF\xFE";
  for (const char letter : boost::replace_all_copy(crlf, "é", "\xE9")) wide += {letter, '\0'};
  for (const std::string& saved : {plain, crlf, "\xEF\xBB\xBF" + plain, wide}) {
    RulesBench bench;
    bench.figure("1", 10);
    bench.apply(saved);
    EXPECT_EQ(bench.t->accepted<Derivation>().at(0)->tree().front(), "a (x.rules:2), certainty 1.00");
  }
}

TEST(RulesFuzz, AFileIsRefusedWithAPlaceOrRunsToItsEnd) {
  const std::string budget = "option steps = 50000\n";
  const FuzzCorpus corpus{
      .samples = {budget + kHeads, budget + kSquare + "rule box { a: square every u: digit weigh u \"w\" -2 }",
                  budget + kBlobs,
                  budget + R"(rule word { a: digit many r: any digit within 2 where r.x > previous.x by -r.x commit }
                              rule line { w: word optional e: dot absent z: head let n = [1, count(w.r)][1] % 2
                                post dot for d in w.r at box(d.x, 9, d.x + 1, 10) if ink(0, 0, 9, 9) < 1 {} })"},
      .words = {"rule ",     "shape ", "let ",       " many ", " some ", " every ",  " present ", " commit ",
                " previous", " none",  " within 1 ", "..",     " / 0",   " * 99999", "[",         "]",
                "(",         ")",      "{",          "}",      "\"",     " .x",      " -",        " | digit"},
      .runs = 400};
  int ran = 0;
  fuzz(corpus, [&](const std::string& text) {
    RulesBench bench;
    for (int x = 10; x < 22; x += 2) bench.figure("1", x);
    try {
      bench.apply(text);
      ++ran;
      for (const std::string& warning : bench.warnings()) EXPECT_THAT(warning, testing::StartsWith("x.rules:"));
    } catch (const SettingsError& error) {
      EXPECT_THAT(error.what(), testing::ContainsRegex("x.rules:[0-9]+:[0-9]+: expected "));
    }
  });
  EXPECT_GT(ran, 0);
}

}  // namespace
}  // namespace tafel

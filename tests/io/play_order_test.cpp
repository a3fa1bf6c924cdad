#include "io/notation/play_order.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "io/notation/tidy.hpp"
#include "tests/io/messy_scores.hpp"

namespace tafel {
namespace {

using namespace score;

/// A word for each bar, which starts with its name: `(` and `)` repeat, digits are an ending's passes, `/` opens a
/// movement; then Segno, cOda, To coda, Fine, da Capo and Dal segno.
std::string played(const std::string& form) {
  Part part;
  std::string names;
  std::istringstream words(form);
  for (std::string word; words >> word;) {
    names += word[0];
    Measure& bar = part.measures.emplace_back();
    for (const char sign : word.substr(1)) {
      if (sign == '(') bar.left.repeat = true;
      if (sign == ')') bar.right.repeat = true;
      if (sign == '/') bar.new_movement = true;
      if (std::isdigit(sign) != 0) bar.ending.passes.push_back(sign - '0');
      if (const auto jump = std::string("SOTFCD").find(sign); jump != std::string::npos)
        bar.jumps.push_back({static_cast<Jump::Kind>(jump)});
    }
  }
  std::string order;
  for (const std::size_t bar : notation::playOrder(notation::tidied({.parts = {part}}).parts[0])) order += names[bar];
  return order;
}

TEST(PlayOrder, RepeatsFromTheLastSignOrSection) {
  EXPECT_EQ(played("a b( c) d"), "abcbcd");
  EXPECT_EQ(played("a b) c d)"), "ababcdcd");
  EXPECT_EQ(played("a b/ c)"), "abcbc");
}

TEST(PlayOrder, TakesEachEndingOnItsPass) {
  EXPECT_EQ(played("a b1 c1) d2 e f)"), "abcadefef");
  EXPECT_EQ(played("a b12) c3"), "ababac");
  EXPECT_EQ(played("a b1) c2 d( e1) f2"), "abacdedf");
  EXPECT_EQ(played("a b1) c"), "abac");
}

TEST(PlayOrder, JumpsOnceAndThenLeavesOutRepeats) {
  EXPECT_EQ(played("a b)F c d)C"), "ababcdcdab");
  EXPECT_EQ(played("a b1) c2F dC e/"), "abacdace");
  EXPECT_EQ(played("a bS cT dD eO f)"), "abcdbcefef");
  EXPECT_EQ(played("a b/ cD"), "abcbc");
}

TEST(PlayOrder, ReachesEveryBarOfAMessyScoreInOrder) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    const Part part = notation::tidied(messyScore(seed)).parts[0];
    std::size_t reached = 0;
    for (const std::size_t bar : notation::playOrder(part)) {
      ASSERT_LE(bar, reached) << seed;
      if (bar == reached) ++reached;
    }
    EXPECT_EQ(reached, part.measures.size()) << seed;
  }
}

}  // namespace
}  // namespace tafel

#include "knowledge/rhythm/idioms.hpp"

#include <gtest/gtest.h>

namespace tafel::rhythm {
namespace {

constexpr Ticks kEighth = kQuarter / 2, kSixteenth = kQuarter / 4, kThird = kQuarter / 3;

const Idioms& idioms() {
  static const Idioms table("knowledge/rhythm/idioms.tsv");
  return table;
}

TEST(Idioms, ADottedEighthCallsForASixteenth) {
  const Idioms::Context after{kQuarter, 3 * kSixteenth, 3 * kSixteenth, true};
  EXPECT_LT(idioms().surprise(after, kSixteenth) + 2, idioms().surprise(after, kEighth));
}

TEST(Idioms, ATripletGoesOnAsItBegan) {
  const Idioms::Context after{kQuarter, kThird, kThird, true};
  EXPECT_LT(idioms().surprise(after, kThird) + 2, idioms().surprise(after, kThird / 2));
}

TEST(Idioms, SayNothingOfQuintuplets) { EXPECT_EQ(idioms().surprise({kQuarter, 0, 0, false}, kQuarter / 5), 0); }

TEST(Idioms, AMissingTableIsAnError) { EXPECT_THROW(Idioms("no-such-table.tsv"), std::runtime_error); }

}  // namespace
}  // namespace tafel::rhythm

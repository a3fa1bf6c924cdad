
#include <gmock/gmock.h>

#include "tests/support/small_system.hpp"

namespace tafel {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::IsSupersetOf;

struct TimeSignatures : testing::Test {
  TimeSignatures() {
    system.addBar({2, 50});
    system.addBar({50, 90});
  }
  void row(const std::string& figures, double x, double y) {
    for (int i = 0; i < std::ssize(figures); ++i)
      system.see(MeterSign{figures.substr(i, 1)}, {x + 1.5 * i - 0.75 * static_cast<int>(figures.size() - 1), y});
  }
  void print(const std::string& upper, const std::string& lower, double x, int staff) {
    row(upper, x, SmallSystem::middle(staff) - 1);
    row(lower, x, SmallSystem::middle(staff) + 1);
  }
  static std::vector<std::string> names(const std::vector<Ref<TimeSignature>>& signatures) {
    std::vector<std::string> found;
    found.reserve(signatures.size());
    for (const auto& signature : signatures) found.push_back(signature->meter.name());
    return found;
  }
  std::vector<std::string> read() {
    t.run({"time-signatures"});
    return names(t->accepted<TimeSignature>());
  }

  TestBoard t;
  SmallSystem system{t};
};

TEST_F(TimeSignatures, NumbersMayHaveTwoFigures) {
  for (const int staff : {0, 1}) {
    print("12", "8", 10, staff);
    print("6", "16", 53, staff);
  }
  EXPECT_THAT(read(), testing::UnorderedElementsAre("12/8", "6/16"));
}

TEST_F(TimeSignatures, CutTimeKeepsItsSymbol) {
  system.see(MeterSign{"cut"}, {10, 10});
  ASSERT_THAT(read(), ElementsAre("2/2"));
  EXPECT_EQ(t->accepted<TimeSignature>()[0]->meter.symbol, MeterSymbol::Cut);
}

TEST_F(TimeSignatures, ClearStaffOutvotesABlottedOne) {
  print("2", "4", 10, 0);
  system.see(MeterSign{"3"}, {10, 9}, 4);
  print("3", "4", 10, 1);
  EXPECT_THAT(read(), ElementsAre("3/4"));
  EXPECT_THAT(names(t->all<TimeSignature>()), testing::Contains("2/4"));
}

TEST_F(TimeSignatures, BeliefIsCappedWithoutLosingTheMargin) {
  for (const int staff : {0, 1}) {
    print("3", "8", 10, staff);
    system.see(MeterSign{"6"}, {10, SmallSystem::middle(staff) - 1}, 4);
  }
  t.set("sources.time-signatures.surest=10");
  read();
  const auto rivals = t->all<TimeSignature>();
  EXPECT_NEAR(rivals.at(0).belief(), 10, 0.01);
  EXPECT_NEAR(rivals.at(1).belief(), 8, 0.01);
}

TEST_F(TimeSignatures, HalfSeenSignatureGivesRivals) {
  for (const int staff : {0, 1}) print("3", "", 10, staff);
  EXPECT_EQ(read().size(), 1);
  EXPECT_THAT(names(t->all<TimeSignature>()), IsSupersetOf({"3/2", "3/4", "3/8"}));
}

TEST_F(TimeSignatures, FiguresAmongTheNotesOfOneStaffAreFingering) {
  system.see(Head{}, {60, 10});
  print("3", "4", 70, 0);
  EXPECT_THAT(read(), IsEmpty());
}

TEST_F(TimeSignatures, OneAfterTheLastBarLineIsACourtesy) {
  for (const int staff : {0, 1}) print("6", "8", 94, staff);
  ASSERT_THAT(read(), ElementsAre("6/8"));
  EXPECT_TRUE(t->accepted<TimeSignature>()[0]->courtesy);
}

}  // namespace
}  // namespace tafel

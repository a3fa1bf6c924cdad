#include <gmock/gmock.h>

#include <set>

#include "app/report/sources.hpp"
#include "blackboard/user_text.hpp"
#include "tests/app/read_case.hpp"

namespace tafel {
namespace {

TEST(Declarations, EachParameterHasAMeaningAndADefaultInItsRange) {
  const Catalog catalog = builtInSources();
  for (const Catalog::Entry& source : catalog.entries())
    for (const Parameters* parameters : {&source.declaration->parameters, &source.declaration->uses.parameters})
      for (const Parameter& parameter : *parameters) {
        EXPECT_THAT(parameter.meaning, ::testing::MatchesRegex("[A-Z].*\\.")) << source.name << "." << parameter.key;
        EXPECT_NO_THROW(parameter.check(parameter.key, parameter.value)) << source.name << "." << parameter.key;
      }
}

TEST(Declarations, AValueOutOfRangeIsRefusedWithItsKey) {
  Profile profile = Profile::load("default", dataFolder());
  for (const std::string wrong : {"sources.bar-reader.width=-1", "sources.bar-reader.width=2.5", "staves.lines=7",
                                  "controller.goal_steps=-1", "sources.staff-tracer.length=[1, 2]"})
    EXPECT_THAT([&] { profile.set(wrong); },
                ::testing::ThrowsMessage<SettingsError>(::testing::HasSubstr(wrong.substr(0, wrong.find('=')))));
}

TEST(Declarations, TheReferenceIsUpToDate) {
  EXPECT_TRUE(readUserText(dataFolder() / "docs/reference/sources.md") == text::sourceReference(builtInSources()))
      << "run: build/tafel --reference > docs/reference/sources.md";
}

using DeclaredKinds = ReadCase;

// The order of work follows from what is declared, so an omission would go unnoticed until it cost notes.
TEST_F(DeclaredKinds, AreAllThatASourcePosts) {
  std::set<std::pair<std::string, std::string>> declared, undeclared;
  const Catalog catalog = builtInSources();
  for (const Catalog::Entry& source : catalog.entries())
    for (const std::string& kind : source.declaration->posts) declared.emplace(source.name, kind);
  for (const char* page : {"cadenza", "endings", "marks", "song", "voices"}) {
    const ReadScore read = readPage(page);
    for (const Decision& decision : read.argument.board.decisions()) {
      if (decision.action != Action::kPost || !catalog.has(decision.source)) continue;
      const std::pair<std::string, std::string> post(decision.source,
                                                     read.argument.board.get(decision.hypothesis).kind());
      if (!declared.contains(post)) undeclared.insert(post);
    }
  }
  EXPECT_THAT(undeclared, ::testing::IsEmpty());
}

}  // namespace
}  // namespace tafel

#include "app/profile.hpp"

#include <gmock/gmock.h>

#include "app/paths.hpp"
#include "tests/io/scratch_folder.hpp"

namespace tafel {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

class Profiles : public ::testing::Test {
 protected:
  Profiles() {
    create_directory(folder.path() / "configs");
    folder.write("configs/default.toml", "[sources.dots]\nweight = 1\nnet = 'a.onnx'\n");
  }
  Profile load(const std::string& bytes) const {
    return Profile::load(folder.write("mine.toml", bytes), folder.path());
  }

  ScratchFolder folder;
};

TEST_F(Profiles, AFileAndThenSetAreLaidOverTheDefault) {
  Profile profile = load("sources.dots.weight = 2.5");
  EXPECT_EQ(profile.source("dots").number("weight"), 2.5);
  profile.set("sources.dots.enabled=false");
  profile.set("sources.dots.net = b.onnx");
  EXPECT_FALSE(profile.source("dots").flag("enabled"));
  EXPECT_EQ(profile.source("dots").file("net"), folder.path() / "b.onnx");
  EXPECT_THROW(profile.source("dots").number("absent"), SettingsError);
}

TEST(Efforts, SwitchGroupsAndSuitEveryProfile) {
  Profile profile = Profile::load("default", dataFolder());
  EXPECT_TRUE(profile.source("text-lines").flag("enabled"));
  profile.setEffort("quick");
  EXPECT_FALSE(profile.source("text-lines").flag("enabled"));
  for (const auto& file : std::filesystem::directory_iterator(dataFolder() / "configs"))
    for (const char* effort : {"quick", "normal", "thorough"})
      if (file.is_regular_file()) {
        EXPECT_NO_THROW(Profile::load(file.path().stem(), dataFolder()).setEffort(effort)) << file;
      }
}

TEST_F(Profiles, ACommonBaseIsLaidOnce) {
  folder.write("base.toml", "sources.dots.weight = 2");
  folder.write("first.toml", "extends = 'base.toml'\nsources.dots.weight = 3");
  folder.write("second.toml", "extends = ['default', 'base.toml']\nsources.dots.net = './b.onnx'");
  const Settings dots = load("extends = ['first.toml', 'second.toml']").source("dots");
  EXPECT_EQ(dots.number("weight"), 3);
  EXPECT_EQ(dots.text("net"), weakly_canonical(folder.path() / "b.onnx"));
}

TEST_F(Profiles, TheNarrowestSwitchWins) {
  folder.write("configs/marks.toml", "sources.slurs.weight = 1\nsources.ties.weight = 1");
  const Profile profile = load("extends = 'marks'\nsources.ties.enabled = false\ngroups = {marks = true, all = false}");
  EXPECT_FALSE(profile.source("dots").flag("enabled"));
  EXPECT_TRUE(profile.source("slurs").flag("enabled"));
  EXPECT_FALSE(profile.source("ties").flag("enabled"));
}

TEST_F(Profiles, APluginsKeysWaitForItAndItsFileIsInNoListing) {
  Profile profile = load("plugins = 'idea.py'\nsources.idea.weight = 2\nsources.idea.file = 'a'");
  EXPECT_THAT(profile.plugins(), ::testing::ElementsAre(folder.path() / "idea.py"));
  profile.set("sources.idea.file=b");
  Profile without_file = profile;
  without_file.introduce("idea", {{"weight", 1.0}});
  EXPECT_THAT([&] { without_file.settleKeys(); }, ThrowsMessage<SettingsError>(HasSubstr("mine.toml: unknown key")));
  profile.introduce("idea", {{"weight", 1.0}, {"file", std::string()}});
  profile.settleKeys();

  Profile restored = load("");
  restored.restore(profile.listing());
  EXPECT_EQ(restored.source("idea").number("weight"), 2);
  EXPECT_EQ(restored.source("idea").text("file"), "b");
  EXPECT_TRUE(restored.plugins().empty());
}

TEST_F(Profiles, TakeTextAsEditorsSaveIt) {
  const std::string text = "[sources.dots]\r\nweight = 3\r\n";
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  for (const char letter : text) {
    little += {letter, '\0'};
    big += {'\0', letter};
  }
  for (const std::string& bytes : {text, "\xEF\xBB\xBF" + text, little, big, "# \xE9t\xE9\r" + text})
    EXPECT_EQ(load(bytes).source("dots").number("weight"), 3);
}

TEST_F(Profiles, MistakesAreNamed) {
  for (const auto& mistake : std::vector<std::pair<std::string, std::string>>{
           {"sources.dots.wieght = 2", "did you mean 'sources.dots.weight'?"},
           {"sources.dot.enabled = false", "unknown key"},
           {"sources.dots.weight = 'heavy'", "must be a number"},
           {"sources.dots.weight = nan", "finite"},
           {"\nweight = = 2", "mine.toml:2:"},
           {"include = ['mine.toml']", "includes itself"},
           {"extends = 'defualt'", "did you mean 'default'?"},
           {"extend = 'default'", "did you mean 'extends'?"},
           {"groups.defualt = false", "did you mean 'groups.default'?"},
           {"sources.dots.enabeld = false", "did you mean 'sources.dots.enabled'?"},
           {"plugins = [1]", "list of names"},
       })
    EXPECT_THAT([&] { load(mistake.first); }, ThrowsMessage<SettingsError>(HasSubstr(mistake.second)));
  for (const char* assignment : {"sources.dots.weight", "sources.dots.weight=", "sources.dots.weight=1,5", "=1"})
    EXPECT_THROW(load("").set(assignment), SettingsError) << assignment;
}

}  // namespace
}  // namespace tafel

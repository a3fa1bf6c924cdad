#include "controller/profile.hpp"

#include <gmock/gmock.h>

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
           {"include = ['other']", "no such profile"},
       })
    EXPECT_THAT([&] { load(mistake.first); }, ThrowsMessage<SettingsError>(HasSubstr(mistake.second)));
  for (const char* assignment : {"sources.dots.weight", "sources.dots.weight=", "sources.dots.weight=1,5", "=1"})
    EXPECT_THROW(load("").set(assignment), SettingsError) << assignment;
}

}  // namespace
}  // namespace tafel

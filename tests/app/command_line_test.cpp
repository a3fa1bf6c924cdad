#include <gmock/gmock.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <opencv2/imgcodecs.hpp>
#include <sstream>

#include "app/cli/output_plan.hpp"
#include "app/page_selection.hpp"
#include "app/reader.hpp"
#include "knowledge/vocabulary/kinds.hpp"
#include "tests/io/scratch_folder.hpp"

namespace tafel {
namespace {

namespace fs = std::filesystem;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr const char* kMinuet = "examples/minuet.pdf";
constexpr const char* kBlankPage =
    "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
    "3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]>>endobj\ntrailer<</Root 1 0 R>>\n%%EOF\n";

class CommandLine : public ::testing::Test {
 protected:
  int run(const std::vector<std::string>& arguments) {
    std::ostringstream results;
    std::ostringstream messages;
    const int code = runCommandLine(arguments, {results, messages});
    out = results.str();
    err = messages.str();
    return code;
  }
  nlohmann::json ask(std::vector<std::string> arguments) {
    arguments.emplace_back("--json");
    EXPECT_EQ(run(arguments), 0) << err;
    return nlohmann::json::parse(out);
  }
  std::string path(const std::string& name) const { return folder.path() / name; }
  std::string bytes(const std::string& name) const {
    std::ostringstream all;
    all << std::ifstream(path(name), std::ios::binary).rdbuf();
    return all.str();
  }

  ScratchFolder folder;
  std::string out;
  std::string err;
};

TEST_F(CommandLine, WrongUsageIsExit2AndOneLine) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> mistakes{
      {{"raed"}, "did you mean 'read'?"},
      {{"read"}, "INPUT"},
      {{"read", "x.pdf", "--fast"}, "--fast"},
      {{"read", "x.pdf", "-o", "x.doc"}, ".musicxml"},
      {{"read", "x.pdf", "--format", "doc"}, "musicxml"},
      {{"read", "x.pdf", "y.pdf", "-o", "x.mxl"}, "--book"},
      {{"read", "x.pdf", "--pages", "3-1"}, "3-1"},
      {{"read", "x.pdf", "--threads", "0"}, "--threads"},
      {{"read", "x.pdf", "--log", "x.pdf"}, "overwritten"},
      {{"read", "--set", "controller.verfy=false", "x.pdf"}, "did you mean 'controller.verify'?"},
      {{"sources", "--profile", "nonesuch"}, "nonesuch"},
      {{"why", "x.tafel"}, "--bar"},
      {{"trace", "x.tafel", "--layer", "top"}, "primitive"},
  };
  for (const auto& [arguments, hint] : mistakes) {
    EXPECT_EQ(run(arguments), 2) << hint;
    EXPECT_THAT(err, HasSubstr(hint));
    EXPECT_EQ(std::ranges::count(err, '\n'), 1) << err;
  }
}

TEST_F(CommandLine, ABadInputIsExit1OneLineAndNoOutput) {
  for (const std::string input :
       {folder.path() / "missing.pdf", folder.write("empty.pdf", ""), folder.write("cut.png", "\x89PNG\r\n\x1a\n"),
        folder.write("blank.pdf", kBlankPage)}) {
    EXPECT_EQ(run({"read", input, "-o", path("out/")}), 1);
    EXPECT_THAT(err, ::testing::StartsWith("tafel: " + input + ": "));
    EXPECT_EQ(std::ranges::count(err, '\n'), 1) << err;
    EXPECT_FALSE(fs::exists(path("out")));
  }
  EXPECT_THAT(err, HasSubstr("no staves"));
  EXPECT_EQ(run({"doubts", path("blank.pdf")}), 1);
}

TEST_F(CommandLine, ABookNamesThePagesThatItLeavesOut) {
  const std::string music = "tests/pages/repeats.pdf", blank = folder.write("blank.pdf", kBlankPage);
  EXPECT_EQ(run({"read", blank, music, "--book", "-o", path("titled.mxl")}), 0);
  EXPECT_THAT(err, HasSubstr("warning: " + blank + ": page 1: no staves found"));

  std::vector<uchar> png;
  cv::imencode(".png", cv::Mat::eye(500, 500, CV_8U), png);
  const std::string cut = folder.write("cut.png", std::string(png.begin(), png.begin() + std::ssize(png) / 2));
  EXPECT_EQ(run({"read", music, cut, "--book", "-o", path("torn.mxl")}), 1);
  EXPECT_THAT(err, HasSubstr("tafel: " + cut + ": "));
  EXPECT_TRUE(fs::exists(path("torn.mxl")));
}

TEST_F(CommandLine, TheCaseAnswersForWhatWasRead) {
  EXPECT_EQ(run({"read", "missing.pdf", kMinuet, "-o", path(""), "--log", path("log")}), 1);
  ASSERT_THAT(err, HasSubstr("minuet.pdf: 1 page, "));
  const std::string file = path("minuet.tafel");
  EXPECT_EQ(run({"export", file, "-o", path("again.musicxml")}), 0) << err;
  EXPECT_EQ(bytes("again.musicxml"), bytes("minuet.musicxml"));

  const nlohmann::json doubts = ask({"doubts", file});
  EXPECT_LE(doubts.at(0)["confidence"], doubts.back()["confidence"]);
  const nlohmann::json bar = ask({"why", file, "--bar", "2"});
  EXPECT_EQ(ask({"why", file, "--id", bar["id"].dump()})["bar"], 2);
  EXPECT_EQ(run({"why", file, "--bar", std::to_string(doubts.size() + 1)}), 2);
  const std::size_t steps = ask({"trace", file}).size();
  EXPECT_EQ(steps, std::ranges::count(bytes("log"), '\n'));
  EXPECT_THAT(ask({"trace", file, "--bar", "2"}).size(), ::testing::AllOf(::testing::Gt(0), ::testing::Lt(steps / 2)));

  const Board board = openCase(file).board;
  const Kinds known = vocabularyKinds();
  for (int id = 1; id <= board.size(); ++id) ASSERT_TRUE(known.knows(board.get({id}).kind())) << board.get({id}).kind();
  EXPECT_EQ(run({"read", kMinuet, "-o", path(""), "--skip-existing"}), 0);
  EXPECT_THAT(err, HasSubstr("skipped"));
}

TEST_F(CommandLine, ThreadsChangeNoByte) {
  for (const std::string threads : {"1", "3"})
    ASSERT_EQ(run({"read", "tests/pages/two-pages.pdf", "-o", path(threads + ".musicxml"), "--threads", threads}), 0);
  EXPECT_TRUE(bytes("1.musicxml") == bytes("3.musicxml"));
  EXPECT_TRUE(bytes("1.tafel") == bytes("3.tafel"));
}

TEST(OutputPlan, InputsOfOneStemGetOutputsOfTheirOwn) {
  std::vector<std::string> files;
  for (const Job& job : planJobs({.inputs = {"a/x.pdf", "b/X.png", "x-2.pdf", "op.1.pdf"}, .output = "out/"}))
    files.push_back(job.scores.at(0).file);
  EXPECT_THAT(files, ElementsAre("out/x.musicxml", "out/X-3.musicxml", "out/x-2.musicxml", "out/op.1.musicxml"));
}

TEST(PageSelection, TakesListsAndRanges) {
  EXPECT_THAT(PageSelection("5-, 1,1-2").among(6), ElementsAre(4, 5, 0, 1));
  EXPECT_THROW(PageSelection("7").among(6), std::out_of_range);
  for (const char* text : {"", "0", "1,", "-2", "1-2-3", "one", "99999999999"})
    EXPECT_THROW(PageSelection{text}, std::runtime_error) << text;
}

}  // namespace
}  // namespace tafel

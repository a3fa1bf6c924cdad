#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <opencv2/imgcodecs.hpp>
#include <random>
#include <set>
#include <sstream>

#include "app/cli/commands.hpp"
#include "app/paths.hpp"
#include "app/reader.hpp"
#include "io/writers.hpp"
#include "knowledge/classical/contest.hpp"
#include "knowledge/classical/johansen/staff_removal.hpp"
#include "knowledge/classical/witness.hpp"
#include "knowledge/vocabulary/close_call.hpp"
#include "knowledge/vocabulary/layout.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "tests/io/scratch_folder.hpp"
#include "tests/support/drawn_page.hpp"
#include "tests/support/small_system.hpp"

namespace tafel {
namespace {

using classical::Sign;
using ::testing::HasSubstr;

Settings methodSettings(const std::string& profile, const std::string& source) {
  return Profile::load(profile, dataFolder()).source(source);
}

class ClassicalRead : public ::testing::Test {
 protected:
  std::string run(const std::vector<std::string>& arguments, int exit_code = 0) {
    std::ostringstream results, messages;
    EXPECT_EQ(runCommandLine(arguments, {results, messages}), exit_code) << messages.str();
    return exit_code == 0 ? results.str() : messages.str();
  }
  /// Returns the case file.
  std::string read(const std::string& page, const std::string& profile) {
    const std::filesystem::path into = folder.path() / profile;
    run({"read", dataFolder() / "tests/pages" / (page + ".pdf"), "--profile", profile, "-o", into.string() + "/"});
    return into / (page + ".tafel");
  }
  std::set<std::string> sourcesIn(const std::string& file) {
    std::set<std::string> names;
    for (const nlohmann::json& decision : nlohmann::json::parse(run({"trace", file, "--json"})))
      names.insert(decision.value("source", ""));
    return names;
  }
  static void expectEveryNote(const std::string& page, const std::string& profile) {
    const std::filesystem::path stem = dataFolder() / "tests/pages" / page;
    const Score score = Reader(Profile::load(profile, dataFolder()), 1).read({Input(stem.string() + ".pdf")}).score;
    std::set<std::string> found{}, wanted;
    for (int bar = 1; const score::Measure& measure : score.parts.at(0).measures) {
      for (const score::Event& event : measure.events)
        for (const score::Note& note : event.notes)
          found.insert(std::to_string(bar) + "\t" + event.onset.str() + "\t" + event.duration().str() + "\t" +
                       note.pitch.name());
      ++bar;
    }
    std::ifstream lines(stem.string() + ".notes");
    std::string line;
    for (std::getline(lines, line); std::getline(lines, line);) wanted.insert(line);
    ASSERT_FALSE(wanted.empty());
    EXPECT_THAT(found, testing::ContainerEq(wanted)) << profile << " on " << page;
  }

  ScratchFolder folder;
};

TEST_F(ClassicalRead, EveryNoteOfAnEngravedPageIsRight) {
  for (const char* profile : {"muser", "johansen"})
    for (const char* page : {"rhythms", "voices"}) expectEveryNote(page, profile);
  expectEveryNote("chords", "ensemble");
}

TEST_F(ClassicalRead, TheTraceShowsThatNoNetworkRan) {
  using ::testing::AnyOf, ::testing::Contains, ::testing::Not;
  for (const std::string profile : {"muser", "johansen"}) {
    const std::set<std::string> sources = sourcesIn(read("chords", profile));
    EXPECT_THAT(sources, testing::IsSupersetOf({profile + "-staves", profile + "-symbols"}));
    EXPECT_THAT(sources, Not(Contains(AnyOf("detector", "page-turner", "text-lines", "headings", "staff-tracer"))));
  }
  EXPECT_THAT(sourcesIn(read("chords", "ensemble")),
              testing::IsSupersetOf({"detector", "muser-symbols", "johansen-symbols", "carter", "doremidi"}));
}

TEST_F(ClassicalRead, ClassesAreColouredAndCompared) {
  const std::string file = read("chords", "johansen");
  const std::string same = run({"classes", file, "--against", file, "--by", "pitches", "-o", folder.path()});
  EXPECT_THAT(same, HasSubstr("omitted\t0\t0\t0\t0\t0\t0\t0\t0\nrate\t1.000"));
  cv::Mat red;  // the note A, above the legend
  cv::inRange(cv::imread(folder.path() / "chords.1.pitches.png"), cv::Scalar(0, 0, 0xE0), cv::Scalar(0, 0, 0xE0), red);
  EXPECT_GT(cv::countNonZero(red.rowRange(0, red.rows - 80)), 100);

  Case changed = openCase(file);
  const std::string other = folder.path() / "other.tafel";
  saveCase(changed.board, changed.notes, other);
  run({"refute", other, std::to_string(changed.board.accepted<Head>().at(0).id().value)});
  EXPECT_THAT(run({"classes", other, "--against", file, "--by", "symbols"}),
              testing::ContainsRegex("omitted\t0[\t0]*\t1"));
  EXPECT_THAT(run({"classes", file}, 2), HasSubstr("--against"));
  EXPECT_THAT(run({"classes", file, "--against", file, "--by", "hue"}, 2), HasSubstr("pitches"));
}

TEST_F(ClassicalRead, ABadParameterIsAUsageError) {
  const auto refusal = [&](const std::string& profile, const std::string& setting) {
    return run({"sources", "--profile", profile, "--set", "sources." + profile + "-symbols." + setting}, 2);
  };
  EXPECT_THAT(refusal("johansen", "removal=D"), HasSubstr("A, B or C"));
  EXPECT_THAT(refusal("johansen", "templates=" + folder.write("t.txt", "dot 99 0 0 ff\n").string()),
              HasSubstr("t.txt:1"));
  EXPECT_THAT(refusal("muser", "flat.top=[0.1, 0, 1]"), HasSubstr("flat.top"));
}

TEST(MuserText, IsThePapersWithRestsDotsAndBars) {
  score::Measure bar;
  bar.meter = {4, 4};
  Duration onset;
  const auto add = [&](NoteValue value, const std::vector<Pitch>& pitches) {
    score::Event& event = bar.events.emplace_back();
    event.onset = onset;
    event.value = value;
    for (const Pitch pitch : pitches) event.notes.emplace_back().pitch = pitch;
    onset += value.length();
  };
  add({2, 0}, {{0, 0, 3}});
  add({3, 0}, {{1, 0, 3}});
  add({2, 0}, {{2, 0, 4}, {0, 0, 4}});
  add({3, 1}, {{6, -1, 4}});
  add({3, 1}, {});
  Score score;
  score.parts.push_back({.staves = 1, .measures = {bar}});
  EXPECT_EQ(formatNamed("muser")->encode(score), "staff 1 voice 1: 3C4 3D8 [4C4 4E4] 4Bb8. R8. |\n");
}

class ClassicalBoard : public ::testing::Test {
 protected:
  void enter(const std::string& name, const classical::Findings& findings) {
    Proposals out;
    classical::enterContest(t.board(), system.strip, paper, findings,
                            {name, methodSettings("ensemble", "muser-symbols")}, out);
    t.commit(std::move(out));
  }
  void apply(std::string_view source, const std::string& profile) {
    Proposals out;
    agentsNamed({source}, Profile::load(profile, dataFolder())).at(0).source->run(t.board(), system.strip, out);
    t.commit(std::move(out));
  }

  TestBoard t;
  SmallSystem system{t};
  cv::Mat paper = cv::Mat::zeros(640, 2000, CV_8U);
};

TEST_F(ClassicalBoard, AFindingSupportsRivalsOrDoubtsWhatIsThere) {
  const auto agreed = system.see(AccidentalSign{Accidental::Sharp}, {20, 10});
  const auto disputed = system.see(AccidentalSign{Accidental::Sharp}, {30, 10});
  const auto missed = system.see(AccidentalSign{Accidental::Flat}, {40, 10});
  classical::Findings findings;
  findings.add(Sign::kSharp, {20.1, 10.1}, 5);
  findings.add(Sign::kNatural, {30.1, 10}, 5);
  enter("one", findings);
  EXPECT_GT(agreed.evidence("found-too"), 0);
  EXPECT_LT(missed.evidence("not-found"), 0);
  ASSERT_EQ(t->rivals(disputed).size(), 1);
  const auto rival = t->get<AccidentalSign>(t->rivals(disputed).front());
  EXPECT_EQ(rival->kind, Accidental::Natural);
  EXPECT_TRUE(disputed.accepted());
  enter("another", findings);
  EXPECT_GT(rival.evidence("found-too"), 0);
  EXPECT_EQ(t->all<AccidentalSign>().size(), 4);
}

TEST_F(ClassicalBoard, AWitnessAnswersACloseCallOnBeams) {
  const Place place{system.strip, Box::around({20, 10}, 1, 1)};
  const auto tip = system.see(StemTip{}, {20.6, 6.5});
  const auto chord = t.add(Chord{.heads = {system.see(Head{}, {20, 10})}, .tip = tip, .stem = 1}, place);
  const auto eighth = t.add(PrintedValue{chord, {3, 0}}, place, 0.5, {}, {valueOf(chord)});
  const auto sixteenth = t.add(PrintedValue{chord, {4, 0}}, place, 0, {}, {valueOf(chord)});
  t.add(CloseCall{Matter::kBeams, chord, "one beam or two?"}, place, 0, {system.strip});
  ASSERT_TRUE(eighth.accepted());
  classical::Findings findings;
  findings.stems.push_back({.tip = {20.6, 6.4}, .root = {20.6, 10}, .beams = 2});
  Proposals out;
  classical::testify(t.board(), system.strip, paper, findings,
                     classical::Testimony(methodSettings("muser", "muser-symbols")), out);
  t.commit(std::move(out));
  EXPECT_TRUE(sixteenth.accepted());
}

TEST_F(ClassicalBoard, MusersRulesRefuteAnAccidentalWithNeitherNoteNorClef) {
  const auto stray = system.see(AccidentalSign{Accidental::Flat}, {50, 10});
  const auto owned = system.see(AccidentalSign{Accidental::Flat}, {70, 10});
  system.see(Head{}, {71.3, 10});
  apply("muser-rules", "muser");
  EXPECT_FALSE(stray.accepted());
  EXPECT_TRUE(owned.accepted());
}

TEST_F(ClassicalBoard, JohansensRulesCorrectKindsAndHeights) {
  system.see(ClefGlyph{ClefSign::G}, {4, 11});
  system.see(AccidentalSign{Accidental::Sharp, 4}, {6.5, 8});
  system.see(AccidentalSign{Accidental::Natural, 4}, {7.6, 9.5});
  system.see(AccidentalSign{Accidental::Sharp, 4}, {8.7, 7.5});
  system.see(AccidentalSign{Accidental::Flat, -4}, {40, 9.5});
  system.see(Head{}, {41.3, 10});
  apply("johansen-rules", "johansen");
  std::multiset<std::pair<Accidental, double>> accepted;
  for (const auto& sign : t->accepted<AccidentalSign>()) accepted.emplace(sign->kind, sign.box().centre().y);
  EXPECT_EQ(accepted,
            (decltype(accepted){
                {Accidental::Sharp, 8}, {Accidental::Sharp, 9.5}, {Accidental::Sharp, 7.5}, {Accidental::Flat, 10}}));
}

TEST_F(ClassicalBoard, EachRemovalTakesTheLinesAndLeavesWhatCrossesThem) {
  using johansen::Removal;
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same every time
  for (const Removal method : {Removal::kByNeighbours, Removal::kByWidth, Removal::kByEither}) {
    cv::Mat strokes = paper.clone();
    for (int i = 0; i < 20; ++i) strokes(cv::Rect(50 + static_cast<int>(random() % 1800), 150, 3, 100)) = 255;
    cv::Mat ink = strokes.clone();
    for (const int middle : {200, 440})
      for (int line = -2; line <= 2; ++line) ink(cv::Rect(40, middle + 20 * line - 1, 1920, 2)) = 255;
    EXPECT_EQ(cv::countNonZero(johansen::withoutStaffLines(*system.strip, ink, method, 0.05) != strokes), 0);
  }
}

TEST(ClassicalStaves, AreFoundOnTurnedPagesByBothMethods) {
  for (const std::string profile : {"muser", "johansen"})
    for (const double degrees : {-2.0, 1.2}) {
      DrawnPage page(3, 16, {100, 60});
      page.draw({.top = 10});
      page.draw({.top = 35});
      page.warp(degrees);
      TestBoard t;
      t.add(makePage(0, "page", 1, [&] { return page.pixels(); }));
      const Profile settings = Profile::load(profile, dataFolder());
      std::vector<Agent> agents = agentsOf(builtInSources(), settings);
      std::erase_if(agents, [&](const Agent& agent) {
        return !std::set<std::string>{"page-keeper", "scale-finder", profile + "-staves"}.contains(
            agent.declaration.name);
      });
      runToQuiescence(t.board(), agents, {});
      ASSERT_EQ(t->accepted<Staff>().size(), 4) << profile << " at " << degrees;
      for (const auto& staff : t->accepted<Staff>()) {
        const auto heightOf = [&](Point at) { return page.origin({at.x, at.y}).y; };
        EXPECT_NEAR(heightOf(staff->lines[2].front()), heightOf(staff->lines[2].back()), 0.2);
        EXPECT_NEAR(std::remainder(heightOf(staff->lines[2].front()), 1), 0, 0.2);
      }
    }
}

}  // namespace
}  // namespace tafel

#include <gmock/gmock.h>

#include <fstream>

#include "app/paths.hpp"
#include "app/reader.hpp"
#include "app/report/json.hpp"
#include "app/report/text.hpp"
#include "controller/controller.hpp"
#include "io/writers.hpp"
#include "knowledge/notations/four_shapes.hpp"
#include "tests/io/scratch_folder.hpp"
#include "tests/support/small_system.hpp"

namespace tafel {
namespace {

using testing::HasSubstr;

TEST(RulesExample, TheHarmonicReachesTheScoreAndWhyShowsItsDerivation) {
  const std::filesystem::path example = dataFolder() / "examples/plugins/harmonic";
  const ScratchFolder folder;
  const auto profile = folder.write("p.toml", "plugins = ['" + (example / "harmonic.rules").string() + "']");
  const ReadScore read = Reader(Profile::load(profile, dataFolder()), 1).read({Input(example / "harmonic.pdf")});

  std::vector<std::string> marked;
  for (const score::Measure& measure : read.score.parts.at(0).measures)
    for (const score::Event& event : measure.events)
      for (const score::NamedMark& mark : event.named_marks)
        marked.push_back(mark.name + " " + event.notes.at(0).pitch.name());
  EXPECT_THAT(marked, testing::UnorderedElementsAre("harmonic E5", "harmonic C5", "harmonic G5", "harmonic G3",
                                                    "harmonic A4", "harmonic C5"));
  EXPECT_THAT(formatNamed("musicxml")->encode(read.score), HasSubstr("harmonic"));

  saveCase(read.argument.board, read.argument.notes, folder.path() / "x.tafel");
  const Case opened = openCase(folder.path() / "x.tafel");
  const Bars bars(opened.board);
  const BarArgument bar = argueBar(opened.board, bars, bars.numbered(1));
  const std::string tree = "harmonic \\(harmonic.rules:[0-9]+\\).*\n +sign: ring #.*\n +note: chord #[0-9]+, present";
  EXPECT_THAT(text::why(opened.board, bar), testing::ContainsRegex(tree));
  EXPECT_THAT(text::why(opened.board, bars, opened.board.accepted<NamedMark>().at(0)), testing::ContainsRegex(tree));
  EXPECT_THAT(json::why(opened.board, bar), HasSubstr("\"symbol\": \"ring\""));
}

TEST(SacredHarp, AnOpenScoreIsReadWithItsShapesWhichTellTheKey) {
  const std::filesystem::path page = dataFolder() / "tests/rules/four-shapes";
  const Score score = Reader(Profile::load("sacred-harp", dataFolder()), 1).read({Input(page.string() + ".pdf")}).score;

  using enum score::HeadForm;
  constexpr std::array kInAMajor{La, Fa, Sol, La, Mi, Fa, Sol};  // from C sharp
  std::set<std::string> notes{"bar\tonset\tduration\tpitch"}, truth;
  std::vector<std::string> names;
  for (const score::Part& part : score.parts) {
    names.push_back(part.name);
    for (std::size_t bar = 0; bar < part.measures.size(); ++bar) {
      EXPECT_EQ(part.measures[bar].key.fifths, 3);
      for (const score::Event& event : part.measures[bar].events) {
        for (const score::Note& note : event.notes) {
          EXPECT_EQ(note.head, kInAMajor.at(note.pitch.letter)) << note.pitch.name() << " in bar " << bar + 1;
          notes.insert(std::to_string(bar + 1) + "\t" + event.onset.str() + "\t" + event.duration().str() + "\t" +
                       note.pitch.name());
        }
      }
    }
  }
  std::ifstream lines(page.string() + ".notes");
  for (std::string line; std::getline(lines, line);) truth.insert(line);
  EXPECT_EQ(notes, truth);
  EXPECT_THAT(names, testing::ElementsAre("Treble", "Tenor", "Bass"));
  EXPECT_THAT(formatNamed("musicxml")->encode(score), HasSubstr(">mi</notehead>"));
}

TEST(SacredHarp, TheDegreeDecidesACloseCallBetweenStepsButNotClearInk) {
  TestBoard t;
  SmallSystem system(t, 0, 1);
  const Ref<Bar> bar = system.addBar({SmallSystem::kLeft, SmallSystem::kRight});
  t.add(BarKey{Key{0}}, bar.place(), 5, {}, {keyOf(bar)});
  t.add(StaffClef{0, 0, Clef::treble()}, bar.place());
  const auto diamond = [&](double x, double step, double belief) {
    const DerivationNode root{.attributes = {{"form", 0, "mi"}, {"staff", 0}, {"step", step}}};
    return system.see(Derivation{"", {root}}, {x, 10}, belief);
  };
  const auto close_b = diamond(20, 0, 5), close_c = diamond(20, 1, 6);
  const auto faint_b = diamond(30, 0, 3), clear_c = diamond(30, 1, 11);

  runToQuiescence(t.board(), agentsNamed({"shape-degrees"}, Profile::load("sacred-harp", dataFolder())), {});
  EXPECT_TRUE(close_b.accepted() && !close_c.accepted());
  EXPECT_TRUE(clear_c.accepted() && !faint_b.accepted());
}

}  // namespace
}  // namespace tafel

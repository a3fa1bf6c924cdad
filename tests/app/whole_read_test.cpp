#include <gmock/gmock.h>

#include <fstream>
#include <map>
#include <set>

#include "app/paths.hpp"
#include "app/reader.hpp"
#include "app/report/json.hpp"
#include "io/writers.hpp"
#include "knowledge/score/from_board.hpp"
#include "tests/io/scratch_folder.hpp"
#include "tests/support/written_marks.hpp"

namespace tafel {
namespace {

/// Lines of "bar, onset, duration, pitch", as in the .notes files that tests/pages/engrave writes.
using Notes = std::set<std::string>;

Notes notesIn(const std::filesystem::path& file) {
  std::ifstream lines(file);
  Notes notes;
  std::string line;
  std::getline(lines, line);
  while (std::getline(lines, line)) notes.insert(line);
  return notes;
}

Notes notesOf(const Score& score) {
  Notes notes;
  for (const score::Part& part : score.parts)
    for (int number = 1; const score::Measure& measure : part.measures) {
      for (const score::Event& event : measure.events)
        for (const score::Note& note : event.notes)
          notes.insert(std::to_string(number) + "\t" + event.onset.str() + "\t" + event.duration().str() + "\t" +
                       note.pitch.name());
      ++number;
    }
  return notes;
}

ReadScore readPage(const std::string& name, int threads) {
  return Reader(Profile::load("default", dataFolder()), threads).read({Input(dataFolder() / (name + ".pdf"))});
}

std::string musicXml(const Score& score) { return formatNamed("musicxml")->encode(score); }

std::string traceOf(const Board& board) {
  std::string trace;
  for (std::size_t step = 0; const Decision& made : board.decisions()) trace += json::logLine(board, made, step++, "");
  return trace;
}

std::set<std::string> engravedPages() {
  std::set<std::string> names;
  for (const std::string folder : {"examples/", "tests/pages/"})
    for (const auto& entry : std::filesystem::directory_iterator(dataFolder() / folder))
      if (entry.path().extension() == ".ly") names.insert(folder + entry.path().stem().string());
  return names;
}

class EngravedPage : public testing::TestWithParam<std::string> {};

TEST_P(EngravedPage, EveryNoteIsRight) {
  const Notes wanted = notesIn(dataFolder() / (GetParam() + ".notes"));
  ASSERT_FALSE(wanted.empty());
  EXPECT_THAT(notesOf(readPage(GetParam(), 2).score), testing::ContainerEq(wanted));
}

INSTANTIATE_TEST_SUITE_P(WholeRead, EngravedPage, testing::ValuesIn(engravedPages()), [](const auto& page) {
  std::string name = std::filesystem::path(page.param).filename();
  std::ranges::replace(name, '-', '_');
  return name;
});

TEST(WholeRead, NotesOfAWornPageDifferInChanceAndNoneIsBelowItsBar) {
  const Score score =
      Reader(Profile::load("default", dataFolder()), 2).read({Input(dataFolder() / "examples/minuet-inked.png")}).score;
  double least = 1, most = 0;
  for (const score::Measure& measure : score.parts.front().measures)
    for (const score::Event& event : measure.events)
      for (const score::Note& note : event.notes) {
        EXPECT_GE(note.chance, measure.origin.confidence);
        least = std::min(least, note.chance);
        most = std::max(most, note.chance);
      }
  EXPECT_LT(least, 0.9);
  EXPECT_GT(most, 0.99);
}

TEST(WholeRead, EveryMarkIsInItsPlace) {
  EXPECT_EQ(writtenMarks(readPage("tests/pages/marks", 2).score),
            "1:0 ( 1:0 p 1:3 ) 2:0 staccato 2:1 staccato 2:2 accent 2:3 accent "
            "3:0 pedal 3:0 trill 3:2 pedal-up 3:2 turn 3:3 inverted-mordent 4:1 ( 4:1 < 4:2 tie 5:1 ) 5:3 ! "
            "6:0 arpeggio 6:0 f 6:2 tenuto 6:3 tenuto "
            "7:0 > 7:0 finger-1 7:1 finger-2 7:2 finger-3 7:3 ! 7:3 finger-4 8:0 fermata 8:0 pp");
}

TEST(WholeRead, TremolosHaveTheirStrokes) {
  EXPECT_EQ(writtenMarks(readPage("tests/pages/tremolos", 2).score),
            "1:0 tremolo-2 1:2 tremolo-1 2:0 tremolo-from-2 2:1 tremolo-to-2 2:2 tremolo-from-2 2:3 tremolo-to-2");
}

TEST(WholeRead, ThreadsChangeNeitherTheScoreNorTheTrace) {
  for (const std::string name : {"examples/minuet", "tests/pages/two-pages"}) {
    const ReadScore one = readPage(name, 1), two = readPage(name, 2);
    ASSERT_FALSE(notesOf(one.score).empty());
    EXPECT_TRUE(musicXml(one.score) == musicXml(two.score)) << name;
    EXPECT_TRUE(traceOf(one.argument.board) == traceOf(two.argument.board)) << name;
  }
}

class SectionsOrPuzzles : public testing::TestWithParam<std::string> {
 protected:
  static ReadScore read(const std::string& name, int threads = 1) {
    return Reader(Profile::load(GetParam(), dataFolder()), threads)
        .read({Input(dataFolder() / "tests/pages" / (name + ".pdf"))});
  }
};

TEST_P(SectionsOrPuzzles, ReadEveryNoteOfPlainPages) {
  for (const std::string name : {"rhythms", "ties", "repeats", "song"})
    EXPECT_THAT(notesOf(read(name).score),
                testing::ContainerEq(notesIn(dataFolder() / "tests/pages" / (name + ".notes"))))
        << name;
}

TEST_P(SectionsOrPuzzles, RunTheirOwnSourcesAndNoNetwork) {
  const ReadScore one = read("cross-staff"), two = read("cross-staff", 2);
  std::set<std::string> authors;
  for (int id = 1; id <= one.argument.board.size(); ++id) authors.insert(one.argument.board.get({id}).author);
  const std::map<std::string, std::vector<std::string>> own{
      {"carter", {"carter-staves", "carter"}}, {"doremidi", {"accolades", "bar-units", "decision-tree", "doremidi"}}};
  EXPECT_THAT(authors, testing::IsSupersetOf(own.at(GetParam())));
  const std::string trace = traceOf(one.argument.board);
  for (const char* network : {"detector", "page-turner", "text-lines"})
    EXPECT_EQ(trace.find(network), std::string::npos) << network;
  EXPECT_TRUE(trace == traceOf(two.argument.board));
}

INSTANTIATE_TEST_SUITE_P(WholeRead, SectionsOrPuzzles, testing::Values("carter", "doremidi"),
                         [](const auto& profile) { return profile.param; });

TEST(WholeRead, CaseFileGivesTheSameScore) {
  const ScratchFolder folder;
  const ReadScore read = readPage("tests/pages/changes", 2);
  ASSERT_FALSE(notesOf(read.score).empty());
  saveCase(read.argument.board, read.argument.notes, folder.path() / "changes.tafel");
  EXPECT_EQ(musicXml(scoreFromBoard(openCase(folder.path() / "changes.tafel").board)), musicXml(read.score));
}

}  // namespace
}  // namespace tafel

#include <sys/wait.h>

#include <csignal>
#include <random>
#include <thread>

#include "app/usage_error.hpp"
#include "app/verdicts/arbiter.hpp"
#include "blackboard/case/database.hpp"
#include "knowledge/score/from_board.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "tests/app/read_case.hpp"

namespace tafel {
namespace {

bool sameState(const Board& a, const Board& b) {
  if (a.size() != b.size() || a.decisions().size() != b.decisions().size()) return false;
  for (int id = 1; id <= a.size(); ++id)
    if (a.stateOf(HypothesisId{id}) != b.stateOf(HypothesisId{id})) return false;
  return a.statements() == b.statements();
}

/// Sense or nonsense, about anything but the layout of the page, whose pixels only a case file brings back alike.
VerdictRequest anyRequest(const Board& board, std::mt19937& random) {
  const auto any = [&](const auto& items) { return items.at(random() % items.size()); };
  const Ref<Head> head = any(board.accepted<Head>());
  const int bar = 1 + static_cast<int>(random() % 4);
  if (random() % 2 == 0) {
    const Point at = head.hypothesis().page_box.centre();
    const Spot near{1, {at.x + static_cast<double>(random() % 120), at.y - static_cast<double>(random() % 40)}};
    return {"assert", any(std::vector<Assertion>{{.what = "pitch", .value = "F#4", .id = head},
                                                 {.what = "value", .value = "16th", .id = head},
                                                 {.what = "accidental", .value = "flat", .id = head},
                                                 {.what = "note", .value = "eighth", .at = near},
                                                 {.what = "rest", .value = "quarter", .at = near},
                                                 {.what = "bar-line", .value = "single", .at = near},
                                                 {.what = "meter", .value = "5/8", .bar = bar},
                                                 {.what = "key", .value = "4b", .bar = bar},
                                                 {.what = "clef", .value = "alto", .bar = bar, .staff = 1}})};
  }
  HypothesisId id;
  while (!id || board.get(id).layer() < Layer::kPrimitive) id = {1 + static_cast<int>(random() % board.size())};
  return {random() % 2 == 0 ? "pin" : "refute", {.id = id}};
}

template <class Act>
bool isGiven(Act act) {
  try {
    act();
    return true;
  } catch (const VerdictRefused&) {
    return false;
  } catch (const UsageError&) {
    return false;
  }
}

bool give(Investigation& opened, const VerdictRequest& request) {
  return isGiven([&] {
    if (request.act == "assert") return opened.assertThat(request.assertion);
    return request.act == "pin" ? opened.pin(request.assertion.id) : opened.refute(request.assertion.id);
  });
}

/// Runs `work` in a process of its own.
template <class Work>
pid_t start(Work work) {
  const pid_t child = fork();
  if (child != 0) return child;
  try {
    work();
  } catch (const std::exception&) {
    _exit(1);
  }
  _exit(0);
}

int finish(pid_t child) {
  int status = -1;
  waitpid(child, &status, 0);
  return status;
}

class AnyVerdicts : public ReadCase {
 protected:
  std::string integrity() const {
    const sql::Database database(file, sql::Database::Mode::kExisting);
    sql::Statement row(database, "PRAGMA integrity_check");
    return row.next() ? row.text() : "";
  }

  ReadScore read = readPage("changes");
  Investigation opened = open(read);
};

TEST_F(AnyVerdicts, AsManyUndosRestoreTheCaseAndRedosRepeatThem) {
  for (unsigned seed = 1; seed <= 3; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    std::vector<std::string> outputs{musicXml(read.score)};
    while (outputs.size() <= 8)
      if (give(opened, anyRequest(opened.board(), random))) outputs.push_back(musicXml(opened.score()));
    EXPECT_TRUE(outputs.back() != outputs.front());
    for (const Warning& warning : opened.board().warnings()) ADD_FAILURE() << warning.text;
    const Case ruled = openCase(file);
    for (int round = 0; round < 2; ++round) {
      for (std::size_t left = outputs.size() - 1; left-- > 0;) {
        opened.undo();
        ASSERT_TRUE(musicXml(opened.score()) == outputs[left]) << opened.undone().front().text;
      }
      EXPECT_TRUE(sameState(opened.board(), read.argument.board));
      EXPECT_TRUE(sameState(openCase(file).board, read.argument.board));
      if (round == 1) break;
      while (!opened.undone().empty()) opened.redo();
      EXPECT_TRUE(sameState(opened.board(), ruled.board));
      opened = Investigation(file, 2);
    }
  }
}

TEST_F(AnyVerdicts, AResumedCaseEqualsAFreshRunWithTheSameVerdicts) {
  const Arbiter arbiter(profileOf(read.argument.notes), 2, builtInSources());
  Board& fresh = read.argument.board;
  std::vector<VerdictRecord> records;
  std::mt19937 random(5);
  while (records.size() < 12) {
    const VerdictRequest request = anyRequest(fresh, random);
    Investigation resumed(file, 1);
    ASSERT_EQ(give(resumed, request),
              isGiven([&] { records.push_back(arbiter.give(fresh, Bars(fresh), records, request).record); }));
    ASSERT_TRUE(sameState(resumed.board(), fresh)) << request.act << " " << request.assertion.what;
  }
  EXPECT_TRUE(musicXml(Investigation(file).score()) == musicXml(scoreFromBoard(fresh)));
}

TEST_F(AnyVerdicts, AKilledProcessLeavesTheCaseWithOrWithoutItsVerdict) {
  opened.assertThat({.what = "key", .value = "4b", .bar = 1});
  const Case with = openCase(file);
  int killed_while_writing = 0;
  for (int trial = 0; trial < 200 && (trial < 12 || killed_while_writing == 0); ++trial) {
    const pid_t child = start([&] {
      for (opened.refresh();;) opened.verdicts().empty() ? opened.redo() : opened.undo();
    });
    // SQLite keeps a journal for just as long as it writes.
    const std::filesystem::path journal = file.string() + "-journal";
    for (int wait = 0; wait < 50'000 && !exists(journal); ++wait)
      std::this_thread::sleep_for(std::chrono::microseconds(100));
    std::this_thread::sleep_for(std::chrono::microseconds(trial % 12 * 700));
    kill(child, SIGKILL);
    ASSERT_TRUE(WIFSIGNALED(finish(child)));
    killed_while_writing += exists(journal) ? 1 : 0;
    const Investigation left(file);
    ASSERT_TRUE(sameState(left.board(), left.verdicts().empty() ? read.argument.board : with.board));
    ASSERT_EQ(integrity(), "ok");
    opened.refresh();
    opened.verdicts().empty() ? opened.redo() : opened.undo();
  }
  EXPECT_GT(killed_while_writing, 0);
}

TEST_F(AnyVerdicts, TwoProcessesTakeTurnsAndLoseNothing) {
  constexpr std::size_t kVerdicts = 10;
  const std::vector<Ref<Head>> heads = read.argument.board.accepted<Head>();
  const auto refuter = [&](std::size_t first) {
    return start([&] {
      for (std::size_t i = first; i < kVerdicts; i += 2) opened.refute(heads.at(i));
    });
  };
  for (const pid_t child : {refuter(0), refuter(1)}) EXPECT_EQ(finish(child), 0);
  EXPECT_EQ(integrity(), "ok");
  opened.refresh();
  ASSERT_EQ(opened.verdicts().size(), kVerdicts);
  for (std::size_t i = 0; i < kVerdicts; ++i) EXPECT_FALSE(opened.board().get(heads[i]).accepted());
  while (!opened.verdicts().empty()) opened.undo();
  EXPECT_TRUE(sameState(openCase(file).board, read.argument.board));
}

}  // namespace
}  // namespace tafel

// Times verdicts on a copy of a case: verdict_benchmark CASE

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <ctime>
#include <map>

#include "app/investigation.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

constexpr int kBarsVisited = 8;

class Stopwatch {
 public:
  template <class Act>
  void time(const std::string& name, Act act) {
    const auto start = std::chrono::steady_clock::now();
    const std::clock_t ticks = std::clock();
    act();
    laps_[name].processor.push_back(static_cast<double>(std::clock() - ticks) / CLOCKS_PER_SEC);
    laps_[name].clock.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }

  void print() {
    fmt::print("{:<18}{:>6}{:>10}{:>10}{:>12}{:>10}\n", "seconds", "times", "median", "most", "CPU median", "most");
    for (auto& [name, laps] : laps_) {
      std::ranges::sort(laps.clock);
      std::ranges::sort(laps.processor);
      const std::size_t count = laps.clock.size();
      fmt::print("{:<18}{:>6}{:>10.3f}{:>10.3f}{:>12.3f}{:>10.3f}\n", name, count, laps.clock[count / 2],
                 laps.clock.back(), laps.processor[count / 2], laps.processor.back());
    }
  }

 private:
  struct Laps {
    std::vector<double> clock;
    std::vector<double> processor;
  };
  std::map<std::string, Laps> laps_;
};

void visit(Investigation& opened, int number, Stopwatch& watch) {
  const Board& board = opened.board();
  const auto reading = board.winner<BarReading>(readingOf(opened.bars().numbered(number).report.bar));
  const std::vector<Ref<Chord>> chords = reading ? board.supportOf<Chord>(reading) : std::vector<Ref<Chord>>();
  if (chords.empty()) return;
  const auto attempt = [&](const std::string& name, auto verdict) {
    try {
      watch.time(name, verdict);
    } catch (const VerdictRefused&) {
      return;
    }
    watch.time("undo", [&] { opened.undo(); });
  };
  if (const std::vector<HypothesisId> rivals = board.rivals(reading); !rivals.empty())
    attempt("pin a reading", [&] { opened.pin(rivals.front()); });
  attempt("refute a head", [&] { opened.refute(chords.front()->heads.front()); });
  attempt("assert a value", [&] { opened.assertThat({.what = "value", .value = "32nd", .id = chords.front()}); });
}

void measure(const std::filesystem::path& file) {
  Stopwatch watch;
  std::optional<Investigation> opened;
  watch.time("open", [&] { opened.emplace(file); });
  watch.time("first verdict", [&] { opened->pin(opened->bars().numbered(1).report.bar); });
  std::vector<int> numbers;
  for (const BarEntry* bar : opened->bars().leastCertainFirst()) numbers.push_back(bar->report.number);
  fmt::print("{} pages, {} bars, {} hypotheses, {:.1f} MB\n", opened->score().pages.size(), numbers.size(),
             opened->board().size(), static_cast<double>(file_size(file)) / 1e6);
  for (int i = 0; i < std::min<int>(kBarsVisited, std::ssize(numbers)); ++i) visit(*opened, numbers[i], watch);
  watch.time("key of the piece", [&] { opened->assertThat({.what = "key", .value = "7b", .bar = 1}); });
  watch.print();
}

}  // namespace
}  // namespace tafel

int main(int argc, char** argv) {
  const auto copy = std::filesystem::temp_directory_path() / fmt::format("tafel-benchmark-{}.tafel", getpid());
  int code = 0;
  try {
    if (argc != 2) throw std::runtime_error("usage: verdict_benchmark CASE");
    std::filesystem::copy_file(argv[1], copy);
    tafel::measure(copy);
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    code = 1;
  }
  std::filesystem::remove(copy);
  return code;
}

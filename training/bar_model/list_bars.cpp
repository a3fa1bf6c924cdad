// Prints each bar of a case as a line of JSON, for training the bar model and fitting weights.
//   list_bars CASE                        what the model is told of the bar, and the accepted reading
//   list_bars CASE --symptoms             its confidence and that of its notes, with what they are computed from
//   list_bars CASE WIDTH [KEY=VALUE]...   the readings that a search of that width finds

#include <iostream>
#include <nlohmann/json.hpp>

#include "app/paths.hpp"
#include "app/profile.hpp"
#include "blackboard/case_file.hpp"
#include "knowledge/rhythm/model/symbol_facts.hpp"
#include "knowledge/rhythm/proposal.hpp"
#include "knowledge/rhythm/reading.hpp"
#include "knowledge/score/note_report.hpp"
#include "knowledge/vocabulary/kinds.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

using nlohmann::json;
constexpr std::size_t kMostReadings = 20;
constexpr int kRulesWidth = 40;

json pitchesOf(const BoardView& board, HypothesisId symbol) {
  json pitches = json::array();
  for (const Ref<Head>& head : board.supportOf<Head>(symbol))
    for (const Ref<NotePitch>& pitch : board.claimants<NotePitch>(pitchOf(head)))
      if (pitch.favoured()) pitches.push_back({pitch->pitch.letter, pitch->pitch.alter, pitch->pitch.octave});
  return pitches;
}

json eventsIn(const BarReading& reading, const rhythm::BarEvents& events) {
  json listed = json::array();
  for (const TimedEvent& event : reading.events)
    if (const int index = events.indexOf(event.symbol); index >= 0)
      listed.push_back({index, event.onset.num(), event.onset.den(), event.duration().num(), event.duration().den(),
                        event.value.halvings, event.value.dots, event.whole_bar});
  return listed;
}

struct Searcher {
  rhythm::Weights weights;
  int width;

  json readings(const BoardView& board, const Ref<Bar>& bar, const rhythm::Frame& frame) const {
    const rhythm::BarEvents events = eventsOf(board, bar, rhythm::Choices::kAllRivals);
    const rhythm::Figures figures(board, bar);
    const rhythm::Problem problem{events, frame, weights, &figures};
    json found = json::array();
    std::vector<rhythm::Solution> solutions = searchBar(problem, width);
    solutions.resize(std::min(solutions.size(), kMostReadings));
    // On the board they also have to beat what the rules alone find.
    rhythm::BarEvents unguided = events;
    unguided.guides.clear();
    solutions.push_back(
        weighed(problem, rhythm::searchBar({unguided, frame, weights}, kRulesWidth).front().placements));
    std::ranges::stable_sort(solutions, std::greater{}, &rhythm::Solution::odds);
    for (const rhythm::Solution& solution : solutions) {
      json terms = json::object();
      for (const rhythm::Rule& rule : rhythm::rules())
        if (solution.terms[rule.factor] != 0)
          terms[std::string(rule.name)] = solution.terms[rule.factor] / weights[rule.factor];
      found.push_back({{"events", eventsIn(readingFrom(problem, solution), events)},
                       {"odds", solution.odds()},
                       {"amounts", terms}});
    }
    return found;
  }
};

void listBars(const BoardView& board, const std::optional<Searcher>& searcher) {
  for (const Ref<Bar>& bar : barsInOrder(board)) {
    const auto meter = board.winner<BarMeter>(meterOf(bar));
    const auto reading = board.winner<BarReading>(readingOf(bar));
    if (!meter || !reading) continue;
    const rhythm::BarEvents events = printedEventsOf(board, bar, rhythm::Choices::kAllRivals);
    const rhythm::Frame frame = rhythm::frameOf(*meter);
    const rhythm::BarFacts facts = factsOf(board, bar, events, frame);
    json line{{"frame", {facts.width, facts.length, facts.beat, facts.may_be_upbeat, facts.may_be_short}},
              {"place",
               {bar.page(), bar.hypothesis().page_box.left, bar.hypothesis().page_box.top,
                bar.hypothesis().page_box.right, bar.hypothesis().page_box.bottom}},
              {"length", {reading->length.num(), reading->length.den()}},
              {"accepted", eventsIn(*reading, events)},
              {"pitches", json::array()},
              {"facts", json::array()}};
    for (const rhythm::Event& event : events.events) line["pitches"].push_back(pitchesOf(board, event.symbol));
    if (searcher)
      line["readings"] = searcher->readings(board, bar, frame);
    else
      for (const rhythm::SymbolFacts& symbol : facts.symbols) line["facts"].push_back(symbol.numbers());
    std::cout << line << '\n';
  }
}

void listSymptoms(const BoardView& board) {
  for (const BarReport& bar : reportBars(board)) {
    json notes = json::array();
    for (const NoteReport& note : reportNotes(board, bar))
      if (const auto pitch = board.winner<NotePitch>(pitchOf(note.head)))
        notes.push_back({{"note", {note.event.onset.str(), note.event.duration().str(), pitch->pitch.name()}},
                         {"confidence", note.chance},
                         {"symptoms", note.symptoms}});
    std::cout << json{{"confidence", bar.confidence}, {"symptoms", bar.symptoms}, {"notes", notes}} << '\n';
  }
}

}  // namespace
}  // namespace tafel

int main(int count, char** words) try {
  using namespace tafel;
  if (count < 2) throw std::runtime_error("usage: list_bars CASE [--symptoms | WIDTH [KEY=VALUE]...]");
  const Case opened = loadCase(words[1], vocabularyKinds());
  if (count > 2 && std::string_view(words[2]) == "--symptoms") {
    listSymptoms(opened.board);
    return 0;
  }
  std::optional<Searcher> searcher;
  if (count > 2) {
    Profile profile = Profile::load("default", dataFolder());
    for (int word = 3; word < count; ++word) profile.set(words[word]);
    searcher.emplace(Searcher{rhythm::Weights(profile.source("bar-rereader")), std::stoi(words[2])});
  }
  listBars(opened.board, searcher);
  return 0;
} catch (const std::exception& error) {
  std::cerr << "list_bars: " << error.what() << '\n';
  return 1;
}

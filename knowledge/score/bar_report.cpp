#include "knowledge/score/bar_report.hpp"

#include "knowledge/odds.hpp"
#include "knowledge/score/confidence_weights.hpp"
#include "knowledge/score/examination.hpp"
#include "knowledge/vocabulary/form.hpp"

namespace tafel {
namespace {

constexpr double kWorthSaying = 0.1;
constexpr std::size_t kMostDoubts = 6;
constexpr double kDoubtful = 0.9;
constexpr double kHopeless = 0.02;

/// Trouble that leaves no trace in a bar often does in the bars around it: a wrong meter, a poor scan.
struct Surroundings {
  const char* name;
  const char* symptom;
  int bars;  ///< to either side
};
constexpr std::array kSurroundings{
    Surroundings{"trouble-around", "misses-meter", 4},
    Surroundings{"surprise-around", "model-surprise", 4},
    Surroundings{"surprise-in-piece", "model-surprise", 30},
    Surroundings{"faint-print", "unsure-heads", 30},
};

Symptoms symptomsAmong(std::span<const Findings> bars, int index) {
  Symptoms symptoms = bars[index].symptoms;
  for (const auto& [name, symptom, reach] : kSurroundings) {
    const int first = std::max(0, index - reach), end = std::min<int>(std::ssize(bars), index + reach + 1);
    double sum = 0;
    for (const Findings& bar : bars.subspan(first, end - first))
      if (const auto found = bar.symptoms.find(symptom); found != bar.symptoms.end()) sum += found->second;
    symptoms[name] = sum / (end - first);
  }
  return symptoms;
}

double confidenceOf(const Symptoms& symptoms) {
  // These are too rare to fit a weight to, and leave little to hope for.
  if (symptoms.contains("no-reading") || symptoms.contains("no-pitch")) return kHopeless;
  const double log_odds = symptoms.contains("model-surprise")
                              ? kCleanModelledBarOdds + weighedSum(symptoms, kModelledSymptomWeights)
                              : kCleanBarOdds + weighedSum(symptoms, kSymptomWeights);
  return std::round(1000 * chanceOf(log_odds)) / 1000;
}

/// The gravest doubt of a doubtful bar is always named, however slight.
std::vector<std::string> worded(const BoardView& board, std::vector<Doubt> doubts, double confidence) {
  std::ranges::stable_sort(doubts, std::ranges::greater(), &Doubt::chance);
  std::vector<std::string> words;
  for (const Doubt& doubt : doubts) {
    if (words.size() == kMostDoubts || (doubt.chance < kWorthSaying && (confidence >= kDoubtful || !words.empty())))
      break;
    std::string text = doubt.subject ? nameOf(board, doubt.subject) + doubt.words : doubt.words;
    if (doubt.rival) text += nameOf(board, doubt.rival);
    if (std::ranges::find(words, text) == words.end()) words.push_back(std::move(text));
  }
  return words;
}

}  // namespace

double confidenceAlone(const BoardView& board, HypothesisId bar) {
  return confidenceOf(symptomsAmong(std::array{examineBar(board, board.get<Bar>(bar))}, 0));
}

std::vector<BarReport> reportBars(const BoardView& board) {
  const std::vector<Ref<Bar>> bars = barsInOrder(board);
  std::vector<Findings> findings;
  findings.reserve(bars.size());
  for (const Ref<Bar>& bar : bars) findings.push_back(examineBar(board, bar));
  std::vector<BarReport> reports;
  for (int i = 0; i < std::ssize(bars); ++i) {
    const Symptoms symptoms = symptomsAmong(findings, i);
    const double confidence = confidenceOf(symptoms);
    for (int count = barsCounted(board, bars[i]); count > 0; --count)
      reports.push_back({static_cast<int>(reports.size()) + 1, bars[i], confidence,
                         worded(board, findings[i].doubts, confidence), symptoms});
  }
  return reports;
}

}  // namespace tafel

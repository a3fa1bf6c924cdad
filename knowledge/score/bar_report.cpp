#include "knowledge/score/bar_report.hpp"

#include <set>

#include "knowledge/odds.hpp"
#include "knowledge/score/confidence_weights.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/form.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

constexpr double kWorthSaying = 0.1;
constexpr std::size_t kMostDoubts = 6;
constexpr double kDoubtful = 0.9;
constexpr double kHopeless = 0.02;
constexpr int kNeighbours = 4;

constexpr double kMostRivalLead = 10;           // log-odds
constexpr double kMissesMeterGravity = 0.9;     // chance
constexpr double kShortBarGravity = 0.05;       // chance
constexpr double kOpenEndGravity = 0.2;         // chance
constexpr double kUnmarkedTupletGravity = 0.1;  // chance

/// A sum of small chances on a scale that tells one in a hundred from one in ten, and is 0 for none.
double spread(double chances) { return std::log1p(100 * chances); }

bool mustBeChosen(const Hypothesis& hypothesis) { return std::ranges::any_of(hypothesis.claims, &Claim::needed); }

/// Collects the symptoms of one bar, and puts the graver ones into words.
class Examination {
 public:
  Examination(const BoardView& board, const Ref<Bar>& bar)
      : board_(board), bar_(bar), reading_(board.winner<BarReading>(readingOf(bar))) {
    examineReading();
    examineHeads();
    examineGoals();
    weighRivals<Chord>("rival-chords");
    weighRivals<Rest>("rival-rests");
    weighRivals<PrintedValue>("rival-values");
    weighRivals<HeadPosition>("rival-positions");
    weighRivals<NoteAccidental>("rival-accidentals");
    weighRivals<NotePitch>("rival-pitches");
    weighRivals<BarMeter>("rival-meters");
    weighRivals<BarKey>("rival-keys");
    weighRivals<BarLine>("rival-bar-lines");
    weighRivals<ClefGlyph>("rival-clefs");
    weighRivals<OctaveLine>("rival-octave-lines");
    weighNearMisses<AccidentalSign>("faint-accidentals");
    weighNearMisses<RestSign>("faint-rests");
    weighNearMisses<StemTip>("faint-stems");
    weighNearMisses<ClefGlyph>("faint-clefs");
    weighNearMisses<BarLine>("faint-bar-lines");
  }

  const Symptoms& symptoms() const { return symptoms_; }

  /// The gravest doubt of a doubtful bar is always named, however slight.
  std::vector<std::string> doubts(double confidence) {
    std::ranges::stable_sort(doubts_, std::ranges::greater(), &Doubt::chance);
    std::vector<std::string> words;
    for (const Doubt& doubt : doubts_) {
      if (words.size() == kMostDoubts || (doubt.chance < kWorthSaying && (confidence >= kDoubtful || !words.empty())))
        break;
      std::string text = doubt.subject ? nameOf(board_, doubt.subject) + doubt.words : doubt.words;
      if (doubt.rival) text += nameOf(board_, doubt.rival);
      if (std::ranges::find(words, text) == words.end()) words.push_back(std::move(text));
    }
    return words;
  }

 private:
  /// Worded as subject, words, rival.
  struct Doubt {
    double chance = 0;
    HypothesisId subject;
    std::string words;
    HypothesisId rival{};
  };

  template <class T>
  std::vector<Ref<T>> inBar() const {
    std::vector<Ref<T>> found = board_.all<T>(bar_.place());
    std::erase_if(found, [&](const Ref<T>& ref) {
      return ref.box().centre().x < bar_->left || ref.box().centre().x > bar_->right;
    });
    return found;
  }

  /// The chance that an accepted hypothesis should have lost, to a rival or to nothing at all.
  double doubtOf(const Hypothesis& winner) {
    double odds = mustBeChosen(winner) ? 0 : std::exp(-winner.outcome.standing);
    double strongest = odds;
    HypothesisId runner_up;
    for (const HypothesisId id : board_.rivals(winner.id)) {
      const Hypothesis& rival = board_.get(id);
      if (!rival.live || rival.verdict == Verdict::kRefuted || soundsAlike(winner, rival)) continue;
      const double rival_odds = std::exp(std::min(rival.outcome.standing - winner.outcome.standing, kMostRivalLead));
      odds += rival_odds;
      if (rival_odds <= strongest) continue;
      strongest = rival_odds;
      runner_up = id;
    }
    if (settledByVerdict(winner) || odds == 0) return 0;
    const double chance = 1 - 1 / (1 + odds);
    if (winner.is<BarReading>())
      doubts_.push_back({chance, {}, "the runner-up is ", runner_up});
    else
      doubts_.push_back({chance, winner.id, runner_up ? " may instead be " : " may not be there", runner_up});
    return chance;
  }

  bool settledByVerdict(const Hypothesis& winner) const {
    if (winner.verdict == Verdict::kPinned) return true;
    return reading_ && reading_.hypothesis().verdict == Verdict::kPinned &&
           std::ranges::count(reading_.hypothesis().rests_on, winner.id) > 0;
  }

  bool soundsAlike(const Hypothesis& a, const Hypothesis& b) const {
    if (a.is<BarLine>()) return true;
    const Ref<BarReading> first(a), second(b);
    return first && second && readingDifference(board_, first, second).empty();
  }

  template <class T>
  void weighRivals(const std::string& symptom) {
    double chances = 0;
    for (const Ref<T>& ref : inBar<T>()) {
      if (!ref.accepted()) continue;
      chances += doubtOf(ref.hypothesis());
      if (!ref.favoured()) ++symptoms_["overturned"];
    }
    symptoms_[symptom] = spread(chances);
  }

  template <class T>
  void weighNearMisses(const std::string& symptom) {
    double chances = 0;
    for (const Ref<T>& ref : inBar<T>()) {
      if (ref.hypothesis().outcome.status != Status::kTooWeak) continue;
      chances += chanceOf(ref.belief());
      doubts_.push_back({chanceOf(ref.belief()), ref, " was too faint to count"});
    }
    symptoms_[symptom] = spread(chances);
  }

  void note(const std::string& symptom, double chance, const std::string& words) {
    symptoms_[symptom] = 1;
    doubts_.push_back({chance, {}, words});
  }

  void examineReading() {
    if (!reading_) return note("no-reading", 1, "no rhythm was found for the bar");
    symptoms_["rival-readings"] = spread(doubtOf(reading_.hypothesis()));
    double strain = 0;
    for (const Evidence& term : reading_.hypothesis().evidence) strain += std::max(0.0, -term.log_odds);
    symptoms_["strain"] = std::log1p(strain);
    const auto meter = board_.winner<BarMeter>(meterOf(bar_));
    if (meter && !reading_->fits)
      note("misses-meter", kMissesMeterGravity,
           reading_->describe() + " does not make a bar of " + meter->meter.name());
    else if (meter && reading_->length != meter->meter.length())
      note("short", kShortBarGravity, "the bar is taken for an upbeat or a part of a bar");
    if (!bar_->closed) note("open-end", kOpenEndGravity, "no bar line closes the bar");

    std::set<int> voices, staves;
    for (const TimedEvent& event : reading_->events) {
      voices.insert(event.voice);
      staves.insert(event.staff);
      if (event.grace) symptoms_["grace-notes"] = 1;
      if (event.small && !event.grace) symptoms_["small-notes"] = 1;
      if (!event.tuplet.plain()) symptoms_[event.tuplet_printed ? "tuplets" : "unmarked-tuplets"] = 1;
    }
    if (symptoms_.contains("unmarked-tuplets"))
      doubts_.push_back({kUnmarkedTupletGravity, {}, "a tuplet is assumed without its number"});
    symptoms_["further-voices"] = static_cast<double>(std::max(voices.size(), staves.size()) - staves.size());
    if (staves.size() < 2) symptoms_["silent-staff"] = 1;
  }

  bool hasRivalAmong(HypothesisId id, const std::set<HypothesisId>& others) const {
    return std::ranges::any_of(board_.rivals(id), [&](HypothesisId rival) { return others.contains(rival); });
  }

  void examineHeads() {
    std::set<HypothesisId> used;
    if (reading_)
      for (const TimedEvent& event : reading_->events)
        if (const auto chord = board_.get<Chord>(event.symbol))
          for (const HypothesisId head : chord->heads) {
            if (!used.insert(head).second) symptoms_["shared-heads"] = 1;
            if (!board_.winner<NotePitch>(pitchOf(head))) note("no-pitch", 1, "a head has no pitch, and is left out");
          }
    double unsure = 0, unused = 0;
    for (const Ref<Head>& head : inBar<Head>()) {
      if (used.contains(head)) {
        unsure += doubtOf(head.hypothesis());
      } else if (head.hypothesis().verdict != Verdict::kRefuted && !hasRivalAmong(head, used)) {
        unused += chanceOf(head.belief());
        doubts_.push_back({chanceOf(head.belief()), head, " is left out, but may be a note"});
      }
    }
    symptoms_["notes"] = std::log1p(static_cast<double>(used.size()));
    symptoms_["unsure-heads"] = spread(unsure);
    symptoms_["unused-heads"] = spread(unused);
  }

  void examineGoals() {
    for (const HypothesisId id : board_.dependents(bar_)) {
      const Hypothesis& goal = board_.get(id);
      if (!goal.isGoal()) continue;
      symptoms_[goal.accepted() ? "open-goals" : "met-goals"] = 1;
      if (goal.accepted()) doubts_.push_back({1, id, ""});
    }
  }

  const BoardView& board_;
  Ref<Bar> bar_;
  Ref<BarReading> reading_;
  Symptoms symptoms_;
  std::vector<Doubt> doubts_;
};

double confidenceOf(const Symptoms& symptoms) {
  // These are too rare to fit a weight to, and leave little to hope for.
  if (symptoms.contains("no-reading") || symptoms.contains("no-pitch")) return kHopeless;
  double log_odds = kCleanBarOdds;
  for (const auto& [symptom, weight] : kSymptomWeights)
    if (const auto found = symptoms.find(symptom); found != symptoms.end()) log_odds += weight * found->second;
  return std::round(1000 * chanceOf(log_odds)) / 1000;
}

/// Trouble that leaves no trace in a bar often does in the bars around it: a wrong meter, a poor scan.
double troubleAround(const std::vector<Examination>& bars, int index) {
  const int first = std::max(0, index - kNeighbours), end = std::min<int>(std::ssize(bars), index + kNeighbours + 1);
  const auto troubled = std::count_if(bars.begin() + first, bars.begin() + end,
                                      [](const Examination& bar) { return bar.symptoms().contains("misses-meter"); });
  return static_cast<double>(troubled) / (end - first);
}

}  // namespace

double confidenceAlone(const BoardView& board, HypothesisId bar) {
  return confidenceOf(Examination(board, board.get<Bar>(bar)).symptoms());
}

std::vector<BarReport> reportBars(const BoardView& board) {
  const std::vector<Ref<Bar>> bars = barsInOrder(board);
  std::vector<Examination> examinations;
  examinations.reserve(bars.size());
  for (const Ref<Bar>& bar : bars) examinations.emplace_back(board, bar);
  std::vector<BarReport> reports;
  for (int i = 0; i < std::ssize(bars); ++i) {
    Symptoms symptoms = examinations[i].symptoms();
    symptoms["trouble-around"] = troubleAround(examinations, i);
    const double confidence = confidenceOf(symptoms);
    for (int count = barsCounted(board, bars[i]); count > 0; --count)
      reports.push_back(
          {static_cast<int>(reports.size()) + 1, bars[i], confidence, examinations[i].doubts(confidence), symptoms});
  }
  return reports;
}

}  // namespace tafel

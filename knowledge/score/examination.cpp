#include "knowledge/score/examination.hpp"

#include <set>

#include "knowledge/odds.hpp"
#include "knowledge/rhythm/weights.hpp"
#include "knowledge/vocabulary/forecast.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "knowledge/vocabulary/unclaimed_ink.hpp"

namespace tafel {
namespace {

constexpr double kMostRivalLead = 10;           // log-odds
constexpr double kMissesMeterGravity = 0.9;     // chance
constexpr double kShortBarGravity = 0.05;       // chance
constexpr double kOpenEndGravity = 0.2;         // chance
constexpr double kUnmarkedTupletGravity = 0.1;  // chance
constexpr double kAgainstInkGravity = 0.05;     // chance for each unit of log-odds
constexpr double kWideRivalScale = 4;           // log-odds by which a rival reading must lag to count e times less
constexpr double kClearestInk = 12;             // log-odds
constexpr int kFirstLedgerStep = 6;

bool mustBeChosen(const Hypothesis& hypothesis) { return std::ranges::any_of(hypothesis.claims, &Claim::needed); }

bool soundsAlike(const BoardView& board, const Hypothesis& a, const Hypothesis& b) {
  if (a.is<BarLine>()) return true;
  const Ref<BarReading> first(a), second(b);
  return first && second && readingDifference(board, first, second).empty();
}

/// Collects the symptoms of one bar, and what could be said of them.
class Examination {
 public:
  Examination(const BoardView& board, const Ref<Bar>& bar)
      : board_(board), bar_(bar), reading_(board.winner<BarReading>(readingOf(bar))) {
    examineReading();
    if (reading_) examineSurprise();
    if (reading_ && !readingIsPinned()) examineOverturned();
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

  Findings findings() && { return {std::move(symptoms_), std::move(doubts_)}; }

 private:
  template <class T>
  std::vector<Ref<T>> inBar() const {
    std::vector<Ref<T>> found = board_.all<T>(bar_.place());
    std::erase_if(found, [&](const Ref<T>& ref) {
      return ref.box().centre().x < bar_->left || ref.box().centre().x > bar_->right;
    });
    return found;
  }

  double doubtOf(const Hypothesis& winner) {
    Doubt doubt = doubtAbout(board_, winner);
    if (doubt.chance == 0 || inPinnedReading(winner)) return 0;
    if (winner.is<BarReading>()) doubt.subject = {};
    doubt.words = !doubt.subject ? "the runner-up is " : doubt.rival ? " may instead be " : " may not be there";
    return doubts_.emplace_back(std::move(doubt)).chance;
  }

  bool readingIsPinned() const { return reading_ && reading_.hypothesis().verdict == Verdict::kPinned; }

  bool inPinnedReading(const Hypothesis& winner) const {
    return readingIsPinned() && std::ranges::count(reading_.hypothesis().rests_on, winner.id) > 0;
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
    for (const Evidence& term : reading_.hypothesis().evidence)
      if (!term.name.starts_with("model-")) strain += std::max(0.0, -term.log_odds);
    symptoms_["strain"] = std::log1p(strain);
    const auto meter = board_.winner<BarMeter>(meterOf(bar_));
    if (meter && !reading_->fits)
      note("misses-meter", kMissesMeterGravity,
           reading_->describe() + " does not make a bar of " + meter->meter.name());
    else if (meter && reading_->length != meter->meter.length())
      note("short", kShortBarGravity, "the bar is taken for an upbeat or a part of a bar");
    if (meter && !reading_->fits && reading_->length > 0)
      symptoms_["length-off"] =
          std::min(1.0, std::abs(std::log2((reading_->length / meter->meter.length()).toDouble())));
    // The search can force almost anything into the meter, so what the symbols add up to by themselves counts too.
    const auto lengths = board_.winner<BarLengths>(lengthsOf(bar_));
    if (meter && lengths && !lengths->lengths.empty() && lengths->lengths.front() >= meter->meter.length() * 2 &&
        !readingIsPinned())
      note("length-off", kMissesMeterGravity, "its printed values would fill two bars or more");
    if (!bar_->closed) note("open-end", kOpenEndGravity, "no bar line closes the bar");

    std::set<int> voices, staves;
    for (const TimedEvent& event : reading_->events) {
      voices.insert(event.voice);
      staves.insert(event.staff);
      if (event.grace) symptoms_["grace-notes"] = 1;
      if (event.small && !event.grace) symptoms_["small-notes"] = 1;
      if (!event.tuplet.plain() && event.tuplet.actual != 3) symptoms_["irregular-tuplets"] = 1;
      if (!event.tuplet.plain()) symptoms_[event.tuplet_printed ? "tuplets" : "unmarked-tuplets"] = 1;
    }
    if (symptoms_.contains("unmarked-tuplets"))
      doubts_.push_back({kUnmarkedTupletGravity, {}, "a tuplet is assumed without its number"});
    symptoms_["further-voices"] = static_cast<double>(std::max(voices.size(), staves.size()) - staves.size());
    if (staves.size() < 2) symptoms_["silent-staff"] = 1;
  }

  /// What the bar model has against the reading. A person who pinned it has settled that.
  void examineSurprise() {
    if (!board_.winner<RhythmForecast>(forecastOf(bar_))) return;
    symptoms_["model-surprise"] = 0;
    if (readingIsPinned()) return;
    const auto scaled = [](double strain) { return std::log1p(10 * std::max(0.0, strain)); };
    symptoms_["model-surprise"] = scaled(rhythm::strainOf(reading_.hypothesis(), {rhythm::Topic::kModel}));
    for (const rhythm::Rule& rule : rhythm::rules())
      if (rule.topic == rhythm::Topic::kModel)
        symptoms_[std::string(rule.name)] = scaled(-reading_.evidence(rule.name));
    double rivals = 0;
    for (const Ref<BarReading>& rival : board_.claimants<BarReading>(readingOf(bar_)))
      if (rival.hypothesis().verdict != Verdict::kRefuted &&
          !soundsAlike(board_, reading_.hypothesis(), rival.hypothesis()))
        rivals += std::exp(std::min(0.0, rival.standing() - reading_.standing()) / kWideRivalScale);
    symptoms_["far-readings"] = spread(rivals);
  }

  /// Signs that the reading takes otherwise than their own ink would have them.
  void examineOverturned() {
    double most = 0;
    for (const HypothesisId id : reading_.restsOn()) {
      const Hypothesis& taken = board_.get(id);
      if (taken.outcome.favoured || taken.layer() != Layer::kSymbol) continue;
      for (const HypothesisId rival : board_.rivals(id)) {
        if (!board_.get(rival).outcome.favoured) continue;
        const double lead = std::clamp(board_.get(rival).outcome.standing - taken.outcome.standing, 0.0, kClearestInk);
        most = std::max(most, lead);
        doubts_.push_back({kAgainstInkGravity * lead, id, " is taken against the ink, which shows ", rival});
      }
    }
    symptoms_["against-ink"] = most / kClearestInk;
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
    const auto onLedgers = [&](HypothesisId head) {
      const auto position = board_.winner<HeadPosition>(positionOf(head));
      return position && std::abs(position->step) > kFirstLedgerStep;
    };
    symptoms_["ledger-notes"] = std::log1p(std::ranges::count_if(used, onLedgers));
    symptoms_["accidentals"] =
        std::log1p(std::ranges::count_if(inBar<NoteAccidental>(), &Ref<NoteAccidental>::accepted));
    symptoms_["notes"] = std::log1p(static_cast<double>(used.size()));
    symptoms_["unsure-heads"] = spread(unsure);
    symptoms_["unused-heads"] = spread(unused);
  }

  void examineGoals() {
    for (const HypothesisId id : board_.dependents(bar_)) {
      const Hypothesis& goal = board_.get(id);
      if (!goal.isGoal()) continue;
      if (goal.accepted() && goal.is<UnclaimedInk>()) symptoms_["unclaimed-ink"] = 1;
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

}  // namespace

double spread(double chances) { return std::log1p(100 * chances); }

Doubt doubtAbout(const BoardView& board, const Hypothesis& winner) {
  if (winner.verdict == Verdict::kPinned) return {};
  double odds = mustBeChosen(winner) ? 0 : std::exp(-winner.outcome.standing);
  double strongest = odds;
  HypothesisId runner_up;
  for (const HypothesisId id : board.rivals(winner.id)) {
    const Hypothesis& rival = board.get(id);
    if (!rival.live || rival.verdict == Verdict::kRefuted || soundsAlike(board, winner, rival)) continue;
    const double rival_odds = std::exp(std::min(rival.outcome.standing - winner.outcome.standing, kMostRivalLead));
    odds += rival_odds;
    if (rival_odds <= strongest) continue;
    strongest = rival_odds;
    runner_up = id;
  }
  return {1 - 1 / (1 + odds), winner.id, "", runner_up};
}

Findings examineBar(const BoardView& board, const Ref<Bar>& bar) { return Examination(board, bar).findings(); }

}  // namespace tafel

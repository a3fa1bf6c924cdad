#include <cmath>

#include "agents/catalog.hpp"
#include "agents/symbols/question.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Asks for a second look wherever a runner-up is near, and more readily in a bar that does not add up.
class CloseCallCritic : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "close-call-critic",
        .summary = "asks for a second look at values, heads, rests and accidentals that were close calls",
        .wakes = {on<PrintedValue>(kOnPosted | kOnEvidence), on<NoteAccidental>(kOnPosted | kOnEvidence),
                  on<Head>(kOnEvidence), on<RestSign>(kOnEvidence)},
        .timing = Timing::kCritic,
        .scope = Scope::kFrame,
        .reads = kinds<PrintedValue, NoteAccidental, Head, RestSign, BarMissesMeter>(),
        .posts = kinds<CloseCall>(),
        .parameters = {
            {"wider_in_strained_bar", 1.5, unit::kLogOdds,
             "Each margin is this much wider in a bar that misses its meter."},
            {"settled", 0.5, unit::kLogOdds, "After the second looks, a smaller lead than this leaves the goal unmet."},
            {"most_in_system", 12, unit::count("goals"),
             "The most close calls that are raised in a system, which bounds the time for a bad scan."},
            {"margin.beams", 3, unit::kLogOdds,
             "A smaller lead for the number of beams is a close call; 0 asks for none."},
            {"margin.dots", 3.5, unit::kLogOdds,
             "A smaller lead for the number of dots is a close call; 0 asks for none."},
            {"margin.head", 3.5, unit::kLogOdds,
             "A smaller lead for or against a head is a close call; 0 asks for none."},
            {"margin.accidental", 3.5, unit::kLogOdds,
             "A smaller lead for a note's accidental is a close call; 0 asks for none."},
        }};
  }

  explicit CloseCallCritic(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  MatterWeights margins_;
  double wider_in_strained_bar_;
  double settled_;
  int most_in_system_;
};

CloseCallCritic::CloseCallCritic(const Settings& settings)
    : margins_(settings, "margin"),
      wider_in_strained_bar_(settings.number("wider_in_strained_bar")),
      settled_(settings.number("settled")),
      most_in_system_(settings.integer("most_in_system")) {}

void CloseCallCritic::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  struct Doubt {
    double closeness;
    Question question;
  };
  std::vector<Doubt> doubts;
  for (Question& question : questionsIn(board, focus)) {
    const double margin = margins_[question.matter], lead = question.lead();
    if (margin <= 0 || question.runnerUp() == nullptr || lead >= margin + wider_in_strained_bar_) continue;
    const bool wider = inStrainedBar(board, question);
    if (const double closeness = margin - lead + (wider ? wider_in_strained_bar_ : 0); closeness > 0)
      doubts.push_back({closeness, std::move(question)});
  }
  std::ranges::stable_sort(doubts, std::greater{}, &Doubt::closeness);

  const std::vector<Ref<CloseCall>> earlier = closeCallsIn(board, focus);
  auto room = most_in_system_ - std::ssize(earlier);
  for (const Doubt& doubt : doubts) {
    const Question& question = doubt.question;
    const auto asked = std::ranges::find_if(earlier, [&](const auto& call) {
      return call->matter == question.matter && call->subject == question.subject;
    });
    const double urgency = 2 / (1 + std::exp(question.lead()));  // 1 for a tie
    if (asked == earlier.end()) {
      if (room-- > 0)
        out.raise(CloseCall{question.matter, question.subject, question.words()}, question.ink->place, urgency)
            .restsOn(focus);
    } else if (question.lead() < settled_) {  // in the same words, or it would be answered again
      out.raise(**asked, asked->place(), urgency).restsOn(focus);
    }
  }
}

}  // namespace

Catalog::Entry closeCallCriticSource() { return Catalog::entryFor<CloseCallCritic>(); }

}  // namespace tafel

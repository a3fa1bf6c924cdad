#include "agents/symbols/question.hpp"

#include "knowledge/odds.hpp"
#include "knowledge/placed_notes.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

constexpr double kUnrivalled = 12;
constexpr int kQuarter = 2;

int answerOf(Matter matter, const Hypothesis& option) {
  if (const auto* accidental = option.payload->as<NoteAccidental>()) return static_cast<int>(accidental->accidental);
  const auto* printed = option.payload->as<PrintedValue>();
  if (printed == nullptr) return 1;
  const int halvings = printed->value.halvings;
  if (matter == Matter::kBeams) return std::max(0, halvings - kQuarter);
  if (matter == Matter::kHeadShape) return std::max(0, kQuarter - halvings);
  if (matter == Matter::kDots) return printed->value.dots;
  if (matter == Matter::kSize) return printed->small ? 1 : 0;
  return halvings;
}

HypothesisId inkOf(const BoardView& board, Matter matter, HypothesisId subject) {
  if (const auto chord = board.get<Chord>(subject)) {
    if (matter == Matter::kBeams) return chord->tip;
    // A shared head tells little of either of its chords.
    const auto own =
        std::ranges::find_if(chord->heads, [&](auto id) { return board.restingOn<Chord>(id).size() == 1; });
    return own == chord->heads.end() ? HypothesisId{} : *own;
  }
  const auto rest = board.get<Rest>(subject);
  return rest ? rest->sign : subject;
}

std::string answerInWords(Matter matter, int answer) {
  constexpr std::array kCounts{"no", "one", "two", "three", "four", "five"};
  constexpr std::array kHeads{"a black head", "a half note's head", "a whole note"};
  switch (matter) {
    case Matter::kBeams:
      return std::string(kCounts.at(answer)) + (answer > 1 ? " beams or flags" : " beam or flag");
    case Matter::kDots:
      return std::string(kCounts.at(answer)) + (answer > 1 ? " dots" : " dot");
    case Matter::kHeadShape:
      return kHeads.at(answer);
    case Matter::kSize:
      return answer == 1 ? "a small note" : "a note of full size";
    case Matter::kRestShape:
      return "a 1/" + std::to_string(1 << answer) + " rest";
    case Matter::kHead:
      return answer == 1 ? "a head" : "other ink";
    case Matter::kRest:
      return answer == 1 ? "a rest" : "other ink";
    case Matter::kAccidental:
      return answer == 0 ? "no accidental" : "a " + std::string(nameOf(static_cast<Accidental>(answer)));
  }
  return {};
}

}  // namespace

const Question::Option* Question::runnerUp() const {
  const auto other = std::ranges::find_if(options, [&](const Option& option) { return option.answer != answer(); });
  return other == options.end() ? nullptr : &*other;
}

double Question::lead() const {
  const Option* other = runnerUp();
  return other == nullptr ? kUnrivalled : options.front().odds - other->odds;
}

std::string Question::words() const {
  return "is it " + answerInWords(matter, answer()) + ", or " + answerInWords(matter, runnerUp()->answer) + "?";
}

void Question::weigh(const AnswerScores& scores, const std::string& name, HypothesisId because, Proposals& out) const {
  const Option* other = runnerUp();
  if (other == nullptr) return;
  const bool may_be_absent = std::ranges::count(options, HypothesisId{}, &Option::id) > 0;
  const double zero = may_be_absent ? scores.front() : (scores.at(answer()) + scores.at(other->answer)) / 2;
  for (const Option& option : options)
    if (const double odds = rounded(scores.at(option.answer) - zero); option.id && odds != 0)
      out.weigh(option.id, name + ": " + enumNames(matter).at(static_cast<std::size_t>(matter)), odds, because);
}

Question questionOn(const BoardView& board, Matter matter, HypothesisId subject, std::string_view unheard) {
  Question question{.matter = matter, .subject = subject, .options = {}};
  const HypothesisId ink = inkOf(board, matter, subject);
  if (!ink || !board.get(subject).live) return question;
  question.ink = &board.get(ink);
  const auto offer = [&](HypothesisId id) {
    const Hypothesis& option = board.get(id);
    if (!option.live) return;
    const double odds = option.outcome.standing - option.belief + option.beliefWithout(unheard);
    question.options.push_back({id, answerOf(matter, option), beliefOrVerdict(option, odds)});
  };
  const bool presence = matter == Matter::kHead || matter == Matter::kRest;
  if (presence || matter == Matter::kAccidental) question.options.emplace_back();
  if (presence)
    offer(subject);
  else if (matter == Matter::kAccidental)
    std::ranges::for_each(board.everyClaimant(accidentalOf(subject)), offer);
  else
    std::ranges::for_each(board.everyClaimant(valueOf(subject)), offer);
  std::ranges::stable_sort(question.options, std::greater{}, &Question::Option::odds);
  return question;
}

std::vector<Question> questionsIn(const BoardView& board, HypothesisId strip, std::string_view unheard) {
  std::vector<Question> questions;
  const auto ask = [&](const auto& subjects, std::initializer_list<Matter> matters) {
    for (const HypothesisId subject : subjects)
      for (const Matter matter : matters)
        if (Question question = questionOn(board, matter, subject, unheard); !question.options.empty())
          questions.push_back(std::move(question));
  };
  ask(board.favoured<Chord>(strip), {Matter::kBeams, Matter::kDots, Matter::kHeadShape, Matter::kSize});
  ask(board.favoured<Rest>(strip), {Matter::kRestShape, Matter::kDots});
  ask(board.all<Head>(strip), {Matter::kHead});
  ask(board.all<RestSign>(strip), {Matter::kRest});
  ask(board.favoured<Head>(strip), {Matter::kAccidental});
  return questions;
}

bool inStrainedBar(const BoardView& board, const Question& question) {
  if (question.matter == Matter::kAccidental) return false;
  const Place& place = board.get(question.subject).place;
  const auto bar = barAt(board, place.frame, place.box.centre().x);
  return bar && !board.restingOn<BarMissesMeter>(bar).empty();
}

Testimony testimonyOf(const BoardView& board, const Question& question, double vouched) {
  const double lead = question.lead();
  const auto used = lead < kUnrivalled ? board.winner<PrintedValue>(valueOf(question.subject)) : Ref<PrintedValue>();
  const bool read = used && std::ranges::any_of(board.restingOn<BarReading>(used), &Ref<BarReading>::accepted);
  if (!read || inStrainedBar(board, question)) return {question.answer(), lead};
  return {answerOf(question.matter, used.hypothesis()), lead + vouched};
}

std::vector<Ref<CloseCall>> closeCallsIn(const BoardView& board, HypothesisId strip) {
  std::vector<Ref<CloseCall>> calls;
  for (const HypothesisId id : board.dependents(strip))
    if (const auto call = board.get<CloseCall>(id)) calls.push_back(call);
  return calls;
}

MatterWeights::MatterWeights(const Settings& settings, const std::string& table) {
  for (std::size_t i = 0; const char* matter : enumNames(Matter{})) {
    const std::string key = table + "." + matter;
    weights_.at(i++) = settings.has(key) ? settings.number(key) : 0;
  }
}

}  // namespace tafel

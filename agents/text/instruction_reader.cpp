#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/text/letters.hpp"
#include "knowledge/text/lexicon.hpp"
#include "knowledge/text/parameters.hpp"

namespace tafel {
namespace {

/// Musical terms near a staff are meant for the player. What the lexicon does not know is dropped, unless it is
/// clearly legible and stands among terms.
class InstructionReader : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "instructions",
            .summary = "finds tempo and expression words and metronome marks among the letters",
            .wakes = {on<TextLine>()},
            .reads = kinds<Strip, TextLine>(),
            .posts = kinds<Instruction>(),
            .runs_on_losers = true,
            .uses = textParameters(),
            .parameters = {
                {"known",
                 {1, -1.5, 7, 4},
                 unit::rampOver("letters"),
                 "Weighs an instruction by the letters of its terms, less two for each that was corrected."},
                {"other_words",
                 {0.3, 0, 0.8, -6},
                 unit::rampOver("share"),
                 "Weighs an instruction by the share of its letters that are in no term."},
                {"far_from_staff",
                 {5, 0, 10, -6},
                 unit::rampOver("staff spaces"),
                 "Weighs an instruction by its distance from the staff."},
                {"metronome", 5, unit::kLogOdds, "Speaks for a metronome mark."},
                {"footnote", -8, unit::kLogOdds, "Counts against a long line under the last system of a page."},
                {"imprint", -6, unit::kLogOdds, "Counts against words that read like a publisher's imprint."},
            }};
  }

  struct Weights {
    Ramp known;
    Ramp other_words;
    Ramp far_from_staff;
    double metronome;
    double footnote;
    double imprint;
  };

  explicit InstructionReader(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
  text::Lexicon lexicon_;
};

using text::Term;
using text::TermClass;

constexpr double kClearlyLegible = 0.88;
constexpr double kSureFigures = 0.95;
constexpr int kSlowest = 20;
constexpr int kFastest = 320;
constexpr std::size_t kLongestAside = 4;  // words; more under a page's last system are a footnote

bool instructs(const Term& term) {
  return term.is(TermClass::kTempo) || term.is(TermClass::kExpression) || term.is(TermClass::kSection) ||
         term.is(TermClass::kOssia);
}

bool isKnown(const Term& term) { return instructs(term) || term.is(TermClass::kLink); }

bool isClearWord(const Term& term) {
  const std::string_view bare = text::withoutPunctuation(term.word.text);
  const bool only_letters = std::ssize(term.letters) == text::characterCount(bare);
  return term.word.confidence >= kClearlyLegible && term.letters.size() >= 3 && only_letters &&
         !term.is(TermClass::kSign);
}

/// The words worth writing. A lone letter is as likely a misread dynamic or fingering, unless a term goes with it.
std::vector<Term> wording(std::vector<Term> terms) {
  const bool numbered = std::ranges::any_of(terms, [](const Term& term) { return term.is(TermClass::kSection); });
  std::erase_if(terms, [&](const Term& term) {
    return !isKnown(term) && !isClearWord(term) && !(numbered && text::leadingNumber(term.word.text) > 0);
  });
  const auto is_stray = [&](const Term& term, const Term& neighbour) {
    return term.letters.size() == 1 && !neighbour.is(TermClass::kTempo) && !numbered;
  };
  while (terms.size() > 1 && is_stray(terms.front(), terms[1]) && terms.front().letters != U"e")
    terms.erase(terms.begin());
  while (terms.size() > 1 && is_stray(terms.back(), terms[terms.size() - 2])) terms.pop_back();
  return terms;
}

bool isOnMetronome(int rate) {
  const int step = rate <= 60 ? 2 : rate <= 72 ? 3 : rate <= 120 ? 4 : rate <= 144 ? 6 : 8;
  return rate >= 40 && rate <= 208 && rate % step == 0;
}

/// A doubtful rate that is neither round nor a notch of Maelzel's metronome is one, if a look-alike figure makes it so.
int rateOf(const PrintedWord& word) {
  const int read = text::leadingNumber(word.text);
  if (word.confidence > kSureFigures || read % 5 == 0 || isOnMetronome(read)) return read;
  for (const std::string_view slip : {"41", "71", "83", "38", "53", "86"})
    for (std::size_t at = 0; at < word.text.size(); ++at) {
      std::string mended = word.text;
      if (mended[at] == slip[0]) mended[at] = slip[1];
      if (const int rate = text::leadingNumber(mended); isOnMetronome(rate)) return rate;
    }
  return read;
}

/// Takes a metronome mark off the end of the terms.
void takeMetronome(const TextLine& line, std::vector<Term>& terms, Instruction& instruction) {
  const auto equals = std::ranges::find(terms, "=", [](const Term& term) { return term.word.text; });
  if (!line.beat || equals == terms.end()) return;
  const int per_minute = equals + 1 == terms.end() ? 0 : rateOf((equals + 1)->word);
  if (per_minute >= kSlowest && per_minute <= kFastest) {
    instruction.beat = line.beat;
    instruction.per_minute = per_minute;
  }
  terms.erase(equals, terms.end());
}

InstructionKind kindOf(const std::vector<Term>& terms, const Instruction& instruction) {
  const auto has = [&](TermClass wanted) {
    return std::ranges::any_of(terms, [&](const Term& term) { return term.is(wanted); });
  };
  if (has(TermClass::kOssia)) return InstructionKind::kOssia;
  if (instruction.beat) return InstructionKind::kTempo;
  if (has(TermClass::kSection)) return InstructionKind::kSection;
  const bool heads = instruction.above && has(TermClass::kTempo) && text::startsWithCapital(instruction.text);
  return heads ? InstructionKind::kTempo : InstructionKind::kExpression;
}

/// Words between a piano's staves go under the upper one. Any others go with the staff that they are nearest to.
void place(const Strip& strip, double y, Instruction& instruction) {
  instruction.staff = nearestStaff(strip, y);
  instruction.above = y < strip.staves[instruction.staff].middle;
  if (instruction.above && instruction.staff > 0 && instruction.staff + 1 == std::ssize(strip.staves)) {
    --instruction.staff;
    instruction.above = false;
  }
}

double termLetters(const std::vector<Term>& terms) {
  double letters = 0;
  for (const Term& term : terms)
    if (isKnown(term)) letters += static_cast<double>(term.letters.size()) - 2 * term.slips;
  return letters;
}

double unknownShare(const std::vector<Term>& terms) {
  std::size_t unknown = 0, all = 0;
  for (const Term& term : terms) {
    all += term.letters.size();
    unknown += term.classes.empty() ? term.letters.size() : 0;
  }
  return all == 0 ? 0 : static_cast<double>(unknown) / static_cast<double>(all);
}

InstructionReader::InstructionReader(const Settings& settings)
    : weights_{.known = {settings, "known"},
               .other_words = {settings, "other_words"},
               .far_from_staff = {settings, "far_from_staff"},
               .metronome = settings.number("metronome"),
               .footnote = settings.number("footnote"),
               .imprint = settings.number("imprint")},
      lexicon_(settings.file("terms")) {}

void InstructionReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto line = board.get<TextLine>(focus);
  const auto strip = board.get<Strip>(line.frame());
  Instruction instruction;
  std::vector<Term> terms = lexicon_.termsOf(*line);
  takeMetronome(*line, terms, instruction);
  const std::vector<Term> kept = std::ranges::any_of(terms, instructs) ? wording(terms) : std::vector<Term>();
  if (kept.empty() && !instruction.beat) return;

  Box box = line.box();
  if (!kept.empty()) box.left = kept.front().word.left;
  if (!instruction.beat) box.right = std::max(box.left, kept.back().word.right);
  for (const Term& term : kept) instruction.text += (instruction.text.empty() ? "" : " ") + term.word.text;
  if (instruction.text.ends_with(',')) instruction.text.back() = '.';
  const double y = box.centre().y;
  place(*strip, y, instruction);
  instruction.kind = kindOf(kept, instruction);
  if (line.box().right < strip->left && instruction.kind != InstructionKind::kOssia) {
    if (instruction.kind == InstructionKind::kExpression) return;  // the "Forte" of an instrument's name
    instruction.staff = 0;
    instruction.above = true;
  }

  const Draft draft = out.post(instruction, {strip, box}).restsOn(line).claims(purposeOf(line));
  const auto weigh = [&](const char* name, double odds) {
    if (odds != 0) draft.evidence(name, rounded(odds));
  };
  weigh("musical-terms", weights_.known(termLetters(kept)));
  weigh("other-words", kept.empty() ? 0 : weights_.other_words(unknownShare(terms)));
  weigh("metronome-mark", instruction.beat ? weights_.metronome : 0);
  weigh("far-from-staff", weights_.far_from_staff(std::abs(y - strip->staves[nearestStaff(*strip, y)].middle) - 2));
  const bool at_foot = !strip->below && y > strip->staves.back().bottom() + 2;
  weigh("footnote", at_foot && terms.size() > kLongestAside ? weights_.footnote : 0);
  const auto publishers = [](const Term& term) { return term.is(TermClass::kImprint) && term.letters.size() > 2; };
  weigh("imprint", std::ranges::any_of(terms, publishers) ? weights_.imprint : 0);
}

}  // namespace

Catalog::Entry instructionReaderSource() { return Catalog::entryFor<InstructionReader>(); }

}  // namespace tafel

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/text/letters.hpp"
#include "knowledge/text/lexicon.hpp"
#include "knowledge/text/parameters.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/form.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel {
namespace {

/// Segno and coda signs, and the words that send the player to them, to the start or home. They come in pairs, and
/// stand at bar lines.
class JumpReader : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "jumps",
            .summary = "reads segno, coda, D.C., D.S. and Fine",
            .wakes = {on<Bar>(kOnStatus), on<TextLine>(), on<MarkSign>()},
            .scope = Scope::kPiece,
            .reads = kinds<Strip, Bar, TextLine, MarkSign>(),
            .posts = kinds<JumpMark>(),
            .uses = textParameters(),
            .parameters = {
                {"words", 6, unit::kLogOdds,
                 "Words spell a jump; this must exceed what the same line gets as an instruction."},
                {"sign", {-2, -4, 6, 1}, unit::rampOver("log-odds"), "Goes by the belief in a segno or coda sign."},
                {"answered", 4, unit::kLogOdds, "Other words or signs refer to this one."},
                {"lone_coda", -3, unit::kLogOdds, "Nothing refers to a coda sign, which may be a pedal's star."},
                {"at_bar_line",
                 {2.5, 0.5, 8, -3},
                 unit::rampOver("staff spaces"),
                 "Goes by the distance of a sign or a \"Fine\" from the bar line."},
                {"not_above", -2.5, unit::kLogOdds, "A sign stands within or under the system."},
                {"double_bar", 1, unit::kLogOdds, "The jump stands at a double bar."},
            }};
  }

  struct Weights {
    double words;
    Ramp sign;
    double answered;
    double lone_coda;
    Ramp at_bar_line;
    double not_above;
    double double_bar;
  };

  explicit JumpReader(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
  text::Lexicon lexicon_;
};

using text::Term;
using text::TermClass;

constexpr double kDoubleBarPull = 8;  // spaces by which words may lie further from a double bar than from a single one

/// A bar line, by the bar of the piece that follows it.
struct Boundary {
  int next = 0;
  double distance = 0;
  bool double_bar = false;
};

struct Cue {
  JumpKind kind = JumpKind::kSegno;
  const Hypothesis* seen = nullptr;
  Boundary at;
  std::string text;
};

class Boundaries {
 public:
  explicit Boundaries(const BoardView& board) : bars_(barsInOrder(board)) {}

  /// The line that a box stands nearest to. Only a sign may stand at the start of a system.
  std::optional<Boundary> nearest(const Place& place, bool sign) const {
    std::optional<Boundary> best;
    const auto cost = [&](const Boundary& line) {
      return line.distance - (line.double_bar ? kDoubleBarPull / (sign ? 4 : 1) : 0);
    };
    const auto consider = [&](const Boundary& line) { best = best && cost(*best) <= cost(line) ? best : line; };
    for (int i = 0; i < std::ssize(bars_); ++i) {
      if (bars_[i].frame() != place.frame) continue;
      const Bar& bar = *bars_[i];
      if (sign && !best) consider({i, std::max(0.0, place.box.centre().x - (bar.left + bar.right) / 2 - 2), false});
      consider({i + 1, std::abs(bar.right - (sign ? place.box.centre().x : place.box.right)),
                bar.closes != BarKind::kSingle});
    }
    return best;
  }

  /// Null before the first bar and after the last.
  Ref<Bar> barOf(const Cue& cue) const {
    const int index = cue.at.next - (cue.kind == JumpKind::kSegno || cue.kind == JumpKind::kCoda ? 0 : 1);
    return index >= 0 && index < std::ssize(bars_) ? bars_[index] : Ref<Bar>();
  }

 private:
  std::vector<Ref<Bar>> bars_;
};

std::optional<JumpKind> kindOfWords(const std::vector<Term>& terms) {
  std::u32string words = U" ";
  for (const Term& term : terms) words += term.letters.empty() ? U"" : term.letters + U" ";
  const auto says = [&](std::initializer_list<std::u32string_view> phrases) {
    return std::ranges::any_of(phrases,
                               [&](std::u32string_view phrase) { return words.find(phrase) != std::u32string::npos; });
  };
  // Two bare letters may be anything, so they count only as capitals.
  const bool capitals = std::ranges::any_of(terms, [](const Term& term) {
    return term.letters.size() <= 2 && text::withoutPunctuation(term.word.text).starts_with('D');
  });
  if (says({U" dal segno "}) || (capitals && says({U" d s ", U" ds "}))) return JumpKind::kDalSegno;
  if (says({U" da capo "}) || (capitals && says({U" d c ", U" dc "}))) return JumpKind::kDaCapo;
  if (says({U" to coda ", U" al coda "})) return JumpKind::kToCoda;
  if (words == U" coda ") return JumpKind::kCoda;
  if ((words == U" fine " || words == U" fin ") &&
      (terms.front().slips == 0 || text::startsWithCapital(terms.front().word.text)))
    return JumpKind::kFine;
  return std::nullopt;
}

std::string wording(const std::vector<Term>& terms) {
  std::string words;
  for (const Term& term : terms) {
    const std::u32string& letters = term.letters;
    if (words.empty() && letters.starts_with(U'i')) continue;  // the numeral of "Menuetto I D.C."
    const bool second = words.ends_with("D.") && (letters == U"c" || letters == U"s");
    if (second) words += letters == U"c" ? "C." : "S.";
    const std::string word = letters == U"d"                                     ? "D."
                             : letters == U"dc"                                  ? "D.C."
                             : letters == U"ds"                                  ? "D.S."
                             : term.classes.empty() || term.is(TermClass::kSign) ? ""
                                                                                 : term.word.text;
    if (!word.empty()) words += (words.empty() ? "" : " ") + word;
  }
  return words;
}

std::vector<Cue> cuesOf(const BoardView& board, const Boundaries& boundaries, const text::Lexicon& lexicon) {
  std::vector<Cue> cues;
  for (const Ref<TextLine>& line : board.all<TextLine>()) {
    const std::vector<Term> terms = lexicon.termsOf(*line);
    const std::optional<JumpKind> kind = kindOfWords(terms);
    if (!kind) continue;
    const Box start{line.box().left, line.box().top, line.box().left, line.box().bottom};
    const bool heads = kind == JumpKind::kCoda;
    if (const auto at = boundaries.nearest(heads ? Place{line.frame(), start} : line.place(), heads))
      cues.push_back({*kind, &line.hypothesis(), *at, wording(terms)});
  }
  for (const Ref<MarkSign>& sign : board.all<MarkSign>()) {
    if ((sign->kind != "segno" && sign->kind != "coda") || sign.belief() < -2) continue;
    const JumpKind kind = sign->kind == "segno" ? JumpKind::kSegno : JumpKind::kCoda;
    if (const auto at = boundaries.nearest(sign.place(), true)) cues.push_back({kind, &sign.hypothesis(), *at, ""});
  }
  std::ranges::stable_sort(cues, {}, [](const Cue& cue) { return cue.at.next; });
  return cues;
}

bool isClear(const Cue& cue) { return !cue.text.empty() || cue.seen->belief > 1; }

/// Of two coda signs the first sends to the second. A segno at a closing double bar sends back to an earlier one.
void pairSigns(std::vector<Cue>& cues) {
  const std::vector<Cue> printed = cues;
  for (Cue& cue : cues) {
    const auto twin = [&](int side) {
      return std::ranges::any_of(printed, [&](const Cue& other) {
        const bool sends = side < 0 && other.kind == JumpKind::kToCoda && cue.kind == JumpKind::kCoda;
        return (other.kind == cue.kind || sends) && isClear(other) && (other.at.next - cue.at.next) * side > 0;
      });
    };
    if (!cue.text.empty()) continue;
    if (cue.kind == JumpKind::kCoda && twin(1) && !twin(-1)) cue.kind = JumpKind::kToCoda;
    if (cue.kind == JumpKind::kSegno && twin(-1) && cue.at.double_bar) cue.kind = JumpKind::kDalSegno;
  }
}

bool returns(const Cue& cue) { return cue.kind == JumpKind::kDaCapo || cue.kind == JumpKind::kDalSegno; }

bool belongTogether(const Cue& early, const Cue& late, const std::vector<Cue>& cues) {
  if (early.at.next >= late.at.next) return false;
  if (early.kind == JumpKind::kSegno) return late.kind == JumpKind::kDalSegno;
  if (early.kind == JumpKind::kFine) return returns(late);
  // Only a player who was sent back leaves for the coda.
  return early.kind == JumpKind::kToCoda && late.kind == JumpKind::kCoda &&
         std::ranges::any_of(cues, [&](const Cue& other) {
           return returns(other) && early.at.next < other.at.next && other.at.next <= late.at.next;
         });
}

/// The nearest clear cue that refers to this one, or that this one refers to.
const Cue* answerTo(const Cue& cue, const std::vector<Cue>& cues) {
  const Cue* nearest = nullptr;
  for (const Cue& other : cues)
    if (isClear(other) && (belongTogether(cue, other, cues) || belongTogether(other, cue, cues)) &&
        (nearest == nullptr || std::abs(other.at.next - cue.at.next) < std::abs(nearest->at.next - cue.at.next)))
      nearest = &other;
  return nearest;
}

JumpReader::JumpReader(const Settings& settings)
    : weights_{.words = settings.number("words"),
               .sign = {settings, "sign"},
               .answered = settings.number("answered"),
               .lone_coda = settings.number("lone_coda"),
               .at_bar_line = {settings, "at_bar_line"},
               .not_above = settings.number("not_above"),
               .double_bar = settings.number("double_bar")},
      lexicon_(settings.file("terms")) {}

void JumpReader::run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const {
  const Boundaries boundaries(board);
  std::vector<Cue> cues = cuesOf(board, boundaries, lexicon_);
  pairSigns(cues);
  for (const Cue& cue : cues) {
    const Ref<Bar> bar = boundaries.barOf(cue);
    const Cue* answer = answerTo(cue, cues);
    const bool words = !cue.text.empty();
    // "Coda" only names a section unless something sends the player there.
    if (!bar || (words && cue.kind == JumpKind::kCoda && answer == nullptr)) continue;
    const Draft draft = out.post(JumpMark{cue.kind, bar, cue.text}, cue.seen->place).restsOn(bar).restsOn(cue.seen->id);
    draft.claims({"jump", bar, {static_cast<int>(cue.kind)}}).claims(purposeOf(cue.seen->id));
    draft.evidence(words ? "words" : "sign", words ? weights_.words : rounded(weights_.sign(cue.seen->belief)),
                   cue.seen->id);
    if (answer != nullptr) draft.evidence("answered", weights_.answered, answer->seen->id);
    const bool coda = cue.kind == JumpKind::kCoda || cue.kind == JumpKind::kToCoda;
    if (answer == nullptr && coda && !words) draft.evidence("lone-coda-sign", weights_.lone_coda);
    // A jump has one target, so the signs that it might mean are rivals.
    if (answer != nullptr && !words) draft.claims({"answer", answer->seen->id, {static_cast<int>(cue.kind)}});
    if (!words && cue.seen->place.box.top > board.get<Strip>(bar.frame())->staves.front().middle)
      draft.evidence("not-above-the-system", weights_.not_above);
    if (!words || cue.kind == JumpKind::kFine)
      draft.evidence("at-bar-line", rounded(weights_.at_bar_line(cue.at.distance)));
    if (cue.at.double_bar) draft.evidence("double-bar", weights_.double_bar);
  }
}

}  // namespace

Catalog::Entry jumpReaderSource() { return Catalog::entryFor<JumpReader>(); }

}  // namespace tafel

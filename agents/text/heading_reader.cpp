#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/text/letters.hpp"
#include "knowledge/text/lexicon.hpp"
#include "knowledge/text/parameters.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel {
namespace {

/// The title is the largest line in the middle above a system, and the composer's name stands to the right.
class HeadingReader : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "headings",
        .summary = "finds the title and the composer above a system",
        .wakes = {on<TextLine>()},
        .scope = Scope::kFrame,
        .reads = kinds<Strip, TextLine>(),
        .posts = kinds<Heading>(),
        .uses = textParameters(),
        .parameters = {
            {"clear", {0.45, -6, 0.85, 1}, unit::rampOver("confidence"), "Weighs words by Tesseract's confidence."},
            {"prose", {9, 0, 14, -10}, unit::rampOver("words"), "Counts against a heading by the number of its words."},
            {"centred",
             {0.04, 2, 0.2, -6},
             unit::rampOver("share"),
             "Weighs a title by its distance from the system's middle, as a share of the width."},
            {"large", {1, -2, 4, 6}, unit::rampOver("staff spaces"), "Weighs a title by the height of its letters."},
            {"close_to_staff",
             {2.5, -8, 5.5, 0},
             unit::rampOver("staff spaces"),
             "Weighs a heading by its distance from the staff."},
            {"flush_right",
             {0.05, 2, 0.2, -4},
             unit::rampOver("share"),
             "Weighs a composer by the distance from the system's end, as a share of the width."},
            {"known_composer", 6, unit::kLogOdds, "A known name speaks for a composer, and against a title."},
            {"credited", 3, unit::kLogOdds, "Speaks for a composer after words such as 'by'."},
            {"no_name", -6, unit::kLogOdds, "Counts against a composer with figures, terms or small initials."},
            {"imprint", -4, unit::kLogOdds, "Counts against a heading that reads like a publisher's imprint."},
        }};
  }

  struct Weights {
    Ramp clear;
    Ramp prose;
    Ramp centred;
    Ramp large;
    Ramp close_to_staff;
    Ramp flush_right;
    double known_composer;
    double credited;
    double no_name;
    double imprint;
  };

  explicit HeadingReader(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
  text::Lexicon lexicon_;
};

using text::Term;
using text::TermClass;

constexpr double kJunkHeading = 0.3;  // the confidence of what Tesseract makes of an ornament

constexpr double kNextLineOfText = 2.5;  // staff spaces

bool any(const std::vector<Term>& terms, TermClass wanted) {
  return std::ranges::any_of(terms, [&](const Term& term) { return term.is(wanted) && term.slips < 2; });
}

/// Without the ornaments at its ends and its closing stop.
TextLine trimmed(TextLine line) {
  const auto is_junk = [](const PrintedWord& word) {
    return text::withoutPunctuation(word.text).empty() ||
           (word.confidence < kJunkHeading && text::folded(word.text).size() < 3);
  };
  while (!line.words.empty() && is_junk(line.words.back())) line.words.pop_back();
  while (!line.words.empty() && is_junk(line.words.front())) line.words.erase(line.words.begin());
  if (!line.words.empty() && (line.words.back().text.ends_with('.') || line.words.back().text.ends_with(',')))
    line.words.back().text.pop_back();
  return line;
}

/// A word that the lexicon knows is clear, however Tesseract doubts it.
double clarity(const std::vector<Term>& terms) {
  double sum = 0, letters = 0;
  for (const Term& term : terms) {
    const bool known = !term.classes.empty() && term.slips == 0 && term.letters.size() > 3;
    sum += (known ? 1 : term.word.confidence) * static_cast<double>(term.letters.size());
    letters += static_cast<double>(term.letters.size());
  }
  return letters < 3 ? 0 : sum / letters;
}

/// What follows words such as "Composed by", up to an opus number or dates.
TextLine nameIn(TextLine line, const text::Lexicon& lexicon) {
  const auto is = [&](const PrintedWord& word, TermClass wanted) { return any(lexicon.termsOf({{word}}), wanted); };
  while (!line.words.empty() && is(line.words.front(), TermClass::kCredit)) line.words.erase(line.words.begin());
  const auto end = std::ranges::find_if(line.words, [&](const PrintedWord& word) {
    return is(word, TermClass::kImprint) || word.text.find_first_of("0123456789") != std::string::npos;
  });
  line.words.erase(end, line.words.end());
  return trimmed(std::move(line));
}

bool looksLikeName(const TextLine& name, const std::vector<Term>& terms) {
  return name.words.size() <= 5 && text::startsWithCapital(name.words.front().text) &&
         text::startsWithCapital(name.words.back().text) && !any(terms, TermClass::kTempo) &&
         !any(terms, TermClass::kExpression) && !any(terms, TermClass::kSection) && !any(terms, TermClass::kJump);
}

struct Judge {
  const Ref<Strip>& strip;
  const std::vector<Ref<TextLine>>& lines;
  const text::Lexicon& lexicon;
  const HeadingReader::Weights& weights;
  Proposals& out;

  double shareOfWidth(double distance) const { return std::abs(distance) / (strip->right - strip->left); }

  Draft post(const Ref<TextLine>& line, HeadingKind kind, const TextLine& words) const {
    return out.post(Heading{kind, words.text()}, line.place())
        .restsOn(line)
        .claims(purposeOf(line))
        .claims(headingOf(strip, kind))
        .evidence("clear", rounded(weights.clear(clarity(lexicon.termsOf(words)))))
        .evidence("prose", rounded(weights.prose(static_cast<double>(line->words.size()))));
  }

  void asTitle(const Ref<TextLine>& line) const {
    const TextLine title = trimmed(*line);
    const std::vector<Term> terms = lexicon.termsOf(title);
    if (title.words.empty() || line->beat) return;
    // The system may be indented, and the title centred on the page.
    const double offset = line.box().centre().x - (strip->left + strip->right) / 2;
    const double off_centre = shareOfWidth(offset < 0 ? std::min(0.0, offset + 4) : offset);
    const Draft draft = post(line, HeadingKind::kTitle, title);
    draft.evidence("centred", rounded(weights.centred(off_centre)))
        .evidence("large", rounded(weights.large(line->letter_height)))
        .evidence("close-to-staff",
                  rounded(weights.close_to_staff(strip->staves.front().top() - line.box().centre().y)));
    if (any(terms, TermClass::kComposer)) draft.evidence("names-a-composer", -weights.known_composer);
    if (terms.front().is(TermClass::kImprint)) draft.evidence("imprint", weights.imprint);
  }

  void asComposer(const Ref<TextLine>& line) const {
    const TextLine name = nameIn(*line, lexicon);
    if (name.words.empty()) return;
    const std::vector<Term> terms = lexicon.termsOf(name);
    const Draft draft = post(line, HeadingKind::kComposer, name);
    draft.evidence("flush-right", rounded(weights.flush_right(shareOfWidth(line.box().right - strip->right))));
    if (any(terms, TermClass::kComposer)) draft.evidence("known-composer", weights.known_composer);
    if (!looksLikeName(name, terms)) draft.evidence("no-name", weights.no_name);
    for (const Ref<TextLine>& other : lines) {
      const bool leads = other == line || (other.box().top < line.box().top &&
                                           other.box().grown(0, kNextLineOfText).overlaps(line.box()));
      if (!leads || !lexicon.termsOf(*other).front().is(TermClass::kCredit)) continue;
      draft.evidence("credited", weights.credited, other);
      break;
    }
  }
};

HeadingReader::HeadingReader(const Settings& settings)
    : weights_{.clear = {settings, "clear"},
               .prose = {settings, "prose"},
               .centred = {settings, "centred"},
               .large = {settings, "large"},
               .close_to_staff = {settings, "close_to_staff"},
               .flush_right = {settings, "flush_right"},
               .known_composer = settings.number("known_composer"),
               .credited = settings.number("credited"),
               .no_name = settings.number("no_name"),
               .imprint = settings.number("imprint")},
      lexicon_(settings.file("terms")) {}

void HeadingReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  std::vector<Ref<TextLine>> lines = board.all<TextLine>(strip);
  std::erase_if(lines, [&](const Ref<TextLine>& line) {
    return line->words.empty() || line.box().centre().y > strip->staves.front().top();
  });
  const Judge judge{strip, lines, lexicon_, weights_, out};
  for (const Ref<TextLine>& line : lines) {
    judge.asTitle(line);
    judge.asComposer(line);
  }
}

}  // namespace

Catalog::Entry headingReaderSource() { return Catalog::entryFor<HeadingReader>(); }

}  // namespace tafel

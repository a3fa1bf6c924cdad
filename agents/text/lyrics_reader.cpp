#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/text/letters.hpp"
#include "knowledge/text/lines_under.hpp"
#include "knowledge/vocabulary/form.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// A row of syllables under a singer's staff, each beneath a note, is sung.
class LyricsReader : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "lyrics",
            .summary = "sets the syllables under a singer's staff to its notes",
            .wakes = {on<TextLine>(), on<StaffPlayer>(kOnStatus), on<Chord>(kOnStatus)},
            .timing = Timing::kQuiescence,
            .scope = Scope::kFrame,
            .reads = kinds<Strip, TextLine, StaffPlayer, Chord>(),
            .posts = kinds<Lyrics>(),
            .parameters = {
                {"syllables",
                 {1, 0.5, 6, 6},
                 unit::rampOver("syllables"),
                 "Weighs a verse by the number of its syllables."},
                {"under_notes",
                 {0.4, -5, 0.9, 0},
                 unit::rampOver("share"),
                 "Weighs a verse by the share of its syllables that stand under a note."},
                {"far_from_staff",
                 {5, 0, 9, -8},
                 unit::rampOver("staff spaces"),
                 "Weighs a verse by its distance from the staff or the verse above."},
                {"clear", {0.3, -5, 0.7, 0}, unit::rampOver("confidence"), "Weighs words by Tesseract's confidence."},
            }};
  }

  struct Weights {
    Ramp syllables;
    Ramp under_notes;
    Ramp far_from_staff;
    Ramp clear;
  };

  explicit LyricsReader(const Settings& settings);
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

constexpr double kReach = 2.5;  // from a syllable to its note
constexpr double kVerseStep = 1.2;
constexpr double kJunk = 0.15;

constexpr double kFirstLetter = 0.7;        // staff spaces to its middle
constexpr double kCostOfLeftAligned = 0.2;  // staff spaces

struct PrintedSyllable {
  std::string text;
  double left = 0;
  double right = 0;
  double confidence = 0;
  bool hyphen = false;
};

/// Old French plates set their hyphens on the base line.
std::string withPlainHyphens(std::string word) {
  for (const std::string_view dash : {"_", "~", "—", "–"})
    for (std::size_t at = 0; (at = word.find(dash, at)) != std::string::npos;) word.replace(at, dash.size(), "-");
  return word;
}

std::vector<PrintedSyllable> syllablesOf(const TextLine& line) {
  std::vector<PrintedSyllable> syllables;
  for (const PrintedWord& word : line.words) {
    const std::string letters = withPlainHyphens(word.text);
    const double step = (word.right - word.left) / static_cast<double>(letters.size());
    for (std::size_t from = 0; from < letters.size();) {
      const std::size_t to = std::min(letters.find('-', from), letters.size());
      const std::string part = letters.substr(from, to - from);
      if (!text::folded(part).empty() && (word.confidence > kJunk || part.size() > 2))
        syllables.push_back({part, word.left + step * static_cast<double>(from),
                             word.left + step * static_cast<double>(to), word.confidence});
      // After a stop or a comma, a dash holds the syllable over more notes.
      if (to < letters.size() && !syllables.empty())
        syllables.back().hyphen =
            std::string_view(".,;:!?").find(syllables.back().text.back()) == std::string_view::npos;
      from = to + 1;
    }
  }
  return syllables;
}

/// A syllable is centred under its note, or begins there if it is held.
double distance(const PrintedSyllable& syllable, double x) {
  return std::min(std::abs((syllable.left + syllable.right) / 2 - x),
                  std::abs(syllable.left + kFirstLetter - x) + kCostOfLeftAligned);
}

/// Pairs syllables and chords in order, as closely as can be. A syllable that is left over joins the one before.
std::vector<SungSyllable> sungTo(const std::vector<PrintedSyllable>& syllables, const std::vector<Ref<Chord>>& chords) {
  std::vector<std::vector<double>> gain(syllables.size() + 1, std::vector<double>(chords.size() + 1));
  const auto paired = [&](std::size_t s, std::size_t c) {
    return gain[s + 1][c + 1] + kReach - distance(syllables[s], chords[c]->x);
  };
  for (std::size_t s = syllables.size(); s-- > 0;)
    for (std::size_t c = chords.size(); c-- > 0;) gain[s][c] = std::max({gain[s + 1][c], gain[s][c + 1], paired(s, c)});
  std::vector<SungSyllable> sung;
  for (std::size_t s = 0, c = 0; s < syllables.size(); ++s) {
    while (c < chords.size() && gain[s][c] > gain[s + 1][c] && gain[s][c] > paired(s, c)) ++c;
    if (c < chords.size() && gain[s][c] <= paired(s, c)) {
      sung.push_back({chords[c++], syllables[s].text, syllables[s].hyphen});
    } else if (!sung.empty()) {
      sung.back().text += (sung.back().hyphen ? "" : " ") + syllables[s].text;
      sung.back().hyphen = syllables[s].hyphen;
    }
  }
  return sung;
}

std::vector<Ref<Chord>> chordsOn(const BoardView& board, HypothesisId strip, int staff) {
  std::vector<Ref<Chord>> chords = board.accepted<Chord>(strip);
  std::erase_if(chords, [&](const Ref<Chord>& chord) { return chord->staff != staff; });
  std::ranges::stable_sort(chords, {}, [](const Ref<Chord>& chord) { return chord->x; });
  return chords;
}

void readVerses(const BoardView& board, const Ref<Strip>& strip, int staff, const LyricsReader::Weights& weights,
                Proposals& out) {
  const std::vector<Ref<Chord>> chords = chordsOn(board, strip, staff);
  int verses = 0;
  double row = strip->staves[staff].bottom();
  for (const Ref<TextLine>& line : linesUnder(board, strip, staff)) {
    const std::vector<PrintedSyllable> syllables = syllablesOf(*line);
    const std::vector<SungSyllable> sung = sungTo(syllables, chords);
    if (sung.empty()) continue;
    const double y = line.box().centre().y, count = static_cast<double>(syllables.size());
    const bool new_verse = verses == 0 || y > row + kVerseStep;
    double confidence = 0;
    for (const PrintedSyllable& syllable : syllables) confidence += syllable.confidence / count;
    out.post(Lyrics{new_verse ? verses : verses - 1, sung}, line.place())
        .restsOn(line)
        .claims(purposeOf(line))
        .evidence("syllables", rounded(weights.syllables(count)))
        .evidence("under-notes", rounded(weights.under_notes(static_cast<double>(sung.size()) / count)))
        .evidence("far-from-staff", rounded(weights.far_from_staff(y - row)))
        .evidence("clear", rounded(weights.clear(confidence)));
    // A word or two may be an instruction, which begins no verse.
    if (new_verse && sung.size() > 2) {
      ++verses;
      row = y;
    }
  }
}

LyricsReader::LyricsReader(const Settings& settings)
    : weights_{.syllables = {settings, "syllables"},
               .under_notes = {settings, "under_notes"},
               .far_from_staff = {settings, "far_from_staff"},
               .clear = {settings, "clear"}} {}

std::vector<HypothesisId> LyricsReader::foci(const BoardView& board, const Hypothesis& changed, Scope scope) const {
  const Ref<StaffPlayer> role(changed);
  return role ? role->strips : KnowledgeSource::foci(board, changed, scope);
}

void LyricsReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  for (int staff = 0; staff < std::ssize(strip->staves); ++staff)
    if (strip->staves.size() == 1 || playerOf(board, strip, staff) == Player::kSolo)
      readVerses(board, strip, staff, weights_, out);
}

}  // namespace

Catalog::Entry lyricsReaderSource() { return Catalog::entryFor<LyricsReader>(); }

}  // namespace tafel

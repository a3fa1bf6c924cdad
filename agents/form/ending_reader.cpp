#include <map>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/sightings.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/form.hpp"
#include "knowledge/vocabulary/text.hpp"

namespace tafel {
namespace {

/// A bracket that begins at a bar line is a first ending if it leads to a repeat sign, and a later one if it follows
/// one.
class EndingReader : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "endings",
        .summary = "reads first and second endings from brackets and repeat signs",
        .wakes = {on<Bar>(kOnStatus), on<Bracket>(kOnStatus), on<TextLine>(kOnStatus)},
        .scope = Scope::kPiece,
        .reads = kinds<Bar, Bracket, Digit, TextLine, Head, RestSign>(),
        .posts = kinds<Volta>(),
        .parameters = {
            {"prior", -3, unit::kLogOdds, "The prior that a bracket marks an ending."},
            {"hook_at_bar_line",
             {0.8, 2, 2.5, -1},
             unit::rampOver("staff spaces"),
             "Goes by the distance of the bracket's hook from the bar line."},
            {"at_repeat", 3, unit::kLogOdds, "The ending closes with a repeat sign, or follows one."},
            {"figure", 2, unit::kLogOdds, "The bracket's figure names this pass; it counts as much against any other."},
            {"partner", 2.5, unit::kLogOdds, "Another ending comes straight before or after."},
        }};
  }

  struct Weights {
    double prior;
    Ramp hook_at_bar_line;
    double at_repeat;
    double figure;
    double partner;
  };

  explicit EndingReader(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

constexpr double kFurthestHook = 2.5;
constexpr double kShortest = 2.5;
constexpr int kMostBars = 16;

constexpr double kHookBeforeNote = 1.5;  // staff spaces
constexpr double kHookAtBarLine = 1.5;   // staff spaces
constexpr double kFigureTop = 0.3;       // staff spaces under the bracket
constexpr double kFigureBottom = 2.2;    // staff spaces under the bracket

/// A bracket from a hook at the start of a bar to the next such hook, or to its end.
struct Span {
  Ref<Bracket> bracket;
  double left = 0;
  double off_line = 0;
  int first = 0;  // bars of the piece
  int last = 0;
  bool closed = false;
  bool leaves_system = false;
};

/// How far a hook is from the start of a bar. A system's first bar begins anywhere among its signatures.
double offStart(const BoardView& board, const Ref<Bar>& bar, bool opens_system, double hook) {
  if (!opens_system || hook < bar->left) return std::abs(hook - bar->left);
  double first_note = bar->right;
  for (const Point note : clearNotesAndRests(board, bar.frame())) first_note = std::min(first_note, note.x);
  return std::max(0.0, hook - first_note + kHookBeforeNote);
}

std::vector<Span> spansOf(const BoardView& board, const std::vector<Ref<Bar>>& bars) {
  std::vector<Span> spans;
  for (int index = 0; index < std::ssize(bars); ++index) {
    const Ref<Bar>& bar = bars[index];
    const bool opens_system = index == 0 || bars[index - 1].frame() != bar.frame();
    Span span{.off_line = kFurthestHook, .first = index, .last = index};
    for (const Ref<Bracket>& bracket : board.accepted<Bracket>(bar.frame()))
      for (const double hook : bracket->hooks) {
        const double off = offStart(board, bar, opens_system, hook);
        if (off >= span.off_line || bracket.box().right < hook + kShortest) continue;
        span.bracket = bracket;
        span.left = hook;
        span.off_line = off;
      }
    if (!span.bracket) continue;
    const auto hook_at = [&](double x) {
      return std::ranges::any_of(span.bracket->hooks, [&](double hook) {
        return hook > span.left + kShortest && std::abs(hook - x) < kHookAtBarLine;
      });
    };
    const auto next_in_system = [&] {
      return span.last + 1 < std::ssize(bars) && bars[span.last + 1].frame() == bar.frame();
    };
    while (next_in_system() && !hook_at(bars[span.last]->right) && !endsRepeat(bars[span.last]->closes) &&
           span.bracket.box().right > bars[span.last + 1].box().centre().x)
      ++span.last;
    span.closed = hook_at(bars[span.last]->right) || hook_at(span.bracket.box().right);
    span.leaves_system = !next_in_system() && span.bracket.box().right > bars[span.last]->right - kFurthestHook;
    spans.push_back(span);
  }
  return spans;
}

/// A first ending goes on to its repeat sign, even if its bracket breaks off or goes on in the next system.
void extendToRepeat(Span& span, const std::vector<Ref<Bar>>& bars) {
  if (span.closed && !span.leaves_system) return;
  for (int last = span.last; last < std::ssize(bars) && last < span.first + kMostBars; ++last) {
    if (!span.leaves_system && last > span.last + 1) return;
    if (endsRepeat(bars[last]->closes)) span.last = last;
    if (bars[last]->closes != BarKind::kSingle) return;
  }
}

struct Label {
  std::vector<int> passes;
  HypothesisId witness;
};

/// The figures in the bracket's corner, as Tesseract or else the detector read them.
Label labelOf(const BoardView& board, const Span& span) {
  const double top = span.bracket.box().top;
  const Place corner{span.bracket.frame(), {span.left, top + kFigureTop, span.left + 3, top + kFigureBottom}};
  for (const Ref<TextLine>& line : board.accepted<TextLine>(corner)) {
    Label label{{}, line};
    for (const char figure : line->text())
      if (figure >= '1' && figure <= '9' && (label.passes.empty() || figure - '0' > label.passes.back()))
        label.passes.push_back(figure - '0');
    if (!label.passes.empty() && label.passes.back() <= 4) return label;
  }
  std::vector<Ref<Digit>> digits = board.favoured<Digit>(corner);
  std::erase_if(digits, [&](const Ref<Digit>& digit) {
    return digit->kind < "1" || digit->kind > "3" || !corner.box.contains(digit.box().centre());
  });
  if (digits.empty()) return {};
  const Ref<Digit> first = std::ranges::min(digits, {}, [](const Ref<Digit>& digit) { return digit.box().left; });
  return {{first->kind.front() - '0'}, first};
}

EndingReader::EndingReader(const Settings& settings)
    : weights_{.prior = settings.number("prior"),
               .hook_at_bar_line = {settings, "hook_at_bar_line"},
               .at_repeat = settings.number("at_repeat"),
               .figure = settings.number("figure"),
               .partner = settings.number("partner")} {}

void EndingReader::run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const {
  const std::vector<Ref<Bar>> bars = barsInOrder(board);
  std::vector<Span> spans = spansOf(board, bars);
  for (Span& span : spans)
    if (span.first == 0 || !endsRepeat(bars[span.first - 1]->closes)) extendToRepeat(span, bars);
  std::map<int, int> passes_before;  // by the bar after an ending
  for (const Span& span : spans) {
    const Label label = labelOf(board, span);
    const bool repeats = endsRepeat(bars[span.last]->closes);
    const auto propose = [&](std::vector<int> passes, bool at_repeat, bool partner) {
      const bool named = !label.passes.empty() && label.passes.front() == passes.front();
      if (named) passes = label.passes;
      passes_before[span.last + 1] = repeats && at_repeat ? passes.back() : std::max(1, passes_before[span.last + 1]);
      const Volta volta{{bars.begin() + span.first, bars.begin() + span.last + 1}, passes, !span.closed && !repeats};
      const Draft draft = out.post(volta, bars[span.first].place()).restsOn(span.bracket).restsOnAll(volta.bars);
      for (const HypothesisId bar : volta.bars) draft.claims({"ending", bar});
      draft.evidence("prior", weights_.prior)
          .evidence("hook-at-bar-line", rounded(weights_.hook_at_bar_line(span.off_line)), span.bracket);
      if (at_repeat) draft.evidence("at-repeat-sign", weights_.at_repeat);
      if (partner) draft.evidence("beside-another-ending", weights_.partner);
      if (label.witness) draft.evidence("figure", named ? weights_.figure : -weights_.figure, label.witness);
    };
    const auto before = passes_before.find(span.first);
    const bool after_repeat = span.first > 0 && endsRepeat(bars[span.first - 1]->closes);
    const bool followed = std::ranges::count(spans, span.last + 1, &Span::first) > 0;
    const bool double_bar = bars[span.last]->closes != BarKind::kSingle;
    if (before != passes_before.end() || after_repeat)
      propose({before == passes_before.end() ? 2 : before->second + 1}, after_repeat,
              before != passes_before.end() && bars[span.first - 1]->closes != BarKind::kSingle);
    if (before == passes_before.end() || !after_repeat) propose({1}, repeats, followed && double_bar);
  }
}

}  // namespace

Catalog::Entry endingReaderSource() { return Catalog::entryFor<EndingReader>(); }

}  // namespace tafel

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/sightings.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel {
namespace {

/// Cuts a system into bars at its bar lines. A stretch that holds only signatures, or nothing, belongs to the next bar.
class BarCutter : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "bars",
            .summary = "cuts a system into bars at its bar lines",
            .wakes = {on<BarLine>(kOnFavoured), on<Strokes>()},
            .scope = Scope::kFrame,
            .reads = kinds<Strip, BarLine, Head, RestSign, ClefGlyph, AccidentalSign, MeterSign>(),
            .posts = kinds<Bar>(),
            .parameters = {
                {"between_lines", 5, unit::kLogOdds, "The belief in a bar, whose real doubt lies in its bar lines."},
                {"narrowest_empty", 5, unit::kSpaces,
                 "A stretch with no note or rest is a bar only if it has this much room after its signatures."},
            }};
  }

  explicit BarCutter(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double between_lines_;
  double narrowest_empty_;
};

constexpr double kClearOfLine = 0.7;  // what is nearer to a line is the line's own ink, or a repeat's dots
constexpr double kNarrowestBar = 2.2;

template <class Sign>
double lastSignBefore(const BoardView& board, HypothesisId strip, double right) {
  double last = 0;
  for (const Ref<Sign>& sign : board.all<Sign>(strip))
    if (sign.evidence("detected") > 0 && sign.box().centre().x < right) last = std::max(last, sign.box().right);
  return last;
}

/// Where the last clef, key or time signature to the left ends.
double signaturesEnd(const BoardView& board, HypothesisId strip, double right) {
  return std::max({lastSignBefore<ClefGlyph>(board, strip, right), lastSignBefore<MeterSign>(board, strip, right),
                   lastSignBefore<AccidentalSign>(board, strip, right)});
}

BarCutter::BarCutter(const Settings& settings)
    : between_lines_(settings.number("between_lines")), narrowest_empty_(settings.number("narrowest_empty")) {}

void BarCutter::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  // The favoured lines, not the accepted ones: a bar would otherwise keep its own lines alive.
  std::vector<Ref<BarLine>> lines = board.favoured<BarLine>(strip);
  std::ranges::sort(lines, {}, [](const Ref<BarLine>& line) { return line->x; });
  const std::vector<Point> notes = clearNotesAndRests(board, strip);
  const auto holds_music = [&](double left, double right) {
    return right - left > kNarrowestBar && std::ranges::any_of(notes, [&](Point note) {
             return left + kClearOfLine < note.x && note.x < right - kClearOfLine;
           });
  };

  Bar bar{.left = rounded(strip->left)};
  Ref<BarLine> opening;
  const auto post = [&](const Ref<BarLine>& closing) {
    out.post(bar, {strip, {bar.left, 0, bar.right, strip->height}})
        .restsOn(strip)
        .restsOn(opening)
        .restsOn(closing)
        .evidence(closing ? "ends at a bar line" : "ends with the staves", between_lines_, closing);
  };
  for (const Ref<BarLine>& line : lines) {
    const double start = opening ? opening->x : bar.left;
    const double room = line->x - std::max(start, signaturesEnd(board, strip, line->x));
    const bool before_repeat = !opening && line->kind == BarKind::kRepeatStart;
    if (holds_music(start, line->x) || (room > narrowest_empty_ && !before_repeat)) {
      bar.right = line->x;
      bar.closes = line->kind;
      post(line);
      bar = {.left = line->x, .opens = line->kind};
    } else if (startsRepeat(line->kind)) {
      bar.opens = endsRepeat(bar.opens) ? BarKind::kRepeatBoth : BarKind::kRepeatStart;
    }
    opening = line;
  }
  if (holds_music(opening ? opening->x : bar.left, strip->right)) {
    bar.right = rounded(strip->right);
    bar.closed = false;
    post({});
  }
}

}  // namespace

Catalog::Entry barCutterSource() { return Catalog::entryFor<BarCutter>(); }

}  // namespace tafel

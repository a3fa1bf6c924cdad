#include <map>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/form.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/text.hpp"

namespace tafel {
namespace {

/// A new piece follows a final bar line, states its meter, and has an indent, a title or a tempo of its own. A coda, a
/// trio or a variation may look the same, but says what it is.
class MovementFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "movements",
            .summary = "finds where a new piece or movement begins",
            .wakes = {on<Bar>(kOnStatus), on<TimeSignature>(kOnFavoured), on<Heading>(kOnStatus),
                      on<Instruction>(kOnStatus), on<JumpMark>(kOnStatus), on<BarMeter>(kOnStatus)},
            .scope = Scope::kPiece,
            .reads = kinds<Strip, Bar, BarMeter, TimeSignature, Heading, Instruction, JumpMark>(),
            .posts = kinds<MovementStart>(),
            .parameters = {
                {"prior", -6, unit::kLogOdds, "The prior that a system starts a new piece."},
                {"after_final", 3.5, unit::kLogOdds, "The system before ends with a final bar line."},
                {"after_double", 0.5, unit::kLogOdds, "The system before ends with a double bar line."},
                {"after_repeat", 2, unit::kLogOdds, "The system before ends with a repeat sign."},
                {"after_single", -6, unit::kLogOdds, "The system before ends with any other line, or none."},
                {"time_signature", 3, unit::kLogOdds, "The system opens with a time signature."},
                {"no_time_signature", -4, unit::kLogOdds, "The system opens with no time signature."},
                {"announced", -6, unit::kLogOdds, "The system before ends with a courtesy time signature."},
                {"indent", {1.5, 0, 4, 3}, unit::rampOver("staff spaces"), "Goes by the system's indent."},
                {"title", 2, unit::kLogOdds, "A title stands over the system."},
                {"tempo", 1.5, unit::kLogOdds, "The system opens with a tempo."},
                {"same_meter", -3.5, unit::kLogOdds,
                 "The signature only restates the meter, and there is neither title nor tempo."},
                {"section", -9, unit::kLogOdds,
                 "The system opens with a word such as \"Coda\" or \"Trio\", or with a coda sign."},
                {"awaits_return", -4, unit::kLogOdds, "The system lies between a \"Fine\" and its D.C. or D.S."},
            }};
  }

  struct Weights {
    double prior;
    double after_final;
    double after_double;
    double after_repeat;
    double after_single;
    double time_signature;
    double no_time_signature;
    double announced;
    Ramp indent;
    double title;
    double tempo;
    double same_meter;
    double section;
    double awaits_return;
  };

  explicit MovementFinder(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

constexpr double kOpening = 25;  // spaces from the start of a system, in which its own words begin

/// In spaces, against the systems above and below it on its page, and along its staves, since the page may be skewed.
double indentOf(const std::vector<Ref<Strip>>& strips, std::size_t index) {
  const auto start = [](const Strip& strip) { return strip.toPage({strip.left, strip.staves.front().top()}); };
  const Strip& strip = *strips[index];
  const Point from = start(strip), to = strip.toPage({strip.right, strip.staves.front().top()});
  const double dx = to.x - from.x, dy = to.y - from.y;
  double indent = 0;
  for (const std::size_t other : {index - 1, index + 1}) {
    if (other >= strips.size() || strips[other]->page != strip.page || strips[other]->half != strip.half) continue;
    const Point beside = start(*strips[other]);
    const double share = ((from.x - beside.x) * dx + (from.y - beside.y) * dy) / (dx * dx + dy * dy);
    indent = std::max(indent, share * (strip.right - strip.left));
  }
  return indent;
}

Ref<TimeSignature> signatureIn(const BoardView& board, HypothesisId strip, double left, double right) {
  for (const Ref<TimeSignature>& signature : board.favoured<TimeSignature>(strip))
    if (left <= signature->x && signature->x < right) return signature;
  return {};
}

HypothesisId opensWith(const BoardView& board, const Ref<Strip>& strip, InstructionKind kind) {
  for (const Ref<Instruction>& said : board.all<Instruction>(strip)) {
    const bool heading = said.box().bottom < strip->staves.front().top();
    // A section's name may stand high and centred, where it is weak as an instruction.
    const bool names = kind == InstructionKind::kSection && said.evidence("musical-terms") > 0;
    if (said->kind == kind && ((names && heading) || (said.accepted() && said.box().left < strip->left + kOpening)))
      return said;
  }
  return {};
}

/// The accepted jumps of each bar of the piece.
class Jumps {
 public:
  Jumps(const BoardView& board, const std::vector<Ref<Bar>>& bars) : bars_(bars) {
    for (const Ref<JumpMark>& jump : board.accepted<JumpMark>()) by_bar_.emplace(indexOf(jump->bar), jump);
  }

  HypothesisId codaAt(HypothesisId bar) const {
    for (auto [it, end] = by_bar_.equal_range(indexOf(bar)); it != end; ++it)
      if (it->second->kind == JumpKind::kCoda) return it->second;
    return {};
  }

  /// The D.C. or D.S. at or after this bar that goes back to a "Fine" before it.
  HypothesisId returnAcross(HypothesisId bar) const {
    const auto after = by_bar_.lower_bound(indexOf(bar));
    if (after == by_bar_.begin() || after == by_bar_.end() || std::prev(after)->second->kind != JumpKind::kFine)
      return {};
    const JumpKind kind = after->second->kind;
    return kind == JumpKind::kDaCapo || kind == JumpKind::kDalSegno ? after->second.id() : HypothesisId{};
  }

 private:
  std::ptrdiff_t indexOf(HypothesisId bar) const {
    return std::ranges::find(bars_, bar, &Ref<Bar>::id) - bars_.begin();
  }

  const std::vector<Ref<Bar>>& bars_;
  std::multimap<std::ptrdiff_t, Ref<JumpMark>> by_bar_;
};

Evidence closingOf(const Ref<Bar>& bar, const MovementFinder::Weights& weights) {
  if (bar->closes == BarKind::kFinal) return {"after-final-bar", weights.after_final, bar};
  if (bar->closes == BarKind::kDouble) return {"after-double-bar", weights.after_double, bar};
  if (bar->closes == BarKind::kRepeatEnd) return {"after-repeat-sign", weights.after_repeat, bar};
  return {"music-runs-on", weights.after_single, bar};
}

MovementFinder::MovementFinder(const Settings& settings)
    : weights_{.prior = settings.number("prior"),
               .after_final = settings.number("after_final"),
               .after_double = settings.number("after_double"),
               .after_repeat = settings.number("after_repeat"),
               .after_single = settings.number("after_single"),
               .time_signature = settings.number("time_signature"),
               .no_time_signature = settings.number("no_time_signature"),
               .announced = settings.number("announced"),
               .indent = {settings, "indent"},
               .title = settings.number("title"),
               .tempo = settings.number("tempo"),
               .same_meter = settings.number("same_meter"),
               .section = settings.number("section"),
               .awaits_return = settings.number("awaits_return")} {}

void MovementFinder::run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const {
  std::vector<Ref<Strip>> strips = stripsInOrder(board);
  std::erase_if(strips, [&](const Ref<Strip>& strip) { return barsOf(board, strip).empty(); });
  const std::vector<Ref<Bar>> bars = barsInOrder(board);
  const Jumps jumps(board, bars);
  for (std::size_t index = 1; index < strips.size(); ++index) {
    const Ref<Strip>&strip = strips[index], &before = strips[index - 1];
    const Ref<Bar> first = barsOf(board, strip).front(), last = barsOf(board, before).back();
    const Ref<TimeSignature> signature = signatureIn(board, strip, first->left, first->right);
    if (last->closes == BarKind::kSingle && !signature) continue;

    const Evidence closing = closingOf(last, weights_);
    const Draft draft = out.post(MovementStart{first}, first.place()).restsOn(first);
    draft.evidence("prior", weights_.prior).evidence(closing.name, closing.log_odds, closing.because);
    draft.evidence("indent", rounded(weights_.indent(indentOf(strips, index))));
    const auto weigh = [&](const char* name, double odds, HypothesisId witness) {
      if (witness) draft.evidence(name, odds, witness);
    };
    weigh("time-signature", weights_.time_signature, signature);
    if (!signature) draft.evidence("no-time-signature", weights_.no_time_signature);
    weigh("announced", weights_.announced, signatureIn(board, before, last->right, before->width));
    const HypothesisId title = board.winner<Heading>(headingOf(strip, HeadingKind::kTitle));
    const HypothesisId tempo = opensWith(board, strip, InstructionKind::kTempo);
    weigh("title", weights_.title, title);
    weigh("tempo", weights_.tempo, tempo);
    if (const auto meter = board.winner<BarMeter>(meterOf(last)); !title && !tempo && signature && meter)
      weigh("only-restates-the-meter", weights_.same_meter,
            meter->meter == signature->meter ? meter.id() : HypothesisId{});
    const HypothesisId named = opensWith(board, strip, InstructionKind::kSection);
    weigh("only-a-section", weights_.section, named ? named : jumps.codaAt(first));
    weigh("awaits-return", weights_.awaits_return, jumps.returnAcross(first));
  }
}

}  // namespace

Catalog::Entry movementFinderSource() { return Catalog::entryFor<MovementFinder>(); }

}  // namespace tafel

#include "knowledge/rhythm/model/symbol_facts.hpp"

#include <algorithm>

#include "knowledge/rhythm/tuplet_signs.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel::rhythm {
namespace {

constexpr float kRuledOut = -12;  // the detector's lowest score
// In staff spaces.
constexpr double kFurthestDot = 7;
constexpr double kRowOfDots = 0.3;  // above and below the heads
constexpr double kRowOfHeads = 0.2;
constexpr double kNextHead = 0.9;

template <class From, std::size_t N>
void addShare(std::array<float, N>& sum, const From& scores, std::size_t witnesses) {
  for (std::size_t i = 0; i < N; ++i) sum[i] += static_cast<float>(scores[i] / static_cast<double>(witnesses));
}

void describeChord(const BoardView& board, const Ref<Chord>& chord, SymbolFacts& facts) {
  const std::vector<Ref<Head>> heads = board.supportOf<Head>(chord);
  facts.heads = static_cast<float>(heads.size());
  facts.hollow_odds = kRuledOut;
  for (const Ref<Head>& head : heads) {
    addShare(facts.shape_scores, head->shape_scores, heads.size());
    addShare(facts.dot_scores, head->dot_scores, heads.size());
    facts.small_odds += static_cast<float>(head->small_odds) / facts.heads;
    facts.hollow_odds = std::max(facts.hollow_odds, static_cast<float>(hollowOdds(*head)));
  }
  const auto tip = board.get<StemTip>(chord->tip);
  if (!tip) return;
  addShare(facts.beam_scores, tip->beam_scores, 1);
  facts.stem_length = static_cast<float>(std::abs(tip.box().centre().y - chord.box().centre().y));
  facts.beam_left_odds = static_cast<float>(tip->beam_left_odds);
  facts.beam_right_odds = static_cast<float>(tip->beam_right_odds);
  facts.slash_odds = static_cast<float>(tip->slash_odds);
  facts.tip_belief = static_cast<float>(tip.belief());
}

void describeRest(const RestSign& sign, SymbolFacts& facts) {
  const auto short_values = std::span(sign.value_scores).subspan(2);
  addShare(facts.shape_scores, std::array{std::ranges::max(short_values), sign.value_scores[1], sign.value_scores[0]},
           1);
  facts.beam_scores.back() = kRuledOut;
  std::ranges::copy(short_values, facts.beam_scores.begin());
  addShare(facts.dot_scores, sign.dot_scores, 1);
}

/// The clearest dot to its right with no head between, however far off, and even past the bar line.
void describeDot(const BoardView& board, const Place& place, SymbolFacts& facts) {
  const Box row{place.box.right, place.box.top - kRowOfDots, place.box.right + kFurthestDot,
                place.box.bottom + kRowOfDots};
  Ref<Dot> best;
  for (const Ref<Dot>& dot : board.all<Dot>(Place{place.frame, row})) {
    const Point at = dot.box().centre();
    if (at.x < row.left || at.y < row.top || at.y > row.bottom || (best && best.belief() >= dot.belief())) continue;
    const Box between{row.left + kNextHead, at.y - kRowOfHeads, at.x, at.y + kRowOfHeads};
    if (between.width() <= 0 || board.favoured<Head>(Place{place.frame, between}).empty()) best = dot;
  }
  if (!best) return;
  facts.dot_gap = static_cast<float>(best.box().centre().x - place.box.centre().x);
  facts.dot_belief = static_cast<float>(best.belief());
  facts.dot_augments = best->kind == DotRole::kAugmentation ? 1 : 0;
}

SymbolFacts describeEvent(const BoardView& board, const Event& event, double left) {
  const Hypothesis& symbol = board.get(event.symbol);
  SymbolFacts facts{.x = static_cast<float>(event.x - left),
                    .y = static_cast<float>(event.box.centre().y),
                    .span = static_cast<float>(event.box.height()),
                    .staff = static_cast<float>(event.staff),
                    .height = static_cast<float>(event.height),
                    .stem = static_cast<float>(event.stem),
                    .rest = event.rest ? 1.F : 0.F,
                    .shares_head_with = static_cast<float>(event.shares_head_with),
                    .lead = static_cast<float>(event.lead),
                    .standing = static_cast<float>(symbol.outcome.standing),
                    .halvings = static_cast<float>(event.options.front().value.halvings),
                    .dots = static_cast<float>(event.options.front().value.dots)};
  if (const Ref<Chord> chord(symbol); chord)
    describeChord(board, chord, facts);
  else if (const auto sign = board.get<RestSign>(Ref<Rest>(symbol)->sign))
    describeRest(*sign, facts);
  describeDot(board, symbol.place, facts);
  return facts;
}

}  // namespace

BarFacts factsOf(const BoardView& board, const Ref<Bar>& bar, const BarEvents& events, const Frame& frame) {
  BarFacts facts{static_cast<float>(bar->right - bar->left), static_cast<float>(frame.meter->length().toDouble()),
                 static_cast<float>(frame.meter->beat().toDouble()), frame.may_be_upbeat, frame.may_be_short};
  for (const Event& event : events.events) {
    SymbolFacts symbol = describeEvent(board, event, bar->left);
    symbol.beam =
        event.beam_before < 0 ? static_cast<float>(facts.symbols.size()) : facts.symbols[event.beam_before].beam;
    facts.symbols.push_back(symbol);
  }
  for (const PrintedNumber& number : numbersBeside(board, bar, events.events)) {
    SymbolFacts& symbol = facts.symbols[number.event];
    if (symbol.number != 0 && symbol.number_odds >= number.odds) continue;
    symbol.number = static_cast<float>(number.value);
    symbol.number_odds = static_cast<float>(number.odds);
    symbol.number_dx = static_cast<float>(number.box.centre().x - events.events[number.event].x);
    symbol.number_dy = symbol.y - static_cast<float>(number.box.centre().y);
  }
  return facts;
}

}  // namespace tafel::rhythm

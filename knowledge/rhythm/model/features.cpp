// The divisors here only bring each input near to 1. They are part of the trained model, and no tuning numbers.

#include "knowledge/rhythm/model/features.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <opencv2/core.hpp>

namespace tafel::rhythm {
namespace {

constexpr float kOtherColumn = 0.8F;  // staff spaces
constexpr float kWidestGap = 20;      // staff spaces
constexpr float kTurn = 2 * std::numbers::pi_v<float>;

using Row = std::vector<float>;

void put(Row& row, std::initializer_list<float> values) { row.insert(row.end(), values); }
float flag(bool condition) { return condition ? 1 : 0; }
float nearness(float difference) { return 1 / (1 + difference * difference); }

/// Time as a naive reader would count it, by adding the likeliest values on either side of a symbol.
struct Clock {
  float before = 0;
  float after = 0;
};

/// What a symbol's neighbours say of it.
struct Context {
  float length = 0;
  float counted = 0;  // its length, unless it is faint or small
  Clock on_staff{};
  Clock by_stem{};
  Clock in_beam{};
  float beam_count = 0;
  float beam_rank = 0;
  std::array<float, 4> gaps{kWidestGap, kWidestGap, kWidestGap, kWidestGap};  // on its staff, then on any
};

std::vector<Context> contextsOf(const std::vector<SymbolFacts>& symbols) {
  std::vector<Context> contexts(symbols.size());
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    contexts[i].length = 4 * std::exp2(-symbols[i].halvings) * (2 - std::exp2(-symbols[i].dots));
    contexts[i].counted = symbols[i].standing > 0 && symbols[i].small_odds <= 0 ? contexts[i].length : 0;
  }
  const auto homeOf = [&](const SymbolFacts& symbol) { return symbols[static_cast<std::size_t>(symbol.beam)].staff; };
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    Context& context = contexts[i];
    for (std::size_t j = 0; j < symbols.size(); ++j) {
      const SymbolFacts &self = symbols[i], &other = symbols[j];
      const bool beamed = self.beam == other.beam, home = homeOf(self) == homeOf(other);
      const auto count = [&](Clock& clock, float length) { (j < i ? clock.before : clock.after) += length; };
      context.beam_count += flag(beamed);
      context.beam_rank += flag(beamed && j < i);
      if (beamed && i != j) count(context.in_beam, contexts[j].length);
      const float distance = std::abs(other.x - self.x);
      if (distance <= kOtherColumn) continue;
      if (home) count(context.on_staff, contexts[j].counted);
      if (beamed || (home && self.stem * other.stem >= 0)) count(context.by_stem, contexts[j].counted);
      if (other.standing <= 0) continue;
      const std::size_t side = j < i ? 0 : 1;
      if (home) context.gaps[side] = std::min(context.gaps[side], distance);
      context.gaps[2 + side] = std::min(context.gaps[2 + side], distance);
    }
  }
  return contexts;
}

void putPlace(const BarFacts& bar, const SymbolFacts& symbol, const Context& context, Row& row) {
  const auto [top, bottom] = std::ranges::minmax(bar.symbols, {}, &SymbolFacts::staff);
  const float first = bar.symbols.front().x, room = std::max(1.F, bar.width - first);
  put(row, {symbol.rest, flag(symbol.stem > 0), flag(symbol.stem < 0), std::min(symbol.heads, 4.F) / 4, symbol.span / 4,
            std::tanh(symbol.height / 4), symbol.stem_length / 4, flag(symbol.staff == top.staff),
            flag(symbol.staff == bottom.staff), 2 * (symbol.x - first) / room - 1, std::log1p(symbol.x - first) / 2,
            std::log1p(std::max(0.F, bar.width - symbol.x)) / 2, std::log1p(symbol.lead),
            flag(symbol.shares_head_with >= 0)});
  for (const float gap : context.gaps) row.push_back(std::log(gap) - 1);
  put(row, {bar.length / 4, bar.beat, bar.length / bar.beat / 4, flag(bar.may_be_upbeat), flag(bar.may_be_short),
            std::log(static_cast<float>(bar.symbols.size())) - 2, std::log(room / bar.length) - 2});
}

void putBeam(const BarFacts& bar, const SymbolFacts& symbol, const Context& context, Row& row) {
  const float count = context.beam_count, whole = context.in_beam.before + context.length + context.in_beam.after;
  put(row, {flag(context.beam_rank > 0), flag(context.beam_rank + 1 < count), std::log(count),
            flag(std::fmod(count, 3.F) == 0), flag(count > 3 && std::fmod(count, 2.F) == 1),
            std::log2(whole / bar.beat) / 2, std::cos(kTurn * std::log2(whole / bar.beat)),
            std::cos(kTurn * context.in_beam.before / bar.beat), std::sin(kTurn * context.in_beam.before / bar.beat),
            flag(std::fmod(context.beam_rank, 2.F) == 1), flag(std::fmod(context.beam_rank, 3.F) == 1),
            flag(std::fmod(context.beam_rank, 3.F) == 2), symbol.beam_left_odds / 8, symbol.beam_right_odds / 8});
  for (const float number : {2.F, 3.F, 4.F, 5.F, 6.F}) row.push_back(flag(symbol.number == number));
  put(row, {flag(symbol.number > 6), flag(symbol.number == count), symbol.number_odds / 4,
            flag(symbol.number > 0 && symbol.number_odds > 0), symbol.number_dx / 2, symbol.number_dy / 4});
}

void putInk(const SymbolFacts& symbol, Row& row) {
  put(row, {std::tanh(symbol.standing / 6), symbol.small_odds / 8, std::tanh(symbol.small_odds / 2),
            symbol.slash_odds / 8, symbol.hollow_odds / 8, symbol.tip_belief / 8, symbol.dot_gap / 3,
            symbol.dot_belief / 8, symbol.dot_augments, symbol.dots});
  const auto putScores = [&](const auto& scores) {
    for (const float score : scores) put(row, {std::exp(score), 1 + score / 6});
  };
  putScores(symbol.shape_scores);
  putScores(symbol.beam_scores);
  putScores(symbol.dot_scores);
  for (int halvings = 0; halvings < 7; ++halvings) row.push_back(flag(symbol.halvings == static_cast<float>(halvings)));
}

void putTime(const BarFacts& bar, const Context& context, Row& row) {
  put(row, {std::log2(context.length / bar.beat) / 2, std::log2(context.length / bar.length) / 3});
  for (const Clock& clock : {context.on_staff, context.by_stem}) {
    const float whole = clock.before + context.length + clock.after;
    const float forward = kTurn * clock.before / bar.beat, backward = kTurn * (clock.after + context.length) / bar.beat;
    put(row, {std::min(clock.before / bar.length, 2.F), std::min(clock.after / bar.length, 2.F),
              std::tanh(whole - bar.length), nearness(16 * (whole - bar.length)),
              nearness(16 * (whole - 1.5F * bar.length)), std::cos(forward), std::sin(forward), std::cos(2 * forward),
              std::sin(2 * forward), std::cos(backward), std::sin(backward)});
  }
}

void putPair(const BarFacts& bar, const std::vector<Context>& contexts, std::size_t i, std::size_t j, Row& row) {
  const SymbolFacts &self = bar.symbols[i], &other = bar.symbols[j];
  const Context &here = contexts[i], &there = contexts[j];
  const float dx = other.x - self.x, dy = other.y - self.y;
  const bool beamed = self.beam == other.beam;
  put(row, {dx / (2 + std::abs(dx)), std::abs(dx) / (10 + std::abs(dx)), nearness(2 * dx), nearness(dx / 2),
            dy / (4 + std::abs(dy)), nearness(dy / 2), flag(self.staff == other.staff), self.stem * other.stem,
            flag(beamed), flag(beamed && std::abs(here.beam_rank - there.beam_rank) == 1),
            flag(self.shares_head_with == static_cast<float>(j) || other.shares_head_with == static_cast<float>(i)),
            nearness(dx + here.gaps[0]), nearness(dx - here.gaps[1])});
  for (const Clock Context::*clock : {&Context::on_staff, &Context::by_stem}) {
    const float ahead = (here.*clock).before - (there.*clock).before;
    const float behind = (there.*clock).after + there.length - (here.*clock).after - here.length;
    put(row, {nearness(16 * ahead), nearness(16 * (ahead - there.length)), nearness(16 * behind),
              ahead / (0.5F + std::abs(ahead))});
  }
}

}  // namespace

Features featuresOf(const BarFacts& bar) {
  const std::vector<Context> contexts = contextsOf(bar.symbols);
  Row symbols, pairs;
  for (std::size_t i = 0; i < bar.symbols.size(); ++i) {
    putPlace(bar, bar.symbols[i], contexts[i], symbols);
    putBeam(bar, bar.symbols[i], contexts[i], symbols);
    putInk(bar.symbols[i], symbols);
    putTime(bar, contexts[i], symbols);
    for (std::size_t j = 0; j < bar.symbols.size(); ++j) putPair(bar, contexts, i, j, pairs);
  }
  const int count = static_cast<int>(bar.symbols.size());
  return {cv::Mat(symbols, true).reshape(1, count), cv::Mat(pairs, true).reshape(1, count * count)};
}

}  // namespace tafel::rhythm

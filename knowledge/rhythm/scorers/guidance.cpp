// Applies the log-odds that a learned model or a plug-in has posted for a bar.

#include "knowledge/rhythm/scorers/guidance.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "knowledge/rhythm/scorer.hpp"

namespace tafel::rhythm {
namespace {

constexpr std::int64_t kLatestOnset = 256;  // quarters
constexpr int kLargestTuplet = 256;         // notes

double valueOdds(const BarGuidance& guidance, HypothesisId symbol, const Option& option) {
  double odds = 0;
  for (const auto& entry : guidance.values)
    if (entry.symbol == symbol && option.use != Use::kStray && entry.value == option.value) odds += entry.odds;
  return odds;
}

double oddsFor(const std::vector<BarGuidance::OfSymbol>& entries, HypothesisId symbol) {
  double odds = 0;
  for (const auto& entry : entries) odds += entry.symbol == symbol ? entry.odds : 0;
  return odds;
}

bool isUsable(Tuplet ratio) {
  return std::min(ratio.actual, ratio.normal) > 0 && std::max(ratio.actual, ratio.normal) <= kLargestTuplet &&
         countableTuplet(ratio.actual);
}

bool isUsable(Duration onset) {
  return onset.den() > 0 && onset.num() >= 0 && onset.num() / onset.den() < kLatestOnset && countable(onset);
}

class Guide : public Scorer {
 public:
  Guide(const Ref<BarGuidance>& guidance, const BarEvents& bar) : guidance_(guidance), entries_(bar.events.size()) {
    for (const auto& entry : guidance->tuplets)
      if (const int event = bar.indexOf(entry.symbol); event >= 0 && isUsable(entry.ratio))
        entries_[event].tuplets.emplace_back(entry.ratio, entry.odds);
    for (const auto& entry : guidance->onsets)
      if (const int event = bar.indexOf(entry.symbol); event >= 0 && isUsable(entry.onset))
        entries_[event].onsets.emplace_back(ticksOf(entry.onset), entry.odds);
    const auto addPairs = [&](const std::vector<BarGuidance::OfPair>& pairs, Pairs Entries::*list) {
      for (const auto& entry : pairs) {
        const int first = bar.indexOf(entry.first), second = bar.indexOf(entry.second);
        if (first >= 0 && second >= 0 && first != second)
          (entries_[std::max(first, second)].*list).emplace_back(std::min(first, second), entry.odds);
      }
    };
    addPairs(guidance->together, &Entries::together);
    addPairs(guidance->successive, &Entries::after);
  }

  void offerTuplets(std::vector<Event>& events) const {
    for (std::size_t index = 0; index < events.size(); ++index) {
      std::vector<GroupTuplet>& offered = events[index].tuplets;
      for (const auto& [ratio, odds] : entries_[index].tuplets)
        if (odds > 0 && !ratio.plain() && ratio != kThreeInTwo &&
            std::ranges::count(offered, ratio, &GroupTuplet::ratio) == 0)
          offered.push_back({ratio, false});
    }
  }

 private:
  using Pairs = std::vector<std::pair<int, double>>;  // an earlier event, and the log-odds

  struct Entries {
    std::vector<std::pair<Tuplet, double>> tuplets;
    std::vector<std::pair<Ticks, double>> onsets;
    Pairs together;
    Pairs after;
  };

  void weighOption(const Problem& problem, int event, const Option& option, Terms& terms) const override {
    const HypothesisId symbol = problem.event(event).symbol;
    terms.addNamed(values_name_, valueOdds(*guidance_, symbol, option), guidance_);
    if (option.use == Use::kGrace) terms.addNamed(graces_name_, oddsFor(guidance_->graces, symbol), guidance_);
    if (option.use == Use::kStray) terms.addNamed(strays_name_, oddsFor(guidance_->strays, symbol), guidance_);
  }

  void weighLink(const Move& move, Terms& terms) const override {
    for (const auto& [earlier, odds] : entries_[move.index].after)
      if (move.line->last == earlier && move.line->end == move.onset())
        terms.addNamed(successive_name_, odds, guidance_);
  }

  void weighTimed(const Move& move, Terms& terms) const override {
    const Entries& entries = entries_[move.index];
    const Tuplet taken = move.placement.tuplet;
    for (const auto& [ratio, odds] : entries.tuplets)
      if (ratio.actual * taken.normal == ratio.normal * taken.actual) terms.addNamed(tuplets_name_, odds, guidance_);
    for (const auto& [onset, odds] : entries.onsets)
      if (onset == move.onset()) terms.addNamed(onsets_name_, odds, guidance_);
    for (const auto& [earlier, odds] : entries.together)
      if (const Placement& other = move.state.placementOf(earlier); other.line >= 0 && other.onset == move.onset())
        terms.addNamed(together_name_, odds, guidance_);
  }

  void suggestOnsets(const Problem& /*problem*/, const SearchState& state, int event,
                     std::vector<Ticks>& onsets) const override {
    const auto suggest = [&](Ticks time) {
      if (std::ranges::find(onsets, time) == onsets.end()) onsets.push_back(time);
    };
    for (const auto& [onset, odds] : entries_[event].onsets)
      if (odds > 0) suggest(onset);
    for (const auto& [earlier, odds] : entries_[event].together)
      if (odds > 0 && state.placementOf(earlier).line >= 0) suggest(state.placementOf(earlier).onset);
  }

  Ref<BarGuidance> guidance_;
  std::vector<Entries> entries_;  // by event
  std::string values_name_ = guidance_->name + "-values";
  std::string graces_name_ = guidance_->name + "-graces";
  std::string strays_name_ = guidance_->name + "-strays";
  std::string tuplets_name_ = guidance_->name + "-tuplets";
  std::string onsets_name_ = guidance_->name + "-onsets";
  std::string together_name_ = guidance_->name + "-together";
  std::string successive_name_ = guidance_->name + "-successive";
};

}  // namespace

double guidedOdds(const std::vector<Ref<BarGuidance>>& guides, HypothesisId symbol, const Option& option) {
  double odds = 0;
  for (const Ref<BarGuidance>& guidance : guides) {
    odds += valueOdds(*guidance, symbol, option);
    if (option.use == Use::kGrace) odds += oddsFor(guidance->graces, symbol);
    if (option.use == Use::kStray) odds += oddsFor(guidance->strays, symbol);
  }
  return odds;
}

void addGuide(const Ref<BarGuidance>& guidance, BarEvents& bar) {
  const auto guide = std::make_shared<const Guide>(guidance, bar);
  guide->offerTuplets(bar.events);
  bar.guides.push_back(guide);
}

}  // namespace tafel::rhythm

#include "knowledge/rhythm/weights.hpp"

#include <algorithm>

#include "knowledge/rhythm/idioms.hpp"

namespace tafel::rhythm {

std::string Rule::key() const {
  std::string words(name);
  std::ranges::replace(words, '-', '_');
  return words;
}

std::string_view nameOf(Factor factor) { return std::ranges::find(rules(), factor, &Rule::factor)->name; }

Weights::Weights(const Settings& settings) : array{}, idioms(std::make_shared<Idioms>(settings.file("idioms"))) {
  for (const Rule& rule : rules()) at(rule.factor) = static_cast<float>(settings.number(rule.key()));
}

void Terms::record(const std::string& name, double odds, HypothesisId because) {
  const auto same =
      std::ranges::find_if(*named_, [&](const Evidence& term) { return term.name == name && term.because == because; });
  if (same == named_->end())
    named_->push_back({name, odds, because});
  else
    same->log_odds += odds;
}

double strainOf(const Hypothesis& reading, std::initializer_list<Topic> topics) {
  double strain = 0;
  for (const Rule& rule : rules())
    if (std::ranges::count(topics, rule.topic) > 0) strain -= reading.evidenceNamed(rule.name);
  return std::max(0.0, strain);
}

}  // namespace tafel::rhythm

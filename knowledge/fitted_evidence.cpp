#include "knowledge/fitted_evidence.hpp"

#include "knowledge/odds.hpp"

namespace tafel {

FittedEvidence& FittedEvidence::add(std::string_view name, double measured, HypothesisId because) {
  const double log_odds = rounded(measured * settings_->number("weight." + std::string(name)));
  if (log_odds != 0) terms_.push_back({std::string(name), log_odds, because});
  return *this;
}

FittedEvidence& FittedEvidence::addIf(bool holds, std::string_view name, HypothesisId because) {
  return holds ? add(name, 1, because) : *this;
}

double FittedEvidence::sum() const {
  double total = 0;
  for (const Evidence& term : terms_) total += term.log_odds;
  return total;
}

bool FittedEvidence::worthPosting() const { return sum() > settings_->number("weakest"); }

Draft FittedEvidence::giveTo(const Draft& draft) const {
  for (const Evidence& term : terms_) draft.evidence(term.name, term.log_odds, term.because);
  return draft;
}

}  // namespace tafel

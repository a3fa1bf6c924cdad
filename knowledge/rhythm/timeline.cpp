#include "knowledge/rhythm/timeline.hpp"

#include <algorithm>

#include "knowledge/rhythm/scorer.hpp"

namespace tafel::rhythm {

void Timeline::place(const Problem& problem, int event, Placement& placement) {
  const Scorers scorers(problem);
  scorers.weighOption(event, problem.event(event).options[placement.option], terms_);
  scorers.weighStep(*this, event, placement, terms_);
  steps_.push_back(std::make_shared<const Trail>(Trail{trail(), event, placement}));
  advance(problem, *steps_.back());
}

void Timeline::skip(const Problem& problem, int event, const Option& option) {
  const std::vector<Option>& options = problem.event(event).options;
  const auto same = std::ranges::find_if(
      options, [&](const Option& other) { return other.use == option.use && other.id == option.id; });
  Placement placement{.option = same == options.end() ? 0 : static_cast<int>(same - options.begin())};
  place(problem, event, placement);
}

void Timeline::finish(const Problem& problem) { Scorers(problem).weighEnd(*this, terms_); }

}  // namespace tafel::rhythm

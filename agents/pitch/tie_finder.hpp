#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Ties a note to the next of its pitch. With a strip as its focus it looks within that system; with the whole piece,
/// over the breaks between systems.
class TieFinder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "ties";

  struct Weights {
    double ends;
    double curve;
    double no_curve;
    double runs_on;
    double notes_between;

    double next_in_time;
    double apart_in_time;
    double new_accidental;
    double from_a_grace_note;
  };

  explicit TieFinder(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;

 private:
  Weights weights_;
};

}  // namespace tafel

// Music repeats its figures, so a bar's notes are likely to be those of the bars around it.

#include <algorithm>

#include "knowledge/rhythm/scorers/built_in.hpp"

namespace tafel::rhythm {
namespace {

class FigureRules : public Scorer {
  void weighTimed(const Move& move, Terms& terms) const override {
    move.problem.figures->weigh({move.event.staff, move.onset(), move.length}, move.problem.weights, terms);
  }

  void weighUntimed(const Move& move, Terms& terms) const override {
    if (move.option.use == Use::kGrace) move.problem.figures->weighGrace(move.problem.weights, terms);
  }
};

}  // namespace

const Scorer& figureRules() {
  static const FigureRules scorer;
  return scorer;
}

}  // namespace tafel::rhythm

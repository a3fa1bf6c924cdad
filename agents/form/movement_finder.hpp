#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

/// A new piece follows a final bar line, states its meter, and has an indent, a title or a tempo of its own. A coda, a
/// trio or a variation may look the same, but says what it is.
class MovementFinder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "movements";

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
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel

#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Decodes the key over the whole piece: every staff of every system repeats it, and a change is rare and shows itself.
class KeyDecoder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "keys";

  struct Weights {
    double staff_against;
    double change;
    double change_at_double_bar;
  };

  explicit KeyDecoder(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel

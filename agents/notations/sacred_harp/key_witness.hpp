#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Follows each staff's thread of notes, and weighs its key signatures by how many shapes they explain. Where no
/// reading of the signature explains them, it posts one that does.
class KeyWitness final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "shape-keys";

  explicit KeyWitness(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

  struct Weights {
    double each_misfit;
    double most;
    double unseen;
  };

 private:
  Weights weights_;
};

}  // namespace tafel

#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Reads each staff's key signatures on their own, as rivals. What the key is, the whole piece decides.
class SignatureReader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "key-signatures";

  struct Weights {
    double weakest_change;
    double rival_reach;
  };

  explicit SignatureReader(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel

#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// What one thread joins down through the staves begins together.
class ColumnWitness final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "column-witness";

  explicit ColumnWitness(const Settings& settings) : broken_column_(settings.number("broken_column")) {}
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double broken_column_;
};

}  // namespace tafel

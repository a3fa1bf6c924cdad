#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// MUSER's layout extractor: the staff lines are the components of an opening by a horizontal line.
class StaffOpener final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "muser-staves";

  explicit StaffOpener(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double bias_, line_, piece_;
};

}  // namespace tafel

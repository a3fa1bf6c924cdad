#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

/// An ending's bracket is a thin level line above the system that begins with a hook.
class BracketFinder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "brackets";

  struct Weights {
    Ramp length;
  };

  explicit BracketFinder(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel

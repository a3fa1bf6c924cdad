#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Decodes each staff's clefs over the whole piece. A system opens in the clef that the last one ended in, which mends
/// a misread opening clef and revives a faint change.
class ClefDecoder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "clefs";

  struct Weights {
    double unseen;
    double unannounced;
    double change;
    double restated;
    double c_clef;
    double signature;
  };

  explicit ClefDecoder(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel

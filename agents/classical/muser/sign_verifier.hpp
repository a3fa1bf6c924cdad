#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// MUSER's high-level checks, on whichever source's signs.
class SignVerifier final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "muser-rules";

  explicit SignVerifier(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double note_reach_, signature_reach_, stray_accidental_, head_on_bar_line_, furthest_rest_, rest_off_staff_;
};

}  // namespace tafel

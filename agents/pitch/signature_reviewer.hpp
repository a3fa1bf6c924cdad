#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Answers "the staves disagree on the key": reads the site again as the expected key, with its weakest signs, and
/// looks at the ink where a sign is missing. If that reading wins, it revives its signs and takes them from the notes,
/// or hands over those that it has no use for.
class SignatureReviewer final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "signature-review";

  struct Weights {
    double key_in_force;
    double ink_there;
    double paper_there;
  };

  explicit SignatureReviewer(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel

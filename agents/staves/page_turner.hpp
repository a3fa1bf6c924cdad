#pragma once

#include <memory>
#include <mutex>

#include "blackboard/knowledge_source.hpp"
#include "knowledge/networks/detector.hpp"

namespace tafel {

/// Tells an upright page from one that is upside down: staves begin with a clef, and do not end with an inverted one.
class PageTurner final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "page-turner";

  explicit PageTurner(const Settings& settings) : model_(settings.file("model")), clef_(settings.number("clef")) {}
  Declaration declare() const override;
  /// The focus is the orientation under which the staves were traced. What was found of one stands when its rival wins.
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  const Detector& detector() const;

  std::string model_;
  double clef_;
  // Loaded on first use, since few verdicts reach the staves.
  mutable std::once_flag loading_;
  mutable std::unique_ptr<Detector> detector_;
};

}  // namespace tafel

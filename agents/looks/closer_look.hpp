#pragma once

#include "agents/looks/question.hpp"
#include "knowledge/detector/detector.hpp"

namespace tafel {

/// Shows the detector a doubtful spot again, at other sizes and weights of ink. Its evidence is how far the average of
/// those views departs from the first look.
class CloserLook final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "closer-look";

  explicit CloserLook(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Detector detector_;
  std::vector<double> zooms_;
  std::vector<double> gammas_;
  MatterWeights weights_;
};

}  // namespace tafel

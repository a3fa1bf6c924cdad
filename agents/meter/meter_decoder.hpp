#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Finds the meter of every bar at once, from the time signatures and from what the bars add up to.
class MeterDecoder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "meter";

  explicit MeterDecoder(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

  struct Weights {
    double bar_disagrees, not_printed, unprinted_change, unprinted_change_at_section, rare_meter, beaming, signature;
    double unmarked_triplets, triplet_passage, odd_meter;
  };

 private:
  Weights weights_;
};

}  // namespace tafel

#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

/// A further staff is a singer's or a soloist's if it stands apart from the piano's, carries one line or lyrics, and
/// stays. A small one that soon ends is an ossia. In doubt it is the piano's, since a false part spoils a whole score.
class StaffPlayerFinder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "staff-players";

  struct Weights {
    double solo;
    Ramp apart;
    Ramp lyrics;
    Ramp chords;
    Ramp stays;
    double smaller;
    double ossia;
    double named_ossia;
  };

  explicit StaffPlayerFinder(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel

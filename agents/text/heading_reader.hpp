#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/text/lexicon.hpp"

namespace tafel {

/// The title is the largest line in the middle above a system, and the composer's name stands to the right.
class HeadingReader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "headings";

  struct Weights {
    Ramp clear;
    Ramp prose;
    Ramp centred;
    Ramp large;
    Ramp close_to_staff;
    Ramp flush_right;
    double known_composer;
    double credited;
    double no_name;
    double imprint;
  };

  explicit HeadingReader(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
  text::Lexicon lexicon_;
};

}  // namespace tafel

#pragma once

#include "agents/classical/classical_reader.hpp"
#include "knowledge/classical/doremidi/note_groups.hpp"

namespace tafel {

/// Chooses from each symbol's list of labels by the rules of notation.
class LabelChooser final : public ClassicalReader {
 public:
  static constexpr std::string_view kName = "doremidi";

  explicit LabelChooser(const Settings& settings);
  classical::Findings find(const BoardView& board, const Ref<Strip>& strip, const cv::Mat& ink) const override;

 private:
  doremidi::RuleWeights weights_;
};

}  // namespace tafel

#pragma once

#include "agents/classical/classical_reader.hpp"
#include "knowledge/classical/muser/detectors.hpp"

namespace tafel {

class MorphologicalReader final : public ClassicalReader {
 public:
  static constexpr std::string_view kName = "muser-symbols";

  explicit MorphologicalReader(const Settings& settings)
      : ClassicalReader(kName, "finds signs by MUSER's morphological detectors", settings), detectors_(settings) {}

  classical::Findings find(const BoardView& /*board*/, const Ref<Strip>& strip, const cv::Mat& ink) const override {
    return detectors_.detect(*strip, ink);
  }

 private:
  muser::Detectors detectors_;
};

}  // namespace tafel

#pragma once

#include "agents/classical/classical_reader.hpp"
#include "knowledge/classical/carter/recognition.hpp"

namespace tafel {

/// Reads a system's symbols from the sections of its line adjacency graph.
class SectionReader final : public ClassicalReader {
 public:
  static constexpr std::string_view kName = "carter";

  explicit SectionReader(const Settings& settings)
      : ClassicalReader(kName, "matches objects by their sections, and measures beamed groups by re-sectioning them",
                        settings),
        recognition_(settings) {}

  classical::Findings find(const BoardView& /*board*/, const Ref<Strip>& strip, const cv::Mat& ink) const override {
    return recognition_.of(*strip, ink);
  }

 private:
  carter::Recognition recognition_;
};

}  // namespace tafel

#pragma once

#include "agents/classical/classical_reader.hpp"
#include "knowledge/classical/johansen/classifier.hpp"

namespace tafel {

class TemplateReader final : public ClassicalReader {
 public:
  static constexpr std::string_view kName = "johansen-symbols";

  explicit TemplateReader(const Settings& settings)
      : ClassicalReader(kName, "removes the staff lines and finds signs by Johansen's templates", settings),
        classifier_(settings) {}

  classical::Findings find(const BoardView& /*board*/, const Ref<Strip>& strip, const cv::Mat& ink) const override {
    return classifier_.classify(*strip, ink);
  }

 private:
  johansen::Classifier classifier_;
};

}  // namespace tafel

#pragma once

#include <filesystem>
#include <map>
#include <opencv2/core/mat.hpp>
#include <string>

namespace tafel {

/// The bar model: a small transformer over a bar's chords and rests. training/bar_model/network.py is its twin.
class BarNetwork {
 public:
  /// Logits, with a row for each symbol.
  struct Output {
    cv::Mat1f symbols;
    cv::Mat1f pairs;  ///< with each of the `window` symbols before it, the nearest first
  };

  /// Throws if the manifest or the weights beside it are missing or damaged.
  explicit BarNetwork(const std::filesystem::path& manifest);

  /// `pairs` has a row for each symbol with each symbol.
  Output run(const cv::Mat1f& symbols, const cv::Mat1f& pairs) const;

 private:
  cv::Mat1f linear(const std::string& name, const cv::Mat1f& input) const;
  cv::Mat1f normalised(const std::string& name, const cv::Mat1f& input) const;
  cv::Mat1f perceptron(const std::string& name, const cv::Mat1f& input) const;
  cv::Mat1f attention(int layer, const cv::Mat1f& input, const cv::Mat1f& biases) const;
  cv::Mat1f relations(const cv::Mat1f& states, const cv::Mat1f& pairs) const;

  std::map<std::string, cv::Mat1f> weights_;
  int layers_ = 0;
  int heads_ = 0;
  int window_ = 0;
};

}  // namespace tafel

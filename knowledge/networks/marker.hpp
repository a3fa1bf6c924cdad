#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <opencv2/core/mat.hpp>
#include <vector>

namespace tafel {

/// What the marker network makes of a strip. Each matrix has one element a cell, with a channel for each map or
/// feature.
struct Marking {
  struct Features {
    cv::Mat cells;             ///< floats, or bytes that count `steps`
    std::vector<float> steps;  ///< by channel; empty for floats

    void append(int row, int column, std::vector<float>& values) const;
  };

  cv::Mat maps;                      ///< log-odds of each family, then of each stroke, at stride 2
  std::array<Features, 3> features;  ///< at strides 2, 4 and 8
};

/// One way to run the marker. It serves one thread at a time, and a result lasts until the next call.
class Marker {
 public:
  static constexpr int kCoarsestStride = 16;
  static constexpr std::array kFeatureNames{"fine", "middle", "coarse"};

  virtual ~Marker() = default;
  /// `ink` has 0 for paper and 255 for ink; its sides are multiples of the coarsest stride.
  virtual Marking mark(const cv::Mat& ink) = 0;
};

/// OpenCV, in floats: any processor.
std::unique_ptr<Marker> portableMarker(const std::filesystem::path& folder);

/// oneDNN, in 8-bit integers. Null without AVX2, or if training/detector/quantise.py has not been run on the folder.
std::unique_ptr<Marker> integerMarker(const std::filesystem::path& folder);

}  // namespace tafel

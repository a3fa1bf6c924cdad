#pragma once

#include <opencv2/core/mat.hpp>

#include "knowledge/rhythm/model/symbol_facts.hpp"

namespace tafel::rhythm {

/// A bar as the network takes it. training/bar_model/features.py computes the same.
struct Features {
  cv::Mat1f symbols;  ///< a row for each
  cv::Mat1f pairs;    ///< a row for each symbol with each symbol
};

Features featuresOf(const BarFacts& bar);

}  // namespace tafel::rhythm

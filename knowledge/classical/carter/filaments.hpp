#pragma once

#include <vector>

#include "blackboard/settings.hpp"
#include "knowledge/classical/carter/section_graph.hpp"

namespace tafel::carter {

/// What both the page and a system's strip are sectioned by, with Carter's letters.
struct Sectioning {
  explicit Sectioning(const Settings& settings);

  double thickness_ratio;
  double noise_area;          ///< lambda, in square staff spaces
  double filament_aspect;     ///< alpha
  double filament_curvature;  ///< beta, in square staff spaces

  /// The graph of an image without its noise. `space` is the staff space in pixels.
  SectionGraph graphOf(const cv::Mat& ink, double space) const;
};

/// The sections that may be pieces of staff lines (section 4.5).
struct Filaments {
  /// Long, thin, straight and connected, and neither thicker nor steeper than most. They point into the graph.
  Filaments(const SectionGraph& graph, const Sectioning& rules, double space);

  std::vector<const Section*> sections;  ///< from the left
  double thickness = 0;                  ///< their mean
  double cut_off = 0;                    ///< no staff line is thicker
  double slope = 0;                      ///< the commonest
};

}  // namespace tafel::carter

#include "knowledge/classical/carter/filaments.hpp"

#include <algorithm>
#include <cmath>

#include "knowledge/odds.hpp"
#include "knowledge/vision/statistics.hpp"

namespace tafel::carter {
namespace {

constexpr double kThickestFilament = 0.4;  // spaces; where beams are many, they would lift the cut-off over themselves
constexpr double kSlopeTolerance = 0.06;
constexpr double kLeastMargin = 1.2;  // pixels, for a level line is now one pixel thicker and now one thinner

}  // namespace

Sectioning::Sectioning(const Settings& settings)
    : thickness_ratio(settings.number("thickness_ratio")),
      noise_area(settings.number("noise_area")),
      filament_aspect(settings.number("filament_aspect")),
      filament_curvature(settings.number("filament_curvature")) {}

SectionGraph Sectioning::graphOf(const cv::Mat& ink, double space) const {
  return SectionGraph(segmentsOf(ink), thickness_ratio).withoutNoise(cvRound(noise_area * space * space));
}

Filaments::Filaments(const SectionGraph& graph, const Sectioning& rules, double space) {
  std::vector<float> slopes;
  for (const Section& section : graph.sections()) {
    if (section.aspect() <= rules.filament_aspect || section.connections() == 0 ||
        section.thickness() > kThickestFilament * space)
      continue;
    const CentreLine line = section.centreLine();
    if (line.variance() >= rules.filament_curvature * space * space) continue;
    sections.push_back(&section);
    slopes.push_back(static_cast<float>(line.slope()));
  }
  if (sections.empty()) return;
  slope = vision::median(std::move(slopes));
  std::erase_if(sections,
                [&](const Section* one) { return std::abs(one->centreLine().slope() - slope) > kSlopeTolerance; });
  const auto count = static_cast<double>(sections.size());
  double variance = 0;
  for (const Section* section : sections) thickness += section->thickness() / count;
  for (const Section* section : sections) variance += squared(section->thickness() - thickness) / count;
  cut_off = thickness + std::max(3 * std::sqrt(variance), kLeastMargin);
  std::erase_if(sections, [&](const Section* one) { return one->thickness() > cut_off; });
}

}  // namespace tafel::carter

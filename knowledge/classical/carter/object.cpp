#include "knowledge/classical/carter/object.hpp"

#include <algorithm>
#include <cmath>

#include "knowledge/classical/line_pieces.hpp"
#include "knowledge/classical/pixels.hpp"

namespace tafel::carter {
namespace {

using classical::kSpace;

constexpr double kRaggedness = 1.75;
constexpr double kOffStaffLine = 0.2 * kSpace;
constexpr double kOffLedgerLine = 0.25 * kSpace;
constexpr double kLedgerBoldness = 0.07 * kSpace;

/// A section that runs into a symbol takes in the symbol's edge, so only its thin stretches are the line's.
void flagLinePieces(const Section& section, const cv::Mat& ink, const classical::LinePath& path, double cut_off,
                    Segments& flagged) {
  const auto on_line = [&](const Segment& segment) {
    return segment.height() <= cut_off + (path.ledger ? kLedgerBoldness : 0) &&
           std::abs(segment.middle() - path.y) <= (path.ledger ? kOffLedgerLine : kOffStaffLine);
  };
  const auto last = section.segments.end();
  for (auto end = section.segments.begin(); end != last;) {
    const auto begin = std::find_if(end, last, on_line);
    end = std::find_if_not(begin, last, on_line);
    if (begin == end) break;
    const Segment& middle = *(begin + (end - begin) / 2);
    if (classical::isBareLine(ink, path, {begin->x, middle.top, static_cast<int>(end - begin), middle.height()}))
      flagged.insert(flagged.end(), begin, end);
  }
}

}  // namespace

Object::Object(Segments segments, double thickness_ratio)
    : bounds_(boundsOf(segments)), box_(classical::boxOf(bounds_)), graph_(std::move(segments), thickness_ratio) {}

cv::Mat Object::reconstructed() const {
  cv::Mat image = cv::Mat::zeros(bounds_.size() + cv::Size(2, 2), CV_8U);
  paint(graph_.segments(), image, -origin(), 255);
  return image;
}

std::vector<Object> objectsOf(const Strip& strip, const cv::Mat& ink, const Sectioning& rules) {
  const SectionGraph graph = rules.graphOf(ink, kSpace);
  const Filaments filaments(graph, rules, kSpace);
  // The cut-off is for a section's average, and single segments of a worn line are thicker.
  const double cut_off = std::max(filaments.cut_off, kRaggedness * filaments.thickness);
  const std::vector<classical::LinePath> paths = classical::linePathsOf(strip);
  Segments lines;
  for (const Section& section : graph.sections()) {
    const cv::Rect bounds = boundsOf(section.segments);
    for (const classical::LinePath& path : paths)
      if (bounds.y - kOffLedgerLine <= path.y && path.y <= bounds.br().y + kOffLedgerLine)
        flagLinePieces(section, ink, path, cut_off, lines);
  }
  std::vector<Object> objects;
  const int noise = cvRound(rules.noise_area * kSpace * kSpace);
  for (Segments& segments : graph.without(std::move(lines)).withoutNoise(noise).objects())
    objects.emplace_back(std::move(segments), rules.thickness_ratio);
  return objects;
}

}  // namespace tafel::carter

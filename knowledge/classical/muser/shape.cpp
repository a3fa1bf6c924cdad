#include "knowledge/classical/muser/shape.hpp"

#include <opencv2/imgproc.hpp>
#include <sstream>

#include "knowledge/classical/morphology.hpp"
#include "knowledge/classical/pixels.hpp"

namespace tafel::muser {
namespace {

using classical::pixels;

constexpr double kLargestShape = 6;

std::vector<cv::Point> elementAlong(const std::vector<double>& numbers, double scale) {
  const cv::Point origin(pixels(kLargestShape), pixels(kLargestShape));
  cv::Mat drawn = cv::Mat::zeros(2 * origin.y, 2 * origin.x, CV_8U);
  const auto point = [&](std::size_t i) {
    return origin + cv::Point(pixels(scale * numbers[i]), pixels(scale * numbers[i + 1]));
  };
  for (std::size_t i = 2; i < numbers.size(); i += 2) cv::line(drawn, point(i > 2 ? i - 2 : i), point(i), 255);
  if (const double thickness = scale * numbers[1]; thickness > 0)
    cv::dilate(drawn, drawn, classical::ellipseElement(thickness, thickness, 0));
  std::vector<cv::Point> element;
  cv::findNonZero(drawn, element);
  for (cv::Point& offset : element) offset -= origin;
  // Neighbours fit or fail together, so a scattered order tells a misfit soonest.
  std::ranges::stable_sort(element, {}, [](cv::Point at) { return (at.x * 7 + at.y * 5) & 15; });
  return element;
}

}  // namespace

Residue::Residue(const cv::Mat& binary, double thickest_line)
    : thick(classical::opened(binary, classical::boxElement(0, thickest_line))) {
  cv::dilate(binary, loose, cv::Mat());
}

void Residue::remove(const Box& box) {
  const cv::Rect rect = classical::rectIn(loose, box);
  if (rect.empty()) return;
  loose(rect) = 0;
  thick(rect) = 0;
}

Shape::Shape(const Settings& settings, const std::string& table, double scale) {
  const std::string prefix = table + ".";
  for (const bool ink : {true, false}) {
    std::istringstream names(settings.text(prefix + (ink ? "ink" : "paper")));
    for (std::string name; names >> name;) {
      const std::string key = prefix + name;
      const std::vector<double>& numbers = settings.numbers(key);
      const auto fitsIn = [&](double number) { return std::abs(number * scale) < kLargestShape; };
      if (numbers.size() < 4 || numbers.size() % 2 != 0 || !std::ranges::all_of(numbers, fitsIn))
        throw SettingsError("'" + key + "' must be [slack, thickness, x, y, ...], each within 6 staff spaces");
      features_.push_back({elementAlong(numbers, scale), pixels(scale * numbers[0]), ink, ink && numbers[1] == 0});
    }
  }
}

bool Shape::Feature::fits(const cv::Mat& image, cv::Point origin) const {
  for (int y = origin.y - slack; y <= origin.y + slack; ++y)
    for (int x = origin.x - slack; x <= origin.x + slack; ++x)
      if (std::ranges::all_of(element,
                              [&](cv::Point at) { return classical::inked(image, x + at.x, y + at.y) == ink; }))
        return true;
  return false;
}

bool Shape::standsAt(const Residue& image, Point origin) const {
  const cv::Point at(classical::pixelAt(origin.x), classical::pixelAt(origin.y));
  return std::ranges::all_of(features_, [&](const Feature& feature) {
    return feature.fits(feature.hairline ? image.loose : image.thick, at);
  });
}

}  // namespace tafel::muser

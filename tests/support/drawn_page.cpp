#include "tests/support/drawn_page.hpp"

#include <algorithm>
#include <cmath>
#include <opencv2/core.hpp>
#include <opencv2/imgproc.hpp>

namespace tafel {

DrawnPage::DrawnPage(std::uint64_t seed, double space, cv::Size size)
    : state_(seed * 7919 + 1), space_(space), pixels_(cv::Size(cv::Size2d(size) * space), CV_8U, 255) {}

double DrawnPage::random(double low, double high) {
  cv::RNG generator(state_);
  const double value = generator.uniform(low, high);
  state_ = generator.state;
  return value;
}

// Darkens each pixel by the share of it that the rectangle covers, so that lines lie exactly where they are said to.
void DrawnPage::fill(double left, double top, double right, double bottom) {
  const cv::Rect2d area(cv::Point2d(left, top) * space_, cv::Point2d(right, bottom) * space_);
  for (int y = std::max(0, cvFloor(area.y)); y < std::min(pixels_.rows, cvCeil(area.br().y)); ++y)
    for (int x = std::max(0, cvFloor(area.x)); x < std::min(pixels_.cols, cvCeil(area.br().x)); ++x)
      pixels_.at<uchar>(y, x) =
          cv::saturate_cast<uchar>(pixels_.at<uchar>(y, x) * (1 - (area & cv::Rect2d(x, y, 1, 1)).area()));
}

void DrawnPage::rule(double left, double right, double y, double thickness) {
  fill(left, y - thickness / 2, right, y + thickness / 2);
}

void DrawnPage::drawNotes(const DrawnSystem& system, int staff) {
  const double size = system.size, middle = system.middleOf(staff), bar = system.barLineAt(1) - system.left;
  for (int group = 0; group < 2 * DrawnSystem::kBars && bar > 12 * size; ++group) {
    const double start = system.left + bar * group / 2 + random(1.5, 2.5) * size, step = (bar / 2 - 3.5 * size) / 2;
    const double beam = middle + std::round(random(-8, -2)) / 2 * size;
    for (int note = 0; note < 3; ++note) {
      const double x = start + note * step, y = beam + std::round(random(5, 9)) / 2 * size;
      const cv::Point2f centre(cv::Point2d(x - 0.55 * size, y) * space_);
      cv::ellipse(pixels_, {centre, cv::Size2f(cv::Size2d(1.3, 0.95) * (size * space_)), -20}, 0, cv::FILLED,
                  cv::LINE_AA);
      fill(x - 0.06, beam, x + 0.06, y);
    }
    for (const double level : {0.0, 0.75}) rule(start, start + 2 * step, beam + level * size, 0.5 * size);
  }
}

void DrawnPage::draw(const DrawnSystem& system) {
  const double bottom = system.middleOf(system.staves - 1) + 2 * system.size;
  for (int staff = 0; staff < system.staves; ++staff) {
    const double middle = system.middleOf(staff), reach = 2 * system.size;
    for (int line = -2; line <= 2; ++line) rule(system.left, system.right, middle + line * system.size);
    for (int bar = 1; bar <= DrawnSystem::kBars; ++bar) {
      const double x = system.barLineAt(bar);
      fill(x - 0.08, middle - reach, x + 0.08, system.bars_cross ? bottom : middle + reach);
    }
    drawNotes(system, staff);
  }
  if (system.left_line) fill(system.left - 0.08, system.top, system.left + 0.08, bottom);
  if (!system.brace || system.staves < 2) return;
  constexpr int kSteps = 200;
  for (int step = 0; step < kSteps; ++step) {
    const double along = static_cast<double>(step) / kSteps, y = system.top + along * (bottom - system.top);
    const double x = system.left - 1.6 + 2.2 * std::abs(along - 0.5),
                 half = 0.06 + 0.2 * std::abs(std::sin(2 * CV_PI * along));
    fill(x - half, y, x + half, y + 0.2);
  }
}

cv::Mat DrawnPage::withoutLines() const {
  cv::Mat closed;
  cv::morphologyEx(pixels_, closed, cv::MORPH_CLOSE, cv::Mat::ones(2 * cvCeil(0.12 * space_) + 1, 1, CV_8U));
  return closed;
}

void DrawnPage::breakLines(double share) {
  cv::Mat chance(cv::Size(cv::Size2d(pixels_.size()) / (0.5 * space_)), CV_8U);
  cv::RNG(state_).fill(chance, cv::RNG::UNIFORM, 0, 256);
  cv::resize(chance, chance, pixels_.size(), 0, 0, cv::INTER_NEAREST);
  withoutLines().copyTo(pixels_, chance < 256 * share);
}

void DrawnPage::eraseLines(const cv::Rect2d& region) {
  const cv::Rect area(region.tl() * space_, region.br() * space_);
  withoutLines()(area).copyTo(pixels_(area));
}

void DrawnPage::fadeLines(double share) { cv::addWeighted(pixels_, share, withoutLines(), 1 - share, 0, pixels_); }

cv::Point2d DrawnPage::origin(cv::Point2d pixel) const {
  const cv::Point2d centre = cv::Point2d(pixels_.size()) / 2, from = pixel - centre;
  cv::Point2d at(from.x * std::cos(angle_) + from.y * std::sin(angle_),
                 from.y * std::cos(angle_) - from.x * std::sin(angle_));
  at.x += shear_ * at.y;
  at.y += curl_ * space_ * std::pow(0.5 - at.x / pixels_.cols, 3);
  return (at + centre - padding_) / space_;
}

void DrawnPage::warp(double degrees, double shear, double curl) {
  angle_ = degrees * CV_PI / 180;
  shear_ = shear;
  curl_ = curl;
  const cv::Mat flat = pixels_;
  const int padding = cvCeil(std::max(flat.rows, flat.cols) * (std::abs(angle_) + std::abs(shear)) / 2);
  padding_ = cv::Point(padding, padding);
  pixels_ = cv::Mat(flat.rows + 2 * padding, flat.cols + 2 * padding, CV_8U);
  cv::Mat_<cv::Point2f> map(pixels_.size());
  for (int y = 0; y < map.rows; ++y)
    for (int x = 0; x < map.cols; ++x) map(y, x) = origin({x + 0.5, y + 0.5}) * space_ - cv::Point2d(0.5, 0.5);
  cv::remap(flat, pixels_, map, cv::noArray(), cv::INTER_LINEAR, cv::BORDER_CONSTANT, 0);
}

void DrawnPage::shade() {
  cv::Mat light(3, 3, CV_8U), grain(pixels_.size(), CV_8U);
  cv::RNG generator(state_);
  generator.fill(light, cv::RNG::UNIFORM, 100, 240);
  generator.fill(grain, cv::RNG::UNIFORM, 0, 8);
  cv::resize(light, light, pixels_.size());
  cv::multiply(pixels_ * 0.8 + 51, light, pixels_, 1.0 / 255);
  pixels_ += grain;
}

}  // namespace tafel

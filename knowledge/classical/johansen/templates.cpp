#include "knowledge/classical/johansen/templates.hpp"

#include <cmath>
#include <fstream>
#include <sstream>

#include "blackboard/settings.hpp"
#include "knowledge/classical/pixels.hpp"

namespace tafel::johansen {
namespace {

constexpr int kWord = 64;
constexpr double kWorthClimbing = 0.12;

/// Counts bits in the bytes of a word side by side. Unless the compiler may assume the processor's own instruction,
/// std::popcount is a call, and took a sixth of a read.
std::uint64_t bitsByByte(std::uint64_t word) {
  word -= word >> 1U & 0x5555555555555555U;
  word = (word & 0x3333333333333333U) + (word >> 2U & 0x3333333333333333U);
  return (word + (word >> 4U)) & 0x0F0F0F0F0F0F0F0FU;
}

int bitsIn(std::uint64_t word) { return static_cast<int>(bitsByByte(word) * 0x0101010101010101U >> 56U); }

}  // namespace

std::vector<Template> loadTemplates(const std::string& file) {
  std::ifstream stream(file);
  std::vector<Template> templates;
  for (std::string line; std::getline(stream, line);) {
    std::istringstream words(line);
    Template& pattern = templates.emplace_back();
    words >> pattern.name >> pattern.width >> pattern.anchor.x >> pattern.anchor.y >> std::hex;
    for (std::uint64_t row = 0; words >> row; pattern.ink += bitsIn(row)) pattern.rows.push_back(row);
    if (!words.eof() || pattern.ink == 0 || pattern.width < 1 || pattern.width > kWord ||
        std::max(std::abs(pattern.anchor.x), std::abs(pattern.anchor.y)) > 4 * kWord)
      throw SettingsError(file + ":" + std::to_string(templates.size()) + ": this is no template");
  }
  if (templates.empty()) throw SettingsError(file + ": cannot read any template from it");
  return templates;
}

Point Match::at() const {
  const cv::Point2d anchor = corner + pattern->anchor;
  return {anchor.x / classical::kSpace, anchor.y / classical::kSpace};
}

Correlator::Correlator(const cv::Mat& ink)
    : words_(ink.cols / kWord + 2), size_(ink.size()), bits_(static_cast<std::size_t>(words_) * ink.rows) {
  for (int row = 0; row < ink.rows; ++row) {
    const uchar* pixel = ink.ptr(row);
    std::uint64_t* words = &bits_[static_cast<std::size_t>(row) * words_];
    for (int column = 0; column < ink.cols; ++column)
      if (pixel[column] != 0) words[column / kWord] |= std::uint64_t{1} << (column % kWord);
  }
}

double Correlator::at(const Template& pattern, cv::Point corner) const {
  if (corner.x < 0 || corner.x >= size_.width || corner.y < 0 || corner.y + pattern.height() > size_.height) return -1;
  const std::uint64_t window = ~std::uint64_t{0} >> (kWord - pattern.width);
  const int shift = corner.x % kWord;
  std::size_t word = static_cast<std::size_t>(corner.y) * words_ + corner.x / kWord;
  int ink = 0, both = 0;
  for (const std::uint64_t row : pattern.rows) {
    const std::uint64_t seen = (bits_[word] >> shift | bits_[word + 1] << 1U << (kWord - 1 - shift)) & window;
    ink += bitsIn(seen);
    both += bitsIn(seen & row);
    word += words_;
  }
  const double all = pattern.width * pattern.height(), spread = ink * (all - ink) * pattern.ink * (all - pattern.ink);
  return spread <= 0 ? 0 : (all * both - static_cast<double>(ink) * pattern.ink) / std::sqrt(spread);
}

Match Correlator::near(const Template& pattern, cv::Point corner, int reach) const {
  Match best{&pattern, corner, at(pattern, corner)};
  for (bool rose = best.correlation > kWorthClimbing; rose;) {
    const cv::Point from = best.corner;
    for (const cv::Point& step : {cv::Point(1, 0), cv::Point(-1, 0), cv::Point(0, 1), cv::Point(0, -1)}) {
      const cv::Point off = from + step - corner;
      if (std::max(std::abs(off.x), std::abs(off.y)) > reach) continue;
      if (const double there = at(pattern, from + step); there > best.correlation)
        best = {&pattern, from + step, there};
    }
    rose = best.corner != from;
  }
  return best;
}

}  // namespace tafel::johansen

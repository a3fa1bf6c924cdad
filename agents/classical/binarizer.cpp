#include <opencv2/imgproc.hpp>

#include "agents/catalog.hpp"
#include "knowledge/classical/level_ink.hpp"
#include "knowledge/classical/pixels.hpp"
#include "knowledge/vision/page_pixels.hpp"

namespace tafel {
namespace {

/// Samples each strip of a page again, finer and in black and white, for the classical methods.
class Binarizer : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "binarizer",
            .summary = "parts ink from paper by Otsu's threshold, for the classical methods",
            .wakes = {on<Strip>(kOnStatus)},
            .scope = Scope::kPage,
            .reads = kinds<Page, Scale, Strip>(),
            .posts = kinds<BinaryStrip>(),
            .max_batch = 4,
            .parameters = {
                {"bias", 0.15, unit::kShare,
                 "The threshold lies this far on the way from Otsu's to white, which keeps hairlines whole."},
            }};
  }

  explicit Binarizer(const Settings& settings) : bias_(settings.number("bias")) {}
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double bias_;
};

constexpr double kMade = 20;
constexpr double kFinestUnsmoothed = 1.6;  // page pixels for one of the strip

cv::Mat resampled(const cv::Mat& page, const Strip& strip) {
  using classical::kSpace;
  const cv::Size size(classical::pixels(strip.width), classical::pixels(strip.height));
  cv::Mat_<cv::Point2f> map(size.height, (size.width / kSpace + 1) * kSpace);
  const auto onPage = [&](int column, int row) {
    const Point at = strip.toPage(classical::centreOf(cv::Point(column, row)));
    return cv::Point2f(static_cast<float>(at.x - 0.5), static_cast<float>(at.y - 0.5));
  };
  for (int row = 0; row < map.rows; ++row) {
    cv::Point2f from = onPage(0, row);
    for (int knot = 0; knot < map.cols; knot += kSpace) {
      const cv::Point2f to = onPage(knot + kSpace, row), step = (to - from) / kSpace;
      for (int column = knot; column < knot + kSpace; ++column, from += step) map(row, column) = from;
      from = to;
    }
  }
  cv::Mat grey;
  cv::remap(page, grey, map.colRange(0, size.width), cv::noArray(), cv::INTER_LINEAR, cv::BORDER_CONSTANT, 255);
  return grey;
}

void Binarizer::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto page = board.get<Page>(focus);
  const auto scales = board.accepted<Scale>(focus);
  if (!page->pixels) throw std::runtime_error("the pixels of " + page->describe() + " are not at hand");
  if (scales.empty()) return;
  const cv::Mat flat = page->pixels->flat();
  page->pixels->release();
  cv::Mat smooth;
  if (const double ratio = scales.front()->space / classical::kSpace; ratio > kFinestUnsmoothed)
    cv::blur(flat, smooth, cv::Size(cvRound(ratio), cvRound(ratio)));
  for (const Ref<Strip>& strip : board.accepted<Strip>(focus)) {
    const auto ink =
        std::make_shared<cv::Mat>(classical::otsuInk(resampled(smooth.empty() ? flat : smooth, *strip), bias_));
    out.post(BinaryStrip{ink}, {strip, strip->bounds()}).restsOn(strip).evidence("thresholded", kMade);
  }
}

}  // namespace

Catalog::Entry binarizerSource() { return Catalog::entryFor<Binarizer>(); }

}  // namespace tafel

#include "io/pages/pdf_devices.hpp"

#include <GfxState.h>
#include <Stream.h>

#include <array>
#include <cstring>
#include <opencv2/core.hpp>

#include "io/pages/resample.hpp"

namespace tafel {
namespace {

constexpr uchar kWhite = 255;

uchar fillGrey(GfxState* state) {
  GfxGray grey = 0;
  state->getFillGray(&grey);
  return colToByte(grey);
}

/// A 1-bit image with `shades` for its 0 and its 1. Missing data is `missing`.
cv::Mat decodeBits(Stream* data, int width, int height, std::array<uchar, 2> shades, uchar missing) {
  std::array<std::array<uchar, 8>, 256> unpacked{};
  for (std::size_t byte = 0; byte < unpacked.size(); ++byte)
    for (std::size_t bit = 0; bit < 8; ++bit) unpacked[byte][bit] = shades[(byte >> (7 - bit)) & 1];

  const int row_bytes = (width + 7) / 8;
  std::vector<uchar> row(row_bytes);
  cv::Mat image(height, 8 * row_bytes, CV_8U);
  data->reset();
  for (int y = 0; y < height; ++y) {
    if (data->doGetChars(row_bytes, row.data()) < row_bytes) {
      image.rowRange(y, height) = missing;
      break;
    }
    for (int x = 0; x < row_bytes; ++x) std::memcpy(image.ptr(y, 8 * x), unpacked[row[x]].data(), 8);
  }
  data->close();
  return image.colRange(0, width);
}

/// The grey of each sample of an image with one component.
std::array<uchar, 256> shadesOf(GfxImageColorMap* colours) {
  std::array<uchar, 256> shades{};
  for (int value = 0; value < 1 << std::min(colours->getBits(), 8); ++value) {
    const auto sample = static_cast<uchar>(value);
    GfxGray grey = 0;
    colours->getGray(&sample, &grey);
    shades[sample] = colToByte(grey);
  }
  return shades;
}

void colourRowToGrey(GfxImageColorMap* colours, uchar* samples, uchar* grey, int width) {
  std::vector<unsigned int> packed(width);
  colours->getRGBLine(samples, packed.data(), width);
  for (const unsigned int rgb : packed)
    *grey++ = (77 * ((rgb >> 16) & 255) + 150 * ((rgb >> 8) & 255) + 29 * (rgb & 255)) >> 8;
}

cv::Mat decodeGrey(Stream* data, int width, int height, GfxImageColorMap* colours) {
  const bool one_component = colours->getNumPixelComps() == 1;
  const auto shades = one_component ? shadesOf(colours) : std::array<uchar, 256>{};
  if (one_component && colours->getBits() == 1) return decodeBits(data, width, height, {shades[0], shades[1]}, kWhite);

  cv::Mat image(height, width, CV_8U, cv::Scalar(kWhite));
  ImageStream rows(data, width, colours->getNumPixelComps(), colours->getBits());
  rows.reset();
  for (int y = 0; y < height; ++y) {
    uchar* samples = rows.getLine();
    if (samples == nullptr) break;
    if (one_component) {
      std::transform(samples, samples + width, image.ptr(y), [&](uchar sample) { return shades[sample]; });
    } else {
      colourRowToGrey(colours, samples, image.ptr(y), width);
    }
  }
  rows.close();
  return image;
}

}  // namespace

Placement ImageDevice::place(GfxState* state, int width, int height) {
  // The matrix maps the unit square to the page, and an image's first row lies at the square's top.
  const double* matrix = state->getCTM();
  const cv::Point2d along(matrix[0], matrix[1]);
  const cv::Point2d down(-matrix[2], -matrix[3]);
  const cv::Point2d first = cv::Point2d(matrix[4], matrix[5]) - down;
  const cv::Point2d diagonal = along + down;

  Placement placement;
  placement.transposed = std::abs(along.y) > std::abs(along.x);
  placement.pixels = placement.transposed ? cv::Size(height, width) : cv::Size(width, height);
  placement.mirrored_x = diagonal.x < 0;
  placement.mirrored_y = diagonal.y < 0;
  const double slant =
      placement.transposed ? std::abs(along.x) + std::abs(down.y) : std::abs(along.y) + std::abs(down.x);
  placement.axis_aligned = slant <= 1e-4 * cv::norm(diagonal);
  placement.box = cv::Rect2d(first, first + diagonal);
  cv::Point2d low;
  cv::Point2d high;
  state->getClipBBox(&low.x, &low.y, &high.x, &high.y);
  if (low.x < high.x && low.y < high.y) placement.visible = placement.box & cv::Rect2d(low, high);
  return placement;
}

void PageSurvey::note(GfxState* state, int width, int height, bool plain) {
  const Placement placement = place(state, width, height);
  images_.push_back(placement);
  plain_ = plain_ && plain && placement.axis_aligned && state->getFillOpacity() == 1 &&
           state->getBlendMode() == gfxBlendNormal;
}

void PageSurvey::fill(GfxState* state) {
  const bool paper = images_.empty() && fillGrey(state) == kWhite;
  plain_ = plain_ && paper;
}

void PageSurvey::drawChar(GfxState* state, double, double, double, double, double, double, CharCode, int,
                          const Unicode*, int) {
  constexpr int kInvisible = 3;  // a text layer from OCR
  plain_ = plain_ && state->getRender() == kInvisible;
}

void PageSurvey::drawImageMask(GfxState* state, Object* ref, Stream* data, int width, int height, bool invert,
                               bool interpolate, bool is_inline) {
  note(state, width, height, true);
  // The base class steps over inline data.
  OutputDev::drawImageMask(state, ref, data, width, height, invert, interpolate, is_inline);
}

void PageSurvey::drawImage(GfxState* state, Object* ref, Stream* data, int width, int height, GfxImageColorMap* colours,
                           bool interpolate, const int* mask_colours, bool is_inline) {
  note(state, width, height, mask_colours == nullptr);
  OutputDev::drawImage(state, ref, data, width, height, colours, interpolate, mask_colours, is_inline);
}

void PageSurvey::drawMaskedImage(GfxState* state, Object*, Stream*, int width, int height, GfxImageColorMap*, bool,
                                 Stream*, int mask_width, int mask_height, bool, bool) {
  note(state, std::max(width, mask_width), std::max(height, mask_height), false);
}

void PageSurvey::drawSoftMaskedImage(GfxState* state, Object*, Stream*, int width, int height, GfxImageColorMap*, bool,
                                     Stream*, int mask_width, int mask_height, GfxImageColorMap*, bool) {
  note(state, std::max(width, mask_width), std::max(height, mask_height), false);
}

ImagePaster::ImagePaster(cv::Rect2d area, cv::Point2d scale)
    : origin_(area.tl()),
      scale_(scale),
      canvas_(scaledLength(area.height, scale.y), scaledLength(area.width, scale.x), CV_8U, cv::Scalar(kWhite)) {}

cv::Rect ImagePaster::onCanvas(cv::Rect2d box) const {
  return {cvRound((box.x - origin_.x) * scale_.x), cvRound((box.y - origin_.y) * scale_.y),
          scaledLength(box.width, scale_.x), scaledLength(box.height, scale_.y)};
}

std::pair<cv::Mat, cv::Mat> ImagePaster::fit(cv::Mat image, const Placement& placement) const {
  const cv::Rect whole = onCanvas(placement.box);
  const cv::Rect shown = whole & onCanvas(placement.visible) & cv::Rect({}, canvas_.size());
  if (placement.visible.empty() || shown.empty()) return {};
  image = resampled(image, placement.transposed ? cv::Size(whole.height, whole.width) : whole.size());
  if (placement.transposed) image = image.t();
  if (placement.mirrored_x) cv::flip(image, image, 1);
  if (placement.mirrored_y) cv::flip(image, image, 0);
  return {image(shown - whole.tl()), canvas_(shown)};
}

void ImagePaster::drawImageMask(GfxState* state, Object*, Stream* data, int width, int height, bool invert, bool,
                                bool) {
  const auto shades = invert ? std::array<uchar, 2>{0, 255} : std::array<uchar, 2>{255, 0};
  auto [cover, target] = fit(decodeBits(data, width, height, shades, 0), place(state, width, height));
  const int paint = fillGrey(state);
  for (int y = 0; y < cover.rows; ++y) {
    std::transform(cover.ptr(y), cover.ptr(y) + cover.cols, target.ptr(y), target.ptr(y),
                   [paint](int part, int below) { return (part * paint + (255 - part) * below) / 255; });
  }
}

void ImagePaster::drawImage(GfxState* state, Object*, Stream* data, int width, int height, GfxImageColorMap* colours,
                            bool, const int*, bool) {
  auto [image, target] = fit(decodeGrey(data, width, height, colours), place(state, width, height));
  if (!image.empty()) image.copyTo(target);
}

}  // namespace tafel

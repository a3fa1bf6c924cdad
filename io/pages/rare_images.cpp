#include "io/pages/rare_images.hpp"

#include <dlfcn.h>
#include <leptonica/allheaders.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cmath>
#include <memory>
#include <opencv2/core.hpp>
#include <opencv2/imgproc.hpp>
#include <string_view>

#include "io/pages/muted_stderr.hpp"
#include "io/pages/opencv_codecs.hpp"
#include "io/pages/page_size.hpp"
#include "knowledge/vision/grey_rows.hpp"

namespace tafel {
namespace {

enum class RareFormat : std::uint8_t { kNone, kWebp, kJpeg2000, kBmp, kGif, kPnm };

RareFormat rareFormatOf(vision::Bytes bytes) {
  using namespace std::string_view_literals;
  const std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  if (text.size() < 26) return RareFormat::kNone;
  if (text.starts_with("RIFF") && text.substr(8, 4) == "WEBP") return RareFormat::kWebp;
  if (text.starts_with("\0\0\0\x0CjP  "sv) || text.starts_with("\xFF\x4F\xFF\x51")) return RareFormat::kJpeg2000;
  if (text.starts_with("BM") && text.substr(15, 3) == "\0\0\0"sv) return RareFormat::kBmp;
  if (text.starts_with("GIF87a") || text.starts_with("GIF89a")) return RareFormat::kGif;
  const bool pnm =
      text[0] == 'P' && text[1] >= '1' && text[1] <= '6' && " \t\r\n"sv.find(text[2]) != std::string_view::npos;
  return pnm ? RareFormat::kPnm : RareFormat::kNone;
}

double headerNumber(vision::Bytes bytes, std::size_t at, std::size_t length, bool big_endian = false) {
  std::uint32_t value = 0;
  for (std::size_t i = 0; i < length; ++i) value = value << 8 | bytes[at + (big_endian ? i : length - 1 - i)];
  return std::abs(static_cast<double>(static_cast<std::int32_t>(value)));
}

// A small file can unpack to many gigabytes, so its size is taken from the header first.
void checkStatedSize(RareFormat format, vision::Bytes bytes) {
  constexpr int kOldBmpHeader = 12;
  if (format == RareFormat::kGif || (format == RareFormat::kBmp && bytes[14] == kOldBmpHeader)) {
    const std::size_t at = format == RareFormat::kGif ? 6 : 18;
    checkPixels(headerNumber(bytes, at, 2), headerNumber(bytes, at + 2, 2));
  } else if (format == RareFormat::kBmp) {
    checkPixels(headerNumber(bytes, 18, 4), headerNumber(bytes, 22, 4));
  } else if (format == RareFormat::kJpeg2000 && bytes[0] == 0xFF) {
    checkPixels(headerNumber(bytes, 8, 4, true), headerNumber(bytes, 12, 4, true));
  } else if (format != RareFormat::kWebp) {  // which cannot reach the limit
    int width = 0, height = 0;
    pixReadHeaderMem(bytes.data(), bytes.size(), nullptr, &width, &height, nullptr, nullptr, nullptr);
    checkPixels(width, height);
  }
}

cv::Mat decodeGif(vision::Bytes bytes) {
  const auto release = [](Pix* pix) { pixDestroy(&pix); };
  const std::unique_ptr<Pix, decltype(release)> image(pixReadMemGif(bytes.data(), bytes.size()), release);
  if (!image) return {};
  const std::unique_ptr<Pix, decltype(release)> grey(pixRemoveColormap(image.get(), REMOVE_CMAP_TO_GRAYSCALE), release);
  if (!grey || pixGetDepth(grey.get()) != 8 || pixEndianByteSwap(grey.get()) != 0) return {};
  return cv::Mat(pixGetHeight(grey.get()), pixGetWidth(grey.get()), CV_8U, pixGetData(grey.get()),
                 sizeof(l_uint32) * pixGetWpl(grey.get()))
      .clone();
}

bool isRunLengthBmp(vision::Bytes bytes) {
  constexpr std::size_t kHeaders = 54;
  return bytes.size() > kHeaders && bytes[14] >= 40 && headerNumber(bytes, 28, 2) == 8 &&
         headerNumber(bytes, 30, 4) == 1;
}

// ImageMagick lets runs go on into a row's padding, and neither OpenCV nor Leptonica takes that.
cv::Mat decodeRunLengthBmp(vision::Bytes bytes) {
  enum Escape : std::uint8_t { kEndOfRow, kEndOfImage, kJump };
  auto at = static_cast<std::size_t>(headerNumber(bytes, 10, 4));
  const auto next = [&] { return at < bytes.size() ? bytes[at++] : throw vision::DamagedImage(); };
  std::array<uchar, 256> shades{};
  const std::size_t palette = 14 + bytes[14], palette_end = std::min(at, bytes.size());
  for (std::size_t i = 0, bgr = palette; i < shades.size() && bgr + 4 <= palette_end; ++i, bgr += 4)
    shades[i] = (29 * bytes[bgr] + 150 * bytes[bgr + 1] + 77 * bytes[bgr + 2]) >> 8;

  cv::Mat image(cvRound(headerNumber(bytes, 22, 4)), cvRound(headerNumber(bytes, 18, 4)), CV_8U, cv::Scalar(255));
  int x = 0, y = image.rows - 1;
  const auto paint = [&](uchar index, int count) {
    count = std::clamp(image.cols - x, 0, count);
    std::fill_n(image.ptr(y) + x, count, shades[index]);
    x += count;
  };
  while (y >= 0 && !image.empty()) {
    const uchar count = next(), code = next();
    if (count > 0) {
      paint(code, count);
    } else if (code == kEndOfImage) {
      break;
    } else if (code == kEndOfRow) {
      x = 0;
      --y;
    } else if (code == kJump) {
      x = std::min(image.cols, x + next());
      y -= next();
    } else {
      for (int i = 0; i < code; ++i) paint(next(), 1);
      at += code % 2;
    }
  }
  return image;
}

cv::Mat decodeWithOpenCv(vision::Bytes bytes) {
  static void* const kDecode = [] {
    void* module = dlopen("libtafel_codecs.so", RTLD_LAZY);
    return module != nullptr ? dlsym(module, "tafelDecodeImage") : nullptr;
  }();
  if (kDecode == nullptr)
    throw std::runtime_error("this format needs libtafel_codecs.so and OpenCV's imgcodecs, which could not be loaded");
  if (bytes.size() > INT_MAX) throw std::runtime_error("the file is too large for its format");
  cv::Mat image;
  reinterpret_cast<decltype(&tafelDecodeImage)>(kDecode)(bytes.data(), static_cast<int>(bytes.size()), image);
  if (image.depth() == CV_16U) image.convertTo(image, CV_8U, 1.0 / 257);
  if (image.channels() >= 3)
    cv::cvtColor(image, image, image.channels() == 3 ? cv::COLOR_BGR2RGB : cv::COLOR_BGRA2RGBA);
  return image;
}

// Many programs leave the fourth byte of a BMP's pixels at 0, and do not mean it as alpha.
void dropUnusedAlpha(cv::Mat& image) {
  if (image.channels() == 4 && cv::sum(image)[3] == 0) cv::cvtColor(image, image, cv::COLOR_RGBA2RGB);
}

}  // namespace

bool isRareImage(vision::Bytes bytes) { return rareFormatOf(bytes) != RareFormat::kNone; }

cv::Mat decodeRareImage(vision::Bytes bytes) {
  const RareFormat format = rareFormatOf(bytes);
  cv::Mat image;
  {
    const MutedStderr quiet;
    checkStatedSize(format, bytes);
    if (format == RareFormat::kBmp && isRunLengthBmp(bytes)) {
      image = decodeRunLengthBmp(bytes);
    } else {
      image = format == RareFormat::kGif ? decodeGif(bytes) : decodeWithOpenCv(bytes);
    }
  }
  if (image.empty()) throw vision::DamagedImage();
  dropUnusedAlpha(image);
  return vision::greyFrom(image, scanDivisor(image.size()));
}

}  // namespace tafel

#include "io/pages/image_pages.hpp"

#include <opencv2/core.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>
#include <utility>
#include <vector>

#include "io/pages/captured_stderr.hpp"
#include "io/pages/page_size.hpp"
#include "io/pages/resample.hpp"

namespace tafel {
namespace {

using namespace std::string_view_literals;

/// Read from the header, since a small file can unpack to many gigabytes.
double pngPixels(std::string_view head) {
  const auto number = [head](std::size_t at) {
    double value = 0;
    for (const char byte : head.substr(at, 4)) value = value * 256 + static_cast<unsigned char>(byte);
    return value;
  };
  return head.size() < 24 ? 0 : number(16) * number(20);
}

cv::Mat eightBit(const cv::Mat& image) {
  if (image.depth() == CV_8U) return image;
  cv::Mat result;
  image.convertTo(result, CV_8U, image.depth() >= CV_32F ? 255.0 : 1.0 / 257);
  return result;
}

cv::Mat greyOverWhite(const cv::Mat& image) {
  cv::Mat grey;
  if (image.channels() >= 3) {
    cv::cvtColor(image, grey, cv::COLOR_BGR2GRAY);
  } else {
    cv::extractChannel(image, grey, 0);
  }
  if (image.channels() % 2 == 1) return grey;
  cv::Mat alpha;
  cv::extractChannel(image, alpha, image.channels() - 1);
  cv::Mat ink;
  cv::multiply(~grey, alpha, ink, 1.0 / 255);
  return ~ink;
}

/// Empty if the data is damaged.
cv::Mat decode(const std::filesystem::path& file, int index, int flags) {
  const CapturedStderr chatter;
  if (index > 0) {
    std::vector<cv::Mat> images;
    return cv::imreadmulti(file.string(), images, index, 1, flags) ? images.front() : cv::Mat();
  }
  const cv::Mat image = cv::imread(file.string(), flags);
  return chatter.text().find("Premature end of JPEG") == std::string::npos ? image : cv::Mat();
}

/// `where` names the page in a message.
cv::Mat readPage(const std::filesystem::path& file, int index, int flags, const std::string& where) {
  cv::Mat image;
  try {
    image = decode(file, index, flags);
  } catch (const cv::Exception& error) {
    if (error.code == cv::Error::StsNoMem || error.func == "validateInputImageSize")
      throw InputError(file, where + kTooLarge);
  }
  if (image.empty()) throw InputError(file, where + "the image is damaged or cut short");
  if (static_cast<double>(image.total()) > kMostPixels) throw InputError(file, where + kTooLarge);
  const double scale = scanScale(std::max(image.cols, image.rows));
  return resampled(greyOverWhite(eightBit(image)), {scaledLength(image.cols, scale), scaledLength(image.rows, scale)});
}

class ImagePages : public Pages {
 public:
  ImagePages(std::filesystem::path file, int count, int flags) : file_(std::move(file)), count_(count), flags_(flags) {}

  int count() const override { return count_; }

  cv::Mat page(int index) const override {
    const std::string name = "page " + std::to_string(index + 1);
    if (index < 0 || index >= count_) throw InputError(file_, "there is no " + name);
    return readPage(file_, index, flags_, count_ > 1 ? name + ": " : "");
  }

 private:
  std::filesystem::path file_;
  int count_;
  int flags_;
};

int tiffPages(const std::filesystem::path& file) {
  const CapturedStderr chatter;
  try {
    if (const auto count = cv::imcount(file.string(), cv::IMREAD_UNCHANGED); count > 0) return static_cast<int>(count);
  } catch (const cv::Exception&) {
    // Reported below, like any other unreadable header.
  }
  throw InputError(file, "the TIFF file is damaged or cut short");
}

}  // namespace

std::unique_ptr<Pages> openImage(const std::filesystem::path& file, std::string_view head) {
  // Only a conversion applies the EXIF orientation, and only an unchanged image keeps its alpha.
  if (head.starts_with("\xFF\xD8\xFF")) return std::make_unique<ImagePages>(file, 1, cv::IMREAD_GRAYSCALE);
  if (head.starts_with("\x89PNG") && pngPixels(head) > kMostPixels) throw InputError(file, kTooLarge);
  if (head.starts_with("%PDF-") || !cv::haveImageReader(file.string())) return nullptr;
  const bool tiff = head.starts_with("II"sv) || head.starts_with("MM\0"sv);
  return std::make_unique<ImagePages>(file, tiff ? tiffPages(file) : 1, cv::IMREAD_UNCHANGED);
}

}  // namespace tafel

#include "io/pages/pdf_pages.hpp"

#include <ErrorCodes.h>
#include <GlobalParams.h>
#include <PDFDoc.h>
#include <SplashOutputDev.h>
#include <splash/SplashBitmap.h>

#include <algorithm>
#include <opencv2/core.hpp>

#include "io/pages/page_size.hpp"
#include "io/pages/pdf_devices.hpp"
#include "io/pages/resample.hpp"

namespace tafel {
namespace {

constexpr double kPointsPerInch = 72;
constexpr double kVectorLongSide = 3300;

std::unique_ptr<PDFDoc> openDocument(const std::filesystem::path& file) {
  static const GlobalParamsIniter kQuietPoppler([](ErrorCategory, Goffset, const char*) {});
  auto document = std::make_unique<PDFDoc>(std::make_unique<GooString>(file.string()));
  if (document->getErrorCode() == errEncrypted) throw InputError(file, "the PDF is locked with a password");
  if (!document->isOk()) throw InputError(file, "the PDF is damaged or cut short");
  if (document->getNumPages() < 1) throw InputError(file, "the PDF is damaged or has no pages");
  return document;
}

/// Draws the crop box, without annotations: a reader's notes are not the print.
void draw(PDFDoc& document, int number, OutputDev& device, double scale) {
  const double dpi = scale * kPointsPerInch;
  document.displayPage(&device, number, dpi, dpi, 0, false, true, false, nullptr, nullptr,
                       [](Annot*, void*) { return false; });
}

double pixelsOf(const Placement& image) { return static_cast<double>(image.pixels.width) * image.pixels.height; }

/// The part of the page that images cover, and their finest resolution in pixels a point.
struct ScannedArea {
  cv::Rect2d box;
  cv::Point2d resolution;
};

ScannedArea scannedArea(const std::vector<Placement>& images) {
  ScannedArea area;
  const Placement* main = nullptr;
  for (const Placement& image : images) {
    if (image.visible.empty()) continue;
    area.box |= image.visible;
    if (main == nullptr || pixelsOf(image) > pixelsOf(*main)) main = &image;
  }
  if (main == nullptr) return area;
  area.resolution = {main->pixels.width / main->box.width, main->pixels.height / main->box.height};
  // Pixels that are nearly square are taken as they are; a fax's are stretched.
  const double finer = std::max(area.resolution.x, area.resolution.y);
  if (std::min(area.resolution.x, area.resolution.y) < 0.97 * finer) area.resolution = {finer, finer};
  return area;
}

cv::Mat paste(PDFDoc& document, int number, const ScannedArea& area) {
  const double long_side = std::max(area.box.width * area.resolution.x, area.box.height * area.resolution.y);
  ImagePaster paster(area.box, area.resolution * scanScale(long_side));
  draw(document, number, paster, 1);
  return paster.canvas();
}

/// Images among drawings are rasterised at twice the size and averaged, which hides poppler's coarse resampling.
cv::Mat rasterise(PDFDoc& document, int number, bool has_scan) {
  const int oversampling = has_scan ? 2 : 1;
  const double long_side = std::max(document.getPageCropWidth(number), document.getPageCropHeight(number));
  if (!(long_side > 0)) return {};
  SplashColor paper{255, 255, 255};
  SplashOutputDev device(splashModeMono8, 1, false, paper, true, splashThinLineShape);
  device.setFontAntialias(true);
  device.setVectorAntialias(true);
  device.startDoc(&document);
  draw(document, number, device, oversampling * kVectorLongSide / long_side);
  SplashBitmap& bitmap = *device.getBitmap();
  const cv::Mat view(bitmap.getHeight(), bitmap.getWidth(), CV_8U, bitmap.getDataPtr(), bitmap.getRowSize());
  if (!has_scan) return view.clone();
  return resampled(view, {scaledLength(view.cols, 0.5), scaledLength(view.rows, 0.5)});
}

class PdfPages : public Pages {
 public:
  explicit PdfPages(const std::filesystem::path& file) : file_(file), count_(openDocument(file)->getNumPages()) {}

  int count() const override { return count_; }

  cv::Mat page(int index) const override {
    const std::string name = "page " + std::to_string(index + 1);
    if (index < 0 || index >= count_) throw InputError(file_, "there is no " + name);
    cv::Mat image;
    try {
      image = decode(index + 1, name);
    } catch (const cv::Exception&) {
      // Only a page with absurd geometry gets here; it is reported as damaged.
    }
    if (image.empty()) throw InputError(file_, name + " is damaged");
    return image;
  }

 private:
  cv::Mat decode(int number, const std::string& name) const {
    // A document of its own lets each call run in parallel; opening one takes about a millisecond.
    const auto document = openDocument(file_);
    if (document->getPage(number) == nullptr) return {};
    PageSurvey survey;
    draw(*document, number, survey, 1);
    double most_pixels = 0;
    for (const Placement& image : survey.images()) most_pixels = std::max(most_pixels, pixelsOf(image));
    if (most_pixels > kMostPixels) throw InputError(file_, name + ": " + kTooLarge);

    const ScannedArea area = scannedArea(survey.images());
    if (survey.onlyPlainImages() && !area.box.empty()) return paste(*document, number, area);
    constexpr double kLeastScanPixels = 1e6;
    return rasterise(*document, number, most_pixels > kLeastScanPixels);
  }

  std::filesystem::path file_;
  int count_;
};

}  // namespace

std::unique_ptr<Pages> openPdf(const std::filesystem::path& file) { return std::make_unique<PdfPages>(file); }

}  // namespace tafel

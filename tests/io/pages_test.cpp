#include "io/pages.hpp"

#include <gmock/gmock.h>

#include <future>
#include <map>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>
#include <sstream>

#include "knowledge/vision/codecs.hpp"
#include "tests/io/scratch_folder.hpp"

namespace tafel {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

/// 64 by 48 pixels, white but for the top left corner.
cv::Mat cornerImage() {
  cv::Mat image(48, 64, CV_8U, cv::Scalar(255));
  image(cv::Rect(0, 0, 16, 16)) = 0;
  return image;
}

std::string encoded(const std::string& suffix, const cv::Mat& image) {
  std::vector<uchar> bytes;
  cv::imencode(suffix, image, bytes);
  return {bytes.begin(), bytes.end()};
}

std::string stream(const std::string& keys, const std::string& data) {
  return "<<" + keys + "/Length " + std::to_string(data.size()) + ">>\nstream\n" + data + "\nendstream";
}

/// A page that may draw `image` as /I. Poppler rebuilds the missing cross-reference table.
std::string pdf(const std::string& page_keys, const std::string& content, const std::string& image,
                const std::string& trailer_keys = "") {
  return "%PDF-1.4\n1 0 obj\n<</Type/Catalog/Pages 2 0 R>>\nendobj\n2 0 obj\n<</Type/Pages/Kids[3 0 R]/Count 1>>\n"
         "endobj\n3 0 obj\n<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<</XObject<</I 5 0 R>>>>" +
         page_keys + ">>\nendobj\n4 0 obj\n" + stream("", content) + "\nendobj\n5 0 obj\n" + image +
         "\nendobj\ntrailer\n<</Root 1 0 R/Size 6" + trailer_keys + ">>\n%%EOF\n";
}

std::string pdfImage(const cv::Mat& image, bool stencil = false) {
  std::string bits(image.total() / 8, '\0');
  for (std::size_t at = 0; at < image.total(); ++at)
    if (image.data[at] != 0) bits[at / 8] = static_cast<char>(bits[at / 8] | 0x80 >> at % 8);
  return stream("/Subtype/Image/BitsPerComponent 1/Width " + std::to_string(image.cols) + "/Height " +
                    std::to_string(image.rows) + (stencil ? "/ImageMask true" : "/ColorSpace/DeviceGray"),
                bits);
}

/// The corner picture at twice its size, as tests/io/make-forms had other programs save it.
std::map<std::string, std::string> savedForms() {
  std::map<std::string, std::string> forms;
  for (const auto& entry : std::filesystem::directory_iterator("tests/io/forms")) {
    std::ostringstream bytes;
    bytes << std::ifstream(entry.path(), std::ios::binary).rdbuf();
    forms[entry.path().filename()] = bytes.str();
  }
  return forms;
}

class PagesTest : public testing::Test {
 protected:
  std::unique_ptr<Pages> open(const std::string& bytes) { return openPages(folder_.write("input", bytes)); }

  void expectPage(const std::string& bytes, const cv::Mat& expected, double tolerance = 0) {
    const cv::Mat page = open(bytes)->page(0);
    ASSERT_EQ(page.size(), expected.size());
    ASSERT_EQ(page.type(), CV_8U);
    EXPECT_LE(cv::norm(page, expected, cv::NORM_INF), tolerance);
  }

  /// Also checks that the message is the only thing said, and names the file.
  static std::string errorOf(const std::filesystem::path& file) {
    std::string message;
    testing::internal::CaptureStderr();
    try {
      openPages(file)->page(0);
    } catch (const InputError& error) {
      message = error.what();
    }
    EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
    EXPECT_TRUE(message.starts_with(file.string() + ": ")) << message;
    return message;
  }

  ScratchFolder folder_;
  const std::string box_ = "/MediaBox[0 0 640 480]";
  const std::string draw_ = "640 0 0 480 0 0 cm /I Do";
};

TEST_F(PagesTest, KnowsImagesByTheirContent) {
  for (const char* suffix : {".png", ".tif", ".bmp", ".jpg"})
    expectPage(encoded(suffix, cornerImage()), cornerImage(), 4);
}

TEST_F(PagesTest, ReadsWhatOtherProgramsSave) {
  cv::Mat corner;
  cv::resize(cornerImage(), corner, {}, 2, 2, cv::INTER_NEAREST);
  int pages_read = 0;
  for (const auto& [name, bytes] : savedForms()) {
    const auto pages = open(bytes);
    for (int index = 0; index < pages->count(); ++index, ++pages_read) {
      const cv::Mat page = pages->page(index);
      ASSERT_EQ(page.size(), corner.size()) << name;
      EXPECT_LT(cv::norm(page, corner, cv::NORM_L1) / corner.total(), 4) << name << ", page " << index + 1;
    }
  }
  EXPECT_EQ(pages_read, 25);
}

TEST_F(PagesTest, CutsOffTheRunsOfABmpThatPassTheEndOfARow) {
  std::string bmp = savedForms().at("runs.bmp");
  bmp[18] = 125;  // its width
  const cv::Mat page = open(bmp)->page(0);
  EXPECT_EQ(page.size(), cv::Size(125, 96));
  EXPECT_EQ(cv::countNonZero(page == 0), 32 * 32);
}

TEST_F(PagesTest, RefusesEveryFormWhenItIsCutShort) {
  for (const auto& [name, bytes] : savedForms())
    for (const std::size_t kept : {bytes.size() / 2, bytes.size() * 3 / 4})
      EXPECT_THAT(errorOf(folder_.write("input", bytes.substr(0, kept))), HasSubstr("cut short")) << name << kept;
}

TEST_F(PagesTest, AFileWithAWrongByteIsReadOrRefused) {
  cv::RNG random(9);
  for (const auto& [name, bytes] : savedForms())
    for (int trial = 0; trial < 5; ++trial) {
      std::string damaged = bytes;
      damaged[random.uniform(0, static_cast<int>(bytes.size()))] ^= 1 << random.uniform(0, 3);
      try {
        EXPECT_EQ(open(damaged)->page(0).type(), CV_8U) << name;
      } catch (const InputError& error) {
        EXPECT_THAT(error.what(), HasSubstr("input: ")) << name;
      }
    }
}

TEST_F(PagesTest, WhatIsEncodedIsDecodedAgain) {
  cv::Mat deep(37, 53, CV_16U), grey(37, 53, CV_8U);
  cv::randu(deep, 0, 65536);
  cv::randu(grey, 0, 256);
  EXPECT_EQ(cv::norm(vision::decodeImage(vision::encodePng(deep)), deep), 0);
  EXPECT_EQ(cv::norm(vision::decodeImage(vision::encodePng(grey)), grey), 0);
  EXPECT_EQ(cv::norm(vision::decodeImage(vision::encodeBilevelPng(grey)), grey >= 128), 0);
  EXPECT_LE(cv::norm(vision::decodeImage(vision::encodeJpeg(grey, 100)), grey, cv::NORM_INF), 2);
}

TEST_F(PagesTest, ReducesDeepAndTransparentImagesToGreyOnWhite) {
  cv::Mat deep;
  cornerImage().convertTo(deep, CV_16U, 128);
  expectPage(encoded(".png", deep), cornerImage() / 2, 1);
  const cv::Mat black = cv::Mat::zeros(48, 64, CV_8U);
  cv::Mat ink_on_nothing;
  cv::merge(std::vector<cv::Mat>{black, black, black, ~cornerImage()}, ink_on_nothing);
  expectPage(encoded(".png", ink_on_nothing), cornerImage());
}

TEST_F(PagesTest, TurnsAPhotoAsItsExifSays) {
  const std::string turn_right =
      "\xff\xe1\0\x22"
      "Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0"s;
  cv::Mat upright;
  cv::rotate(cornerImage(), upright, cv::ROTATE_90_CLOCKWISE);
  expectPage(encoded(".jpg", cornerImage()).insert(2, turn_right), upright, 4);
}

TEST_F(PagesTest, ReadsEachPageOfATiff) {
  const auto file = folder_.path() / "book.tif";
  cv::imwrite(file.string(), std::vector<cv::Mat>{cornerImage(), cornerImage().t()});
  const auto pages = openPages(file);
  ASSERT_EQ(pages->count(), 2);
  EXPECT_EQ(pages->page(1).size(), cv::Size(48, 64));
  EXPECT_THROW(pages->page(2), InputError);
}

TEST_F(PagesTest, GivesAScanItsOwnPixelsWhateverThePageBox) {
  expectPage(pdf(box_, draw_, pdfImage(cornerImage())), cornerImage());
  expectPage(pdf(box_, draw_, pdfImage(cornerImage(), true)), cornerImage());
  expectPage(pdf("/MediaBox[-9 -9 9000 9000]", draw_, pdfImage(cornerImage())), cornerImage());
  expectPage(pdf(box_ + "/CropBox[0 240 320 480]", draw_, pdfImage(cornerImage())), cornerImage()({0, 0, 32, 24}));
}

TEST_F(PagesTest, TurnsARotatedPdfPage) {
  for (const int turn : {cv::ROTATE_90_CLOCKWISE, cv::ROTATE_180, cv::ROTATE_90_COUNTERCLOCKWISE}) {
    cv::Mat upright;
    cv::rotate(cornerImage(), upright, turn);
    expectPage(pdf(box_ + "/Rotate " + std::to_string(90 * (turn + 1)), draw_, pdfImage(cornerImage())), upright);
  }
}

TEST_F(PagesTest, ReducesALargeScanWithoutLosingAHairline) {
  cv::Mat scan(3200, 6400, CV_8U, cv::Scalar(255));
  scan.row(21) = 0;
  cv::Mat halved(1600, 3200, CV_8U, cv::Scalar(255));
  halved.row(10) = 128;
  expectPage(encoded(".png", scan), halved, 1);
  expectPage(pdf(box_, "640 0 0 320 0 0 cm /I Do", pdfImage(scan)), halved, 1);
  expectPage(encoded(".png", scan.rowRange(0, 600)), scan.rowRange(0, 600));  // a long system is no large scan
}

TEST_F(PagesTest, KeepsWhatIsDrawnOverAScan) {
  const cv::Mat page = open(pdf(box_, "q " + draw_ + " Q 600 0 40 40 re f", pdfImage(cornerImage())))->page(0);
  EXPECT_EQ(page.at<uchar>(20, 20), 0);
  EXPECT_EQ(page.at<uchar>(page.rows / 2, page.cols / 2), 255);
  EXPECT_EQ(page.at<uchar>(page.rows - 20, page.cols - 20), 0);
}

TEST_F(PagesTest, AFineScanUnderAStampKeepsItsOwnPixels) {
  cv::Mat scan(1536, 2048, CV_8U, cv::Scalar(255)), stamped, turned;
  scan.row(101) = 0;
  scan.copyTo(stamped);
  stamped(cv::Rect(1920, 1408, 128, 128)) = 0;
  const auto expectStamp = [&](const std::string& keys, const cv::Mat& expected) {
    const cv::Mat page = open(pdf(keys, "q " + draw_ + " Q 600 0 40 40 re f", pdfImage(scan)))->page(0);
    ASSERT_EQ(page.size(), expected.size());
    EXPECT_LT(cv::countNonZero(page != expected), 400);  // the stamp's edge
  };
  expectStamp(box_, stamped);
  cv::rotate(stamped, turned, cv::ROTATE_90_CLOCKWISE);
  expectStamp(box_ + "/Rotate 90", turned);
  const std::string erased = pdf(box_, "q " + draw_ + " Q 1 g 0 400 640 80 re f", pdfImage(scan));
  EXPECT_EQ(cv::countNonZero(open(erased)->page(0) < 200), 0);
}

TEST_F(PagesTest, RendersVectorPagesSmoothlyFromSeveralThreads) {
  const auto pages = openPages("tests/pages/two-pages.pdf");
  ASSERT_EQ(pages->count(), 2);
  auto other = std::async(std::launch::async, [&] { return pages->page(1); });
  const cv::Mat page = pages->page(1);
  EXPECT_NEAR(page.cols, 3300, 1);
  EXPECT_GT(cv::countNonZero((page > 50) & (page < 200)), 1000);
  EXPECT_EQ(cv::norm(page, other.get()), 0);
}

TEST_F(PagesTest, SaysInOneLineWhyAFileCannotBeRead) {
  const auto error = [&](const std::string& bytes) { return errorOf(folder_.write("input", bytes)); };
  EXPECT_THAT(errorOf(folder_.path() / "absent.pdf"), HasSubstr("no such file"));
  EXPECT_THAT(errorOf(folder_.path()), HasSubstr("is a folder"));
  EXPECT_THAT(error(""), HasSubstr("empty"));
  EXPECT_THAT(error("Dear reader"), HasSubstr("not a PDF"));
  EXPECT_THAT(error("%PDF-1.4\nand no more"), HasSubstr("damaged"));

  cv::Mat noise(200, 200, CV_8U);
  cv::randu(noise, 0, 255);
  for (const char* suffix : {".png", ".jpg", ".tif"})
    EXPECT_THAT(error(encoded(suffix, noise).substr(0, 5000)), HasSubstr("damaged")) << suffix;

  const std::string key = "(" + std::string(32, 'k') + ")";
  const std::string lock = "/ID[(a)(a)]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O" + key + "/U" + key + ">>";
  EXPECT_THAT(error(pdf(box_, draw_, pdfImage(cornerImage()), lock)), HasSubstr("password"));
}

TEST_F(PagesTest, RefusesWhatIsPastALimit) {
  const auto error = [&](const std::string& bytes) { return errorOf(folder_.write("input", bytes)); };
  std::string jpeg = encoded(".jpg", cornerImage());
  EXPECT_THAT(error(jpeg.replace(jpeg.find("\xFF\xC0") + 5, 4, "````")), HasSubstr("24672 by 24672 pixels"));
  // The header of a PNG of 65536 by 65536 pixels, with its checksum.
  const std::string header = "\0\1\0\0\0\1\0\0\x08\0\0\0\0\x49\xEF\x6F\x3F"s;
  EXPECT_THAT(error(encoded(".png", cornerImage()).replace(16, header.size(), header)), HasSubstr("too large"));
  EXPECT_THAT(error(encoded(".bmp", cornerImage()).replace(18, 8, "\0\0\1\0\0\0\1\0"s)), HasSubstr("too large"));
  EXPECT_THAT(error("P4\n30000 30000\n" + std::string(99, '\0')), HasSubstr("too large"));

  const auto file = folder_.write("sparse", "%PDF-1.4");
  resize_file(file, 4'100'000'000);
  EXPECT_THAT(errorOf(file), HasSubstr("4.1 GB, and the limit is 4 GB"));
  cv::imwrite(folder_.path() / "shelf.tif", std::vector(5001, cv::Mat(1, 1, CV_8U, cv::Scalar(0))));
  EXPECT_THAT(errorOf(folder_.path() / "shelf.tif"), HasSubstr("too many pages"));

  const std::string giant = stream("/Subtype/Image/ImageMask true/Width 40000/Height 40000", "");
  EXPECT_THAT(error(pdf(box_, draw_, giant)), HasSubstr("too large"));
}

}  // namespace
}  // namespace tafel

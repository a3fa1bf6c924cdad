#pragma once

#include <filesystem>
#include <memory>
#include <stdexcept>
#include <string>

namespace cv {
class Mat;
}

namespace tafel {

/// An input that cannot be read. `what()` is one line: "FILE: cause".
class InputError : public std::runtime_error {
 public:
  InputError(const std::filesystem::path& file, const std::string& cause);
};

/// The pages of a PDF or an image file, decoded on demand.
class Pages {
 public:
  virtual ~Pages() = default;

  /// At least 1.
  virtual int count() const = 0;

  /// Page `index`, from 0: 8-bit grey, as a viewer shows it. A scan comes at its own resolution, or reduced by
  /// averaging if it is very large. Nothing is cached. Safe to call from several threads. Throws InputError for a page
  /// that cannot be decoded; the other pages stay readable.
  virtual cv::Mat page(int index) const = 0;
};

/// Opens a PDF, a DjVu file or an image, known by its content (docs/reference/inputs.md). Throws InputError.
std::unique_ptr<Pages> openPages(const std::filesystem::path& file);

}  // namespace tafel

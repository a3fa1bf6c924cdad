#include "io/pages.hpp"

#include <cerrno>
#include <fstream>
#include <system_error>

#include "io/pages/image_pages.hpp"
#include "io/pages/pdf_pages.hpp"

namespace tafel {
namespace {

/// A PDF's signature may stand anywhere in its first kilobyte.
constexpr std::size_t kHeadBytes = 1024;

std::string headOf(const std::filesystem::path& file) {
  std::error_code error;
  const auto status = std::filesystem::status(file, error);
  if (status.type() == std::filesystem::file_type::not_found) throw InputError(file, "no such file");
  if (error) throw InputError(file, "cannot be opened: " + error.message());
  if (is_directory(status)) throw InputError(file, "is a folder, not a file");
  if (!is_regular_file(status)) throw InputError(file, "is not a regular file");

  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw InputError(file, "cannot be opened: " + std::generic_category().message(errno));
  std::string head(kHeadBytes, '\0');
  stream.read(head.data(), kHeadBytes);
  head.resize(stream.gcount());
  if (head.empty()) throw InputError(file, "the file is empty");
  return head;
}

}  // namespace

InputError::InputError(const std::filesystem::path& file, const std::string& cause)
    : std::runtime_error(file.string() + ": " + cause) {}

std::unique_ptr<Pages> openPages(const std::filesystem::path& file) {
  const std::string head = headOf(file);
  if (auto pages = openImage(file, head)) return pages;
  if (head.find("%PDF-") != std::string::npos) return openPdf(file);
  throw InputError(file, "not a PDF, PNG, JPEG or TIFF file");
}

}  // namespace tafel

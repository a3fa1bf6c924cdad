#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "app/inspector/http.hpp"

namespace tafel::inspector {

/// The files of the inspector's page and of its engraver. They are listed once, so no request ever names a file.
class PageFiles {
 public:
  /// Throws std::runtime_error, saying what to do, if the page or Verovio is missing.
  explicit PageFiles(const std::filesystem::path& data_folder);

  /// Throws HttpError for any other path.
  Response serve(const std::string& path) const;

 private:
  std::map<std::string, std::filesystem::path> files_;
};

}  // namespace tafel::inspector

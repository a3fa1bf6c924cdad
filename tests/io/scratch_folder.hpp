#pragma once

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <string>

namespace tafel {

/// An empty folder that goes away with the test.
class ScratchFolder {
 public:
  ScratchFolder() { create_directories(path_); }
  ~ScratchFolder() { remove_all(path_); }

  const std::filesystem::path& path() const { return path_; }

  std::filesystem::path write(const std::string& name, const std::string& bytes) const {
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return path_ / name;
  }

 private:
  std::filesystem::path path_ = std::filesystem::temp_directory_path() / ("tafel-io-" + std::to_string(getpid()));
};

}  // namespace tafel

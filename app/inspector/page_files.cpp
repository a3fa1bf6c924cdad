#include "app/inspector/page_files.hpp"

#include <fstream>
#include <sstream>

namespace tafel::inspector {
namespace {

namespace fs = std::filesystem;

/// Null for a file that is no part of a page.
const char* mediaTypeOf(const fs::path& file) {
  const std::string suffix = file.extension().string();
  if (suffix == ".html") return "text/html; charset=utf-8";
  if (suffix == ".css") return "text/css; charset=utf-8";
  if (suffix == ".js" || suffix == ".mjs") return "text/javascript; charset=utf-8";
  return suffix == ".svg" ? "image/svg+xml" : nullptr;
}

}  // namespace

PageFiles::PageFiles(const fs::path& data_folder) {
  const fs::path page = data_folder / "app/inspector/page";
  if (!exists(page / "index.html")) throw std::runtime_error(page.string() + ": the inspector's page is missing");
  files_["/"] = page / "index.html";
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(page))
    if (entry.is_regular_file() && mediaTypeOf(entry.path()) != nullptr)
      files_["/" + entry.path().lexically_relative(page).generic_string()] = entry.path();
  for (const std::string name : {"verovio.mjs", "verovio-module.mjs"}) {
    const fs::path& file = files_["/verovio/" + name] = data_folder / "node_modules/verovio/dist" / name;
    if (!exists(file))
      throw std::runtime_error("the inspector's engraver, Verovio, is not installed: run `npm ci --omit=dev` in " +
                               data_folder.string() + ", or start the inspector with `scripts/run inspect`");
  }
}

Response PageFiles::serve(const std::string& path) const {
  const auto found = files_.find(path);
  if (found == files_.end()) throw HttpError(Http::kNotFound, "there is no such page or route");
  const std::ifstream file(found->second, std::ios::binary);
  if (!file) throw std::runtime_error(found->second.string() + ": cannot be read");
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return {std::move(bytes).str(), mediaTypeOf(found->second)};
}

}  // namespace tafel::inspector

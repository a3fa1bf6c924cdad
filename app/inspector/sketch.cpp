#include "app/inspector/sketch.hpp"

#include "app/inspector/case_json.hpp"
#include "app/inspector/http.hpp"
#include "blackboard/case/database.hpp"

namespace tafel::inspector {
namespace {

std::string bytesFrom(const std::filesystem::path& file, const std::string& query) {
  try {
    const sql::Database database(file, sql::Database::Mode::kExisting);
    sql::Statement row(database, query);
    if (row.next()) {
      const Blob found = row.blob();
      return {found.bytes().begin(), found.bytes().end()};
    }
  } catch (const std::runtime_error& error) {
    throw HttpError(Http::kNotReady, file.string() + ": " + error.what());
  }
  throw HttpError(Http::kNotReady, "the case is not loaded yet");
}

}  // namespace

void addSketch(Case& read, const Bars& bars) {
  read.notes.about.emplace_back("outline", outlineJson(read.board, bars));
}

std::string sketchedOutline(const std::filesystem::path& file) {
  return bytesFrom(file, "SELECT value FROM about WHERE key = 'outline'");
}

std::string sketchedImage(const std::filesystem::path& file, int page) {
  return bytesFrom(file, "SELECT bytes FROM blobs WHERE hypothesis = (SELECT json_extract(value, '$.pages[" +
                             std::to_string(page - 1) + "].image') FROM about WHERE key = 'outline')");
}

}  // namespace tafel::inspector

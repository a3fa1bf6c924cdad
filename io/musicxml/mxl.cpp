#include "io/musicxml/mxl.hpp"

#include <zip.h>

#include <ctime>
#include <memory>
#include <stdexcept>
#include <string_view>

#include "io/musicxml/musicxml.hpp"

namespace tafel {
namespace {

constexpr std::string_view kMediaType = "application/vnd.recordare.musicxml";
constexpr std::string_view kContainer = R"(<?xml version="1.0" encoding="UTF-8"?>
<container>
  <rootfiles>
    <rootfile full-path="score.musicxml" media-type="application/vnd.recordare.musicxml+xml"/>
  </rootfiles>
</container>
)";

void require(bool succeeded) {
  if (!succeeded) throw std::runtime_error("the score could not be compressed");
}

/// Zip files store local time, so the same local noon gives the same bytes in every time zone.
std::time_t fixedDate() {
  std::tm date{.tm_hour = 12, .tm_mday = 1, .tm_year = 100, .tm_isdst = -1};
  return std::mktime(&date);
}

/// `bytes` must live until the archive is closed.
void addEntry(zip_t* archive, const char* name, std::string_view bytes, zip_int32_t method) {
  zip_source_t* source = zip_source_buffer(archive, bytes.data(), bytes.size(), 0);
  const zip_int64_t index = zip_file_add(archive, name, source, 0);
  if (index < 0) zip_source_free(source);
  require(index >= 0);
  require(zip_set_file_compression(archive, index, method, 0) == 0);
  require(zip_file_set_mtime(archive, index, fixedDate(), 0) == 0);
}

std::string contentOf(zip_source_t* source) {
  zip_stat_t facts;
  require(zip_source_stat(source, &facts) == 0 && zip_source_open(source) == 0);
  std::string bytes(facts.size, '\0');
  const zip_int64_t length = zip_source_read(source, bytes.data(), bytes.size());
  zip_source_close(source);
  require(length == std::ssize(bytes));
  return bytes;
}

}  // namespace

std::string encodeMxl(const Score& score) {
  const std::string xml = encodeMusicXml(score);
  const std::unique_ptr<zip_source_t, decltype(&zip_source_free)> memory(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  std::unique_ptr<zip_t, decltype(&zip_discard)> archive(zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr),
                                                         zip_discard);
  require(archive != nullptr);
  zip_source_keep(memory.get());

  // The format wants the media type first and uncompressed.
  addEntry(archive.get(), "mimetype", kMediaType, ZIP_CM_STORE);
  addEntry(archive.get(), "META-INF/container.xml", kContainer, ZIP_CM_DEFLATE);
  addEntry(archive.get(), "score.musicxml", xml, ZIP_CM_DEFLATE);
  zip_t* filled = archive.release();
  if (zip_close(filled) != 0) archive.reset(filled);
  require(archive == nullptr);
  return contentOf(memory.get());
}

}  // namespace tafel

#include "blackboard/user_text.hpp"

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "blackboard/edit_distance.hpp"

namespace tafel {
namespace {

namespace conv = boost::locale::conv;

std::string fromUtf16(std::string_view bytes, bool big_endian) {
  std::u16string units;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    const auto first = static_cast<unsigned char>(bytes[i]);
    const auto second = static_cast<unsigned char>(bytes[i + 1]);
    units.push_back(static_cast<char16_t>(big_endian ? first << 8 | second : second << 8 | first));
  }
  return conv::utf_to_utf<char>(units);
}

std::string asUtf8(std::string_view bytes) {
  if (bytes.size() >= 2) {
    if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') return fromUtf16(bytes, true);
    if (bytes.starts_with("\xFF\xFE") || bytes[1] == '\0') return fromUtf16(bytes, false);
  }
  std::string text(bytes);
  if (conv::utf_to_utf<char>(text) == text) return text;  // the conversion drops what is not UTF-8
  std::u16string latin;
  for (const char byte : bytes) latin.push_back(static_cast<unsigned char>(byte));
  return conv::utf_to_utf<char>(latin);
}

}  // namespace

std::string plainText(std::string_view bytes) {
  constexpr std::string_view kMark = "\xEF\xBB\xBF";
  const std::string text = asUtf8(bytes);
  std::string plain;
  for (std::size_t i = text.starts_with(kMark) ? kMark.size() : 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    plain.push_back(text[i] == '\r' ? '\n' : text[i]);
  }
  return plain;
}

std::optional<std::string> readUserText(const std::string& file) {
  const std::ifstream stream(file, std::ios::binary);
  std::error_code ignored;
  if (!stream || std::filesystem::is_directory(file, ignored)) return std::nullopt;
  std::ostringstream bytes;
  bytes << stream.rdbuf();
  return plainText(bytes.str());
}

std::string suggestion(std::string_view word, const std::vector<std::string>& known) {
  const std::string* nearest = nullptr;
  std::size_t least = std::max<std::size_t>(2, word.size() / 3) + 1;
  for (const std::string& candidate : known) {
    const bool lacks_section = candidate.ends_with("." + std::string(word));
    const std::size_t distance = lacks_section ? 1 : editDistance<char>(word, candidate);
    if (distance >= least) continue;
    least = distance;
    nearest = &candidate;
  }
  return nearest != nullptr ? "; did you mean '" + *nearest + "'?" : "";
}

}  // namespace tafel

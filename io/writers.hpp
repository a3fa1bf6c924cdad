#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "knowledge/score/score.hpp"

namespace tafel {

/// A format that scores are written in.
struct ScoreFormat {
  std::string_view name;                      ///< "musicxml"
  std::string_view suffix;                    ///< ".musicxml"
  std::string (*encode)(const Score& score);  ///< the file's bytes: the same for the same score
};

/// Every format; the first is the default.
std::span<const ScoreFormat> scoreFormats();

/// By its name or its suffix: "kern" or "krn". Null if there is none.
const ScoreFormat* formatNamed(std::string_view name);

/// The format that a file's suffix asks for, in any case (".xml" is MusicXML too). Null if there is none.
const ScoreFormat* formatOfFile(const std::filesystem::path& file);

/// Writes the whole file or leaves it as it was, making its folder if needed. Throws std::runtime_error with one line,
/// "FILE: cause".
void writeScore(const Score& score, const ScoreFormat& format, const std::filesystem::path& file);

}  // namespace tafel

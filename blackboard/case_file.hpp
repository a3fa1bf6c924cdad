#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "blackboard/board.hpp"

namespace tafel {

/// The version of the schema that this Tafel writes; docs/case-file.md describes it.
inline constexpr int kCaseFormat = 1;

/// A case that cannot be written or opened. `what()` is one line: "FILE: cause".
class CaseError : public std::runtime_error {
 public:
  CaseError(const std::filesystem::path& file, const std::string& cause)
      : std::runtime_error(file.string() + ": " + cause) {}
};

using KeyValues = std::vector<std::pair<std::string, std::string>>;

/// How a case came about.
struct CaseNotes {
  KeyValues about;
  KeyValues profile;
};

struct Case {
  Board board;
  CaseNotes notes;
};

/// Writes the whole file or leaves it as it was, making its folder if needed.
void saveCase(const Board& board, const CaseNotes& notes, const std::filesystem::path& file);

Case loadCase(const std::filesystem::path& file, const Kinds& known);

}  // namespace tafel

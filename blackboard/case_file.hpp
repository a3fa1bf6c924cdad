#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "blackboard/board.hpp"

namespace tafel {

/// The version of the schema that this Tafel writes; docs/reference/case-file.md describes it.
inline constexpr int kCaseFormat = 1;

/// A case that cannot be written or opened. `what()` is one line: "FILE: cause".
class CaseError : public std::runtime_error {
 public:
  CaseError(const std::filesystem::path& file, const std::string& cause)
      : std::runtime_error(file.string() + ": " + cause) {}
};

using KeyValues = std::vector<std::pair<std::string, std::string>>;

/// A verdict as a case keeps it.
struct VerdictRecord {
  std::string act;
  std::string text;
  std::string request;                   // JSON, from which it can be given again
  std::vector<HypothesisId> hypotheses;  // all that it pins or refutes
  std::string checkpoint;                // JSON of the board before it; empty if it is undone
  bool undone = false;
};

/// How a case came about.
struct CaseNotes {
  KeyValues about;
  KeyValues profile;
  std::vector<VerdictRecord> verdicts{};  // in order; those that are undone come last
};

struct Case {
  Board board;
  CaseNotes notes;
  std::string stamp{};  // of the file that it was loaded from; every change to a file gives it a new one
};

enum class Overwrite : std::uint8_t { kUnlessVerdicts, kAlways };

/// Writes the whole file or leaves it as it was, making its folder if needed.
void saveCase(const Board& board, const CaseNotes& notes, const std::filesystem::path& file,
              Overwrite overwrite = Overwrite::kUnlessVerdicts);

/// Throws CaseError if the file is a case in which verdicts stand.
void guardVerdicts(const std::filesystem::path& file);

Case loadCase(const std::filesystem::path& file, const Kinds& known);

/// The stamp that loading the file would give.
std::string stampOf(const std::filesystem::path& file);

}  // namespace tafel

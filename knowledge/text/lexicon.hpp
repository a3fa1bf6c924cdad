#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "knowledge/vocabulary/text.hpp"

namespace tafel::text {

/// knowledge/text/terms.txt says what each is for.
enum class TermClass : std::uint8_t {
  kTempo,
  kExpression,
  kLink,
  kSection,
  kJump,
  kOssia,
  kSign,
  kImprint,
  kCredit,
  kComposer
};
constexpr auto enumNames(TermClass /*tag*/) {
  return std::array{"tempo", "expression", "link", "section", "jump", "ossia", "sign", "imprint", "credit", "composer"};
}

/// One word of a line, as the lexicon understands it.
struct Term {
  PrintedWord word;        ///< a known one is spelled as in the lexicon, and keeps its capital and its punctuation
  std::u32string letters;  ///< folded, after that correction
  std::vector<TermClass> classes;  ///< none if it is unknown
  int slips = 0;                   ///< letters that were corrected

  bool is(TermClass wanted) const;
};

/// The words that scores use.
class Lexicon {
 public:
  /// Throws SettingsError, naming the file and the line, if it cannot be read.
  explicit Lexicon(const std::string& file);

  /// Words that were run together, as in "Allegro,ma" or "atempo", are parted.
  std::vector<Term> termsOf(const TextLine& line) const;

 private:
  struct Entry {
    std::string spelling;
    std::u32string letters;
    std::vector<TermClass> classes;
  };

  void add(const std::string& spelling, TermClass term_class);
  const Entry* exactly(std::u32string_view letters) const;
  void addTerms(const PrintedWord& word, std::vector<Term>& terms) const;

  std::vector<Entry> entries_;
};

}  // namespace tafel::text

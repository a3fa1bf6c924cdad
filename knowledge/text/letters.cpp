#include "knowledge/text/letters.hpp"

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>

namespace tafel::text {
namespace {

constexpr char32_t kFirstAccented = U'À';
constexpr std::u32string_view kUnaccented = U"aaaaaaaceeeeiiiidnooooo ouuuuy saaaaaaaceeeeiiiidnooooo ouuuuy y";
constexpr char32_t kFirstSymbol = 0x2000;  // dashes, quotes and signs follow

std::u32string decoded(std::string_view text) {
  return boost::locale::conv::utf_to_utf<char32_t>(text.data(), text.data() + text.size());
}

/// A space for anything that is no letter.
char32_t plainLetter(char32_t letter) {
  if (letter >= U'A' && letter <= U'Z') return letter - U'A' + U'a';
  if (letter >= U'a' && letter <= U'z') return letter;
  if (letter < kFirstAccented || letter >= kFirstSymbol) return U' ';
  return letter - kFirstAccented < kUnaccented.size() ? kUnaccented[letter - kFirstAccented] : letter;
}

bool isFigure(char32_t character) { return character >= U'0' && character <= U'9'; }

std::size_t bytesOf(std::u32string_view text) {
  return boost::locale::conv::utf_to_utf<char>(text.data(), text.data() + text.size()).size();
}

}  // namespace

std::u32string folded(std::string_view word) {
  std::u32string letters = decoded(word);
  std::ranges::transform(letters, letters.begin(), plainLetter);
  std::erase(letters, U' ');
  return letters;
}

int characterCount(std::string_view text) { return static_cast<int>(decoded(text).size()); }

std::string_view withoutPunctuation(std::string_view word) {
  const std::u32string characters = decoded(word);
  const auto counts = [](char32_t character) { return isFigure(character) || plainLetter(character) != U' '; };
  const auto first = std::ranges::find_if(characters, counts);
  if (first == characters.end()) return {};
  const auto end = std::find_if(characters.rbegin(), characters.rend(), counts).base();
  return word.substr(bytesOf({characters.begin(), first}), bytesOf({first, end}));
}

bool startsWithCapital(std::string_view word) {
  const std::u32string characters = decoded(withoutPunctuation(word));
  if (characters.empty()) return false;
  const char32_t first = characters.front();
  return (first >= U'A' && first <= U'Z') || (first >= U'À' && first <= U'Þ') || (first >= U'Ѐ' && first <= U'Я');
}

int leadingNumber(std::string_view word) {
  const std::string_view bare = withoutPunctuation(word);
  const std::string_view figures = bare.substr(0, bare.find_first_not_of("0123456789"));
  return figures.empty() || figures.size() > 3 ? 0 : std::stoi(std::string(figures));
}

}  // namespace tafel::text

#include "knowledge/text/lexicon.hpp"

#include <algorithm>
#include <cctype>
#include <sstream>
#include <utility>

#include "blackboard/edit_distance.hpp"
#include "blackboard/settings.hpp"
#include "blackboard/user_text.hpp"
#include "knowledge/text/letters.hpp"

namespace tafel::text {
namespace {

constexpr double kSurelySpelled = 0.9;  // a word read this well is another word, not a slip

int slipsAllowed(std::size_t letters, double confidence) {
  if (confidence >= kSurelySpelled) return letters >= 7 ? 1 : 0;
  return letters >= 10 ? 3 : letters >= 7 ? 2 : letters >= 4 ? 1 : 0;
}

/// The bytes from `from` to `to`, with their share of the word's width.
PrintedWord partOf(const PrintedWord& word, std::size_t from, std::size_t to) {
  const double step = (word.right - word.left) / static_cast<double>(word.text.size());
  return {word.text.substr(from, to - from), word.left + step * static_cast<double>(from),
          word.left + step * static_cast<double>(to), word.confidence};
}

/// As in "CrESC.": Tesseract could not tell how large the letters are.
bool hasMixedCase(const std::string& word) {
  return std::ranges::adjacent_find(word, [](unsigned char a, unsigned char b) {
           return std::islower(a) != 0 && std::isupper(b) != 0;
         }) != word.end();
}

/// A language without the accent makes some other letter of it, as "pia" of "più".
bool differsInAccent(std::u32string_view letters, const std::string& spelling) {
  return letters.size() == 3 && spelling.size() == 4 && characterCount(spelling) == 3 &&
         folded(spelling.substr(0, 2)) == letters.substr(0, 2);
}

std::string respelled(const std::string& printed, std::string spelling) {
  if (startsWithCapital(printed) && !hasMixedCase(printed))
    spelling.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(spelling.front())));
  if (spelling == "Ii") spelling = "II";
  const std::string_view bare = withoutPunctuation(printed);
  const std::size_t end = printed.find(bare) + bare.size();
  const bool stop = end < printed.size() && (printed[end] == '.' || printed[end] == ',');
  return stop ? spelling + printed[end] : spelling;
}

}  // namespace

bool Term::is(TermClass wanted) const { return std::ranges::count(classes, wanted) > 0; }

Lexicon::Lexicon(const std::string& file) {
  const std::optional<std::string> listed = readUserText(file);
  if (!listed) throw SettingsError(file + ": the list of terms cannot be read");
  std::istringstream lines(*listed);
  std::string line;
  for (int number = 1; std::getline(lines, line); ++number) {
    line = line.substr(0, line.find('#'));
    if (line.find_first_not_of(" \t") == std::string::npos) continue;
    const std::size_t colon = line.find(':');
    const auto term_class = enumFromName<TermClass>(withoutPunctuation(std::string_view(line).substr(0, colon)));
    if (colon == std::string::npos || !term_class)
      throw SettingsError(file + ":" + std::to_string(number) + ": a line must begin with a class, such as 'tempo:'");
    std::istringstream words(line.substr(colon + 1));
    for (std::string word; words >> word;) add(word, *term_class);
  }
}

void Lexicon::add(const std::string& spelling, TermClass term_class) {
  const std::u32string letters = folded(spelling);
  if (letters.empty()) return;
  const auto known = std::ranges::find(entries_, letters, &Entry::letters);
  (known == entries_.end() ? entries_.emplace_back(Entry{spelling, letters, {}}) : *known)
      .classes.push_back(term_class);
}

const Lexicon::Entry* Lexicon::exactly(std::u32string_view letters) const {
  const auto found = std::ranges::find(entries_, letters, &Entry::letters);
  return found == entries_.end() ? nullptr : &*found;
}

void Lexicon::addTerms(const PrintedWord& word, std::vector<Term>& terms) const {
  const auto add_known = [&](PrintedWord printed, const Entry& entry, int slips) {
    printed.text = respelled(printed.text, entry.spelling);
    terms.push_back({std::move(printed), entry.letters, entry.classes, slips});
  };
  const std::u32string letters = folded(word.text);
  if (const Entry* entry = exactly(letters)) return add_known(word, *entry, 0);

  const Entry* nearest = nullptr;
  int slips = slipsAllowed(letters.size(), word.confidence) + 1;
  for (const Entry& entry : entries_) {
    if (differsInAccent(letters, entry.spelling)) return add_known(word, entry, 1);
    if (entry.letters.size() < 4 || std::abs(std::ssize(entry.letters) - std::ssize(letters)) > slips) continue;
    // Letters are misread more often than lost, so of two equally near words the one as long as the print wins.
    const auto distance = static_cast<int>(editDistance<char32_t>(letters, entry.letters));
    const bool as_near = nearest != nullptr && distance == slips && nearest->letters.size() != letters.size();
    if (distance < slips || (as_near && entry.letters.size() == letters.size())) {
      nearest = &entry;
      slips = distance;
    }
  }
  for (std::size_t cut = 1; cut < word.text.size() && letters.size() >= 6; ++cut) {
    const PrintedWord left = partOf(word, 0, cut), right = partOf(word, cut, word.text.size());
    const Entry *first = exactly(folded(left.text)), *second = exactly(folded(right.text));
    if (first == nullptr || second == nullptr || (nearest != nullptr && second->letters.size() < 3)) continue;
    add_known(left, *first, 0);
    return add_known(right, *second, 0);
  }
  if (nearest != nullptr) return add_known(word, *nearest, slips);
  terms.push_back({word, letters, {}, 0});
}

std::vector<Term> Lexicon::termsOf(const TextLine& line) const {
  std::vector<Term> terms;
  for (const PrintedWord& word : line.words) {
    std::size_t from = 0;
    for (std::size_t at = 1; at <= word.text.size(); ++at) {
      const bool after_stop = word.text[at - 1] == '.' || word.text[at - 1] == ',';
      if (at < word.text.size() && !(after_stop && std::isalpha(static_cast<unsigned char>(word.text[at])) != 0))
        continue;
      addTerms(partOf(word, from, at), terms);
      from = at;
    }
  }
  return terms;
}

}  // namespace tafel::text

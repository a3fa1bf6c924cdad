#include "knowledge/vocabulary/text.hpp"

namespace tafel {

std::string TextLine::text() const {
  std::string joined;
  for (const PrintedWord& word : words) joined += (joined.empty() ? "" : " ") + word.text;
  return joined;
}

std::string Instruction::describe() const {
  return std::string(enumName(kind)) + (text.empty() ? "" : " \"" + text + "\"") +
         (beat ? ", " + beat->name() + " = " + std::to_string(per_minute) : "");
}

std::string Lyrics::describe() const {
  std::string sung;
  for (const SungSyllable& syllable : syllables) sung += syllable.text + (syllable.hyphen ? "-" : " ");
  if (sung.ends_with(' ')) sung.pop_back();
  return "lyrics \"" + sung + "\"";
}

}  // namespace tafel

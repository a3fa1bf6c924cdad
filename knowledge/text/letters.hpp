#pragma once

#include <string>
#include <string_view>

namespace tafel::text {

/// Only the letters of UTF-8 text, in lower case and without the accents of Western languages: "Più," gives "piu".
std::u32string folded(std::string_view word);

/// Every character of UTF-8 text, punctuation included.
int characterCount(std::string_view text);

/// From its first letter or figure to its last.
std::string_view withoutPunctuation(std::string_view word);

bool startsWithCapital(std::string_view word);

/// The number that a word begins with, after any punctuation; 0 if there is none or it has over three figures.
int leadingNumber(std::string_view word);

}  // namespace tafel::text

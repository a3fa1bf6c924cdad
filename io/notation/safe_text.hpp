#pragma once

#include <string>
#include <string_view>

namespace tafel::notation {

/// One trimmed line of valid UTF-8, which every format can hold. Control characters and line breaks become spaces, and
/// bytes that are no character become U+FFFD.
std::string safeText(std::string_view text);

}  // namespace tafel::notation

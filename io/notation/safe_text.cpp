#include "io/notation/safe_text.hpp"

#include <boost/locale/utf.hpp>
#include <iterator>

namespace tafel::notation {
namespace {

namespace utf = boost::locale::utf;

constexpr utf::code_point kReplacement = 0xFFFD;

utf::code_point harmless(utf::code_point point) {
  const bool control = point < ' ' || (point >= 0x7F && point < 0xA0);
  const bool separator = point == 0x2028 || point == 0x2029;
  if (control || separator) return ' ';
  const bool barred_from_xml = point == 0xFFFE || point == 0xFFFF;
  return barred_from_xml ? kReplacement : point;
}

}  // namespace

std::string safeText(std::string_view text) {
  std::string safe;
  for (const char* at = text.begin(); at != text.end();) {
    const char* next = at;
    const utf::code_point point = utf::utf_traits<char>::decode(next, text.end());
    const bool broken = point == utf::illegal || point == utf::incomplete;
    utf::utf_traits<char>::encode(broken ? kReplacement : harmless(point), std::back_inserter(safe));
    at = broken ? at + 1 : next;
  }
  safe.erase(safe.find_last_not_of(' ') + 1);
  return safe.erase(0, safe.find_first_not_of(' '));
}

}  // namespace tafel::notation

#include "app/page_selection.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <string>

#include "app/usage_error.hpp"

namespace tafel {
namespace {

constexpr int kLastPage = std::numeric_limits<int>::max();

/// 0 if the text is no number.
int pageNumber(std::string_view text, int if_blank) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  if (text.empty()) return if_blank;
  int number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && end == text.end() ? number : 0;
}

}  // namespace

PageSelection::PageSelection(std::string_view text) {
  for (std::size_t start = 0; start <= text.size();) {
    const std::string_view item = text.substr(start, text.find(',', start) - start);
    const std::size_t dash = item.find('-');
    const int first = pageNumber(item.substr(0, dash), 0);
    const int last = dash == std::string_view::npos ? first : pageNumber(item.substr(dash + 1), kLastPage);
    if (first < 1 || last < first)
      throw UsageError("--pages: '" + std::string(item) + "' is no page or rising range; write it like 1,3-5,8-");
    ranges_.push_back({first, last});
    start += item.size() + 1;
  }
}

std::vector<int> PageSelection::among(int count) const {
  std::vector<int> indices;
  std::vector<bool> taken(count);
  for (const Range& range : ranges_.empty() ? std::vector<Range>{{1, kLastPage}} : ranges_) {
    if (range.first > count)
      throw std::out_of_range("has no page " + std::to_string(range.first) + "; its last is " + std::to_string(count));
    for (int index = range.first - 1; index < std::min(range.last, count); ++index) {
      if (!taken[index]) indices.push_back(index);
      taken[index] = true;
    }
  }
  return indices;
}

}  // namespace tafel

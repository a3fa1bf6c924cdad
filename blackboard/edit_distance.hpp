#pragma once

#include <algorithm>
#include <numeric>
#include <string_view>
#include <vector>

namespace tafel {

/// How many letters must be added, dropped or changed. Two letters that have changed places count as one slip.
template <class Letter>
std::size_t editDistance(std::basic_string_view<Letter> a, std::basic_string_view<Letter> b) {
  std::vector<std::size_t> row(b.size() + 1), above = row, two_above = row;
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j < row.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace tafel

#pragma once

#include <string_view>
#include <vector>

namespace tafel {

/// Which pages to read; all by default.
class PageSelection {
 public:
  PageSelection() = default;
  /// "1,3-5,8-", counted from 1. Throws UsageError.
  explicit PageSelection(std::string_view text);

  /// Indices from 0, in the order asked for, each once. A range may end after the last page; one that starts there
  /// throws std::out_of_range.
  std::vector<int> among(int count) const;

 private:
  struct Range {
    int first = 1;
    int last = 1;
  };

  std::vector<Range> ranges_;
};

}  // namespace tafel

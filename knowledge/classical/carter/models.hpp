#pragma once

#include <optional>
#include <vector>

#include "knowledge/classical/carter/object.hpp"
#include "knowledge/classical/findings.hpp"

namespace tafel::carter {

/// The simple symbols, each known by its bounding rectangle and by how its sections are organised (section 4.10).
class Models {
 public:
  /// `sizes.NAME` is a model's least and greatest width and height.
  explicit Models(const Settings& settings);

  std::optional<classical::Finding> match(const Object& object, const Strip& strip) const;

 private:
  std::vector<Box> sizes_;  // left and right bound the width, top and bottom the height
  double odds_;
};

}  // namespace tafel::carter

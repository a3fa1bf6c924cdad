#pragma once

#include <stdexcept>

namespace tafel {

/// A request that is wrong whatever the inputs hold.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace tafel

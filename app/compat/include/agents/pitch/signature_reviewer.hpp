#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct SignatureReviewer final : compat::BuiltInSource<"signature-review"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double key_in_force;
    double ink_there;
    double paper_there;
  };
};

}  // namespace tafel

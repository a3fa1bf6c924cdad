#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct SignVerifier final : compat::BuiltInSource<"muser-rules"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel

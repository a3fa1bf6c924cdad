#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct WordBand final : compat::BuiltInSource<"word-band"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel

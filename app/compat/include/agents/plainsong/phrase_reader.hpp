#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct PhraseReader final : compat::BuiltInSource<"phrases"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel

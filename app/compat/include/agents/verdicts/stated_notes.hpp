#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct StatedNotes final : compat::BuiltInSource<"stated-notes"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel

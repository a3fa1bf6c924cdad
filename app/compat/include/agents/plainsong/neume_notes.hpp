#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct NeumeNotes final : compat::BuiltInSource<"neume-notes"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel

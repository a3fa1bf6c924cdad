#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct AccidentalCorrector final : compat::BuiltInSource<"johansen-rules"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel

#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/text/ocr.hpp"

namespace tafel {

struct LineReader final : compat::BuiltInSource<"text-lines"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    Ramp legible;
  };
};

}  // namespace tafel

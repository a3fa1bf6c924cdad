#pragma once

#include "agents/looks/question.hpp"
#include "app/compat/built_in_source.hpp"

namespace tafel {

struct SamePassage final : compat::BuiltInSource<"same-passage"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel

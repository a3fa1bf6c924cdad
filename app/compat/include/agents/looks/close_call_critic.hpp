#pragma once

#include "agents/looks/question.hpp"
#include "app/compat/built_in_source.hpp"

namespace tafel {

struct CloseCallCritic final : compat::BuiltInSource<"close-call-critic"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel

#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct StaffProjector final : compat::BuiltInSource<"johansen-staves"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel

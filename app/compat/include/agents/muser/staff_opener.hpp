#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct StaffOpener final : compat::BuiltInSource<"muser-staves"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel

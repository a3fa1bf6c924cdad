#pragma once

#include "app/compat/built_in_reader.hpp"
#include "knowledge/carter/recognition.hpp"

namespace tafel {

struct SectionReader final : compat::BuiltInReader<"carter"> {
  using BuiltInReader::BuiltInReader;
};

}  // namespace tafel

#pragma once

#include "app/compat/built_in_reader.hpp"
#include "knowledge/muser/detectors.hpp"

namespace tafel {

struct MorphologicalReader final : compat::BuiltInReader<"muser-symbols"> {
  using BuiltInReader::BuiltInReader;
};

}  // namespace tafel

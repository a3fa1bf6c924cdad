#pragma once

#include "app/compat/built_in_reader.hpp"
#include "knowledge/doremidi/note_groups.hpp"

namespace tafel {

struct LabelChooser final : compat::BuiltInReader<"doremidi"> {
  using BuiltInReader::BuiltInReader;
};

}  // namespace tafel

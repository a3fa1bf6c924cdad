#pragma once

#include "app/compat/built_in_reader.hpp"
#include "knowledge/johansen/classifier.hpp"

namespace tafel {

struct TemplateReader final : compat::BuiltInReader<"johansen-symbols"> {
  using BuiltInReader::BuiltInReader;
};

}  // namespace tafel

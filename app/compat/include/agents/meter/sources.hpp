#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addMeterSources(Catalog& catalog) {
  compat::addBuiltIn(
      catalog, {"bar-lengths", "meter", "bar-reader", "meter-critic", "bar-rereader", "same-figure", "other-readings"});
}

}  // namespace tafel

#pragma once

// The forms that the inspector's routes share.

#include "app/report/json_values.hpp"

namespace tafel::inspector {

using json::Json;

inline std::string printed(const Json& value) { return json::printed(value, -1); }

inline Json idOrNull(HypothesisId id) { return id ? Json(id.value) : Json(); }

inline Json boxOf(const Hypothesis& h) {
  const Box& box = h.page_box;
  if (!h.place.frame) return nullptr;
  return {std::lround(box.left), std::lround(box.top), std::lround(box.right), std::lround(box.bottom)};
}

}  // namespace tafel::inspector

#pragma once

// What the JSON reports share.

#include <cmath>
#include <nlohmann/json.hpp>

#include "blackboard/board.hpp"

namespace tafel::json {

using Json = nlohmann::ordered_json;

inline std::string printed(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace) + "\n";
}

inline double rounded(double number) { return std::round(number * 1000) / 1000 + 0.0; }

template <class Range, class Convert>
Json arrayOf(const Range& items, Convert convert) {
  Json array = Json::array();
  for (const auto& item : items) array.push_back(convert(item));
  return array;
}

/// Null for no id.
Json hypothesisOf(const Board& board, HypothesisId id);

}  // namespace tafel::json

#pragma once

#include <functional>
#include <string>

#include "blackboard/fields.hpp"

namespace tafel {

/// A blob stands in the JSON as {"$blob": N}, with the N that `keep` returns for it.
std::string fieldsToJson(const Value& fields, const std::function<int(const Blob&)>& keep);

/// Throws std::runtime_error.
Value fieldsFromJson(const std::string& text, const std::function<Blob(int)>& fetch);

}  // namespace tafel

#pragma once

#include <functional>
#include <string>

#include "blackboard/fields.hpp"

namespace tafel {

/// A blob stands in the JSON as {"$blob": N}, with the N that `keep` returns for it.
std::string fieldsToJson(const Value& fields, const std::function<int(const Blob&)>& keep);

/// Throws std::runtime_error.
Value fieldsFromJson(const std::string& text, const std::function<Blob(int)>& fetch);

/// For anything that can be a field, and holds no Blob.
template <class T>
std::string toJson(const T& field) {
  Value value;
  writeField(field, value);
  return fieldsToJson(value, [](const Blob& /*none*/) { return 0; });
}

template <class T>
T fromJson(const std::string& text) {
  T field{};
  readField(fieldsFromJson(text, [](int /*none*/) { return Blob(); }), field);
  return field;
}

}  // namespace tafel

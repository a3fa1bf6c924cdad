#include "blackboard/case/fields_json.hpp"

#include <nlohmann/json.hpp>

namespace tafel {
namespace {

using Json = nlohmann::ordered_json;
using enum Value::Type;

constexpr const char* kBlobKey = "$blob";
constexpr int kDeepest = 64;

Json toJson(const Value& value, const std::function<int(const Blob&)>& keep) {
  if (value.type == kNull) return nullptr;
  if (value.type == kBool) return value.integer != 0;
  if (value.type == kInteger || value.type == kId) return value.integer;
  if (value.type == kReal) return value.real;
  if (value.type == kText) return value.text;
  if (value.type == kBlob) return {{kBlobKey, keep(value.blob)}};
  Json json = value.type == kList ? Json::array() : Json::object();
  for (const Value& item : value.items) (json.is_array() ? json.emplace_back() : json[item.name]) = toJson(item, keep);
  return json;
}

void fromJson(const Json& json, const std::function<Blob(int)>& fetch, Value& out) {
  if (json.is_boolean()) {
    writeField(json.get<bool>(), out);
  } else if (json.is_number_integer()) {
    writeField(json.get<std::int64_t>(), out);
  } else if (json.is_number()) {
    writeField(json.get<double>(), out);
  } else if (json.is_string()) {
    writeField(json.get<std::string>(), out);
  } else if (json.contains(kBlobKey)) {
    writeField(fetch(json[kBlobKey].get<int>()), out);
  } else if (json.is_structured()) {
    out.type = json.is_array() ? kList : kRecord;
    for (auto it = json.begin(); it != json.end(); ++it) fromJson(*it, fetch, out.add(json.is_array() ? "" : it.key()));
  }
}

}  // namespace

std::string fieldsToJson(const Value& fields, const std::function<int(const Blob&)>& keep) {
  return toJson(fields, keep).dump(-1, ' ', false, Json::error_handler_t::replace);
}

Value fieldsFromJson(const std::string& text, const std::function<Blob(int)>& fetch) {
  const auto limitDepth = [](int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
    if (depth > kDeepest) throw std::runtime_error("its fields are nested too deeply");
    return true;
  };
  try {
    Value fields;
    fromJson(Json::parse(text, limitDepth), fetch, fields);
    return fields;
  } catch (const Json::exception&) {
    throw std::runtime_error("its fields are not valid JSON");
  }
}

}  // namespace tafel

#include "blackboard/case/fields_json.hpp"

#include <nlohmann/json.hpp>

namespace tafel {
namespace {

using Json = nlohmann::ordered_json;
using enum Value::Type;

constexpr const char* kBlobKey = "$blob";
constexpr std::size_t kDeepest = 64;
constexpr std::size_t kUsualItems = 4;

Json jsonOf(const Value& value, const std::function<int(const Blob&)>& keep) {
  if (value.type == kNull) return nullptr;
  if (value.type == kBool) return value.integer != 0;
  if (value.type == kInteger || value.type == kId) return value.integer;
  if (value.type == kReal) return value.real;
  if (value.type == kText) return value.text;
  if (value.type == kBlob) return {{kBlobKey, keep(value.blob)}};
  Json json = value.type == kList ? Json::array() : Json::object();
  for (const Value& item : value.items) (json.is_array() ? json.emplace_back() : json[item.name]) = jsonOf(item, keep);
  return json;
}

/// Builds the tree straight from the parser's events, which is several times faster than through a document.
class TreeBuilder final : public nlohmann::json_sax<Json> {
 public:
  TreeBuilder(Value& root, const std::function<Blob(int)>& fetch) : root_(root), fetch_(fetch) {}

  bool null() override { return put(std::optional<bool>()); }
  bool boolean(bool value) override { return put(value); }
  bool number_integer(std::int64_t value) override { return put(value); }
  bool number_unsigned(std::uint64_t value) override { return put(value); }
  bool number_float(double value, const std::string& /*text*/) override { return put(value); }
  bool string(std::string& value) override { return put(value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(kRecord); }
  bool start_array(std::size_t /*size*/) override { return open(kList); }
  bool key(std::string& name) override {
    open_.back()->add(name);
    return true;
  }
  bool end_object() override {
    Value& record = *open_.back();
    if (const Value* blob = record.member(kBlobKey)) {
      writeField(fetch_(static_cast<int>(blob->integer)), record);
      record.items.clear();
    }
    return end_array();
  }
  bool end_array() override {
    open_.pop_back();
    return true;
  }
  bool parse_error(std::size_t /*at*/, const std::string& /*token*/, const Json::exception& /*error*/) override {
    return false;
  }

 private:
  Value& next() {
    if (open_.empty()) return root_;
    return open_.back()->type == kList ? open_.back()->add() : open_.back()->items.back();
  }

  template <class T>
  bool put(const T& value) {
    writeField(value, next());
    return true;
  }

  bool open(Value::Type type) {
    if (open_.size() > kDeepest) throw std::runtime_error("its fields are nested too deeply");
    open_.push_back(&next());
    open_.back()->type = type;
    open_.back()->items.reserve(kUsualItems);
    return true;
  }

  Value& root_;
  const std::function<Blob(int)>& fetch_;
  std::vector<Value*> open_;
};

}  // namespace

std::string fieldsToJson(const Value& fields, const std::function<int(const Blob&)>& keep) {
  return jsonOf(fields, keep).dump(-1, ' ', false, Json::error_handler_t::replace);
}

Value fieldsFromJson(const std::string& text, const std::function<Blob(int)>& fetch) {
  Value fields;
  TreeBuilder builder(fields, fetch);
  if (!Json::sax_parse(text, &builder)) throw std::runtime_error("its fields are not valid JSON");
  return fields;
}

}  // namespace tafel

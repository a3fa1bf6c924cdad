#pragma once

// A payload lists its fields once:
//
//   template <class V> void fields(V& v) { v("step", step); v("stem", stem); }
//
// That list gives its JSON in the case file, its loading and its identity. A field is a bool, an integer, a floating
// point number, a string, a HypothesisId, a Blob, an optional, vector or array of fields, or
//   - a struct with its own fields(), as Point and Box are;
//   - an enum counted from 0, with `constexpr auto enumNames(Side) { return std::array{"up", "down"}; }` beside it;
//   - a type with `std::string toString() const` and `static T parse(std::string_view)` (or an optional T).

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "blackboard/id.hpp"

namespace tafel {

/// Bytes, such as an encoded image. Copies share them.
class Blob {
 public:
  Blob() = default;
  explicit Blob(std::vector<std::uint8_t> bytes);
  const std::vector<std::uint8_t>& bytes() const;
  bool empty() const { return bytes().empty(); }

 private:
  std::shared_ptr<const std::vector<std::uint8_t>> bytes_;
};

/// The fields of a payload as a tree, whatever its type.
struct Value {
  enum class Type : std::uint8_t { kNull, kBool, kInteger, kReal, kText, kId, kBlob, kList, kRecord };

  Value();
  Value(const Value&);
  Value(Value&&) noexcept;
  Value& operator=(const Value&);
  Value& operator=(Value&&) noexcept;
  ~Value();

  const Value* member(std::string_view key) const;
  Value& add(std::string_view key = {});
  /// Throws unless this value can be read as the given type.
  void expect(Type wanted) const;
  /// Appends bytes that are equal exactly for equal values.
  void encode(std::string& out) const;

  Type type = Type::kNull;
  std::int64_t integer = 0;  // also a bool or an id
  double real = 0;
  std::string text;
  std::string name;  // within a record
  Blob blob;
  std::vector<Value> items;
};

template <class T>
void writeField(const T& field, Value& out);
template <class T>
void readField(const Value& in, T& field);

namespace detail {

struct FieldWriter {
  Value& record;
  template <class T>
  void operator()(std::string_view name, const T& field) {
    writeField(field, record.add(name));
  }
};

struct FieldReader {
  const Value& record;
  template <class T>
  void operator()(std::string_view name, T& field) {
    if (const Value* value = record.member(name)) readField(*value, field);
  }
};

template <class T>
concept Optional = std::is_same_v<T, std::optional<typename T::value_type>>;
template <class T>
concept Record = requires(T& t, FieldWriter& v) {
  t.fields(v);
};
template <class T>
concept Spelled = requires(const T& t) {
  T::parse(t.toString());
};

template <class T>
void readList(const Value& in, T& field) {
  in.expect(Value::Type::kList);
  if constexpr (requires { field.resize(0); }) field.resize(in.items.size());
  for (std::size_t i = 0; i < in.items.size() && i < field.size(); ++i) {
    typename T::value_type item = field[i];  // by value, for vector<bool>
    readField(in.items[i], item);
    field[i] = std::move(item);
  }
}

}  // namespace detail

template <class E>
requires std::is_enum_v<E> std::string_view enumName(E value) {
  return enumNames(value).at(static_cast<std::size_t>(value));
}

template <class E>
std::optional<E> enumFromName(std::string_view name) {
  const auto names = enumNames(E{});
  for (std::size_t i = 0; i < names.size(); ++i)
    if (name == names[i]) return static_cast<E>(i);
  return std::nullopt;
}

template <class T>
void writeField(const T& field, Value& out) {
  using enum Value::Type;
  if constexpr (std::is_integral_v<T>) {
    out.type = std::is_same_v<T, bool> ? kBool : kInteger;
    out.integer = static_cast<std::int64_t>(field);
  } else if constexpr (std::is_floating_point_v<T>) {
    out.type = kReal;
    out.real = field;
  } else if constexpr (std::is_same_v<T, HypothesisId>) {
    out.type = kId;
    out.integer = field.value;
  } else if constexpr (std::is_same_v<T, Blob>) {
    out.type = kBlob;
    out.blob = field;
  } else if constexpr (std::is_same_v<T, std::string>) {
    out.type = kText;
    out.text = field;
  } else if constexpr (std::is_enum_v<T>) {
    writeField(std::string(enumName(field)), out);
  } else if constexpr (detail::Optional<T>) {
    if (field) writeField(*field, out);
  } else if constexpr (detail::Record<T>) {
    out.type = kRecord;
    detail::FieldWriter writer{out};
    const_cast<T&>(field).fields(writer);  // one list serves both directions; the writer only reads
  } else if constexpr (detail::Spelled<T>) {
    writeField(field.toString(), out);
  } else {
    out.type = kList;
    out.items.reserve(field.size());
    for (const typename T::value_type& item : field) writeField(item, out.add());
  }
}

template <class T>
void readField(const Value& in, T& field) {
  using enum Value::Type;
  if constexpr (std::is_integral_v<T>) {
    in.expect(kInteger);
    field = static_cast<T>(in.integer);
  } else if constexpr (std::is_floating_point_v<T>) {
    in.expect(kReal);
    field = static_cast<T>(in.type == kReal ? in.real : static_cast<double>(in.integer));
  } else if constexpr (std::is_same_v<T, HypothesisId>) {
    readField(in, field.value);
  } else if constexpr (std::is_same_v<T, Blob>) {
    in.expect(kBlob);
    field = in.blob;
  } else if constexpr (std::is_same_v<T, std::string>) {
    in.expect(kText);
    field = in.text;
  } else if constexpr (std::is_enum_v<T>) {
    const std::optional<T> named = enumFromName<T>(in.text);
    if (!named) throw std::runtime_error("field '" + in.name + "' has the unknown value '" + in.text + "'");
    field = *named;
  } else if constexpr (detail::Optional<T>) {
    if (in.type == kNull)
      field.reset();
    else
      readField(in, field ? *field : field.emplace());
  } else if constexpr (detail::Record<T>) {
    in.expect(kRecord);
    detail::FieldReader reader{in};
    field.fields(reader);
  } else if constexpr (detail::Spelled<T>) {
    const std::optional<T> parsed = T::parse(in.text);
    if (!parsed) throw std::runtime_error("field '" + in.name + "' has the unreadable value '" + in.text + "'");
    field = *parsed;
  } else {
    detail::readList(in, field);
  }
}

}  // namespace tafel

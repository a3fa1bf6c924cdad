#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <typeinfo>

#include "blackboard/fields.hpp"
#include "blackboard/geometry.hpp"

namespace tafel {

enum class Layer : std::uint8_t { kImage, kLayout, kPrimitive, kSymbol, kMeaning, kGoal };
constexpr auto enumNames(Layer /*tag*/) {
  return std::array{"image", "layout", "primitive", "symbol", "meaning", "goal"};
}

/// What a hypothesis says: a plain struct with a kind, a layer, words for a musician, and fields (see fields.hpp).
/// Members outside fields() are transient: they are neither saved nor part of the identity.
template <class T>
concept PayloadType = detail::Record<T> && requires(const T& t) {
  std::string_view{T::kKind};
  Layer{T::kLayer};
  std::string{t.describe()};
};

/// A payload that others can be placed in: it knows its page (from 0) and maps its points to that page's pixels.
template <class T>
concept FrameType = requires(const T& t) {
  int{t.pageIndex()};
  Point{t.toPage(Point{})};
};

/// A payload of any type.
class Payload {
 public:
  virtual ~Payload() = default;

  virtual std::string_view kind() const = 0;
  virtual Layer layer() const = 0;
  virtual std::string describe() const = 0;
  virtual Value fields() const = 0;
  /// Overwrites the fields that the record has.
  virtual void assign(const Value& record) = 0;
  /// Set only for frames.
  virtual std::optional<int> pageIndex() const { return std::nullopt; }
  virtual Point toPage(Point point) const { return point; }

  /// The struct, or null if this payload is of another kind.
  template <class T>
  const T* as() const {
    return kind() == T::kKind ? static_cast<const T*>(data(typeid(T))) : nullptr;
  }

 protected:
  virtual const void* address(const std::type_info& type) const = 0;

 private:
  const void* data(const std::type_info& type) const;
};

template <PayloadType T>
class TypedPayload final : public Payload {
 public:
  explicit TypedPayload(T value) : value_(std::move(value)) {}

  std::string_view kind() const override { return T::kKind; }
  Layer layer() const override { return T::kLayer; }
  std::string describe() const override { return value_.describe(); }
  Value fields() const override {
    Value record;
    writeField(value_, record);
    return record;
  }
  void assign(const Value& record) override { readField(record, value_); }
  std::optional<int> pageIndex() const override {
    if constexpr (FrameType<T>) return value_.pageIndex();
    return std::nullopt;
  }
  Point toPage(Point point) const override {
    if constexpr (FrameType<T>) return value_.toPage(point);
    return point;
  }

 private:
  const void* address(const std::type_info& type) const override { return type == typeid(T) ? &value_ : nullptr; }

  T value_;
};

/// The payload types that a case file can be loaded into.
class Kinds {
 public:
  template <PayloadType... T>
  void add() {
    (makers_.emplace(T::kKind, &make<T>), ...);
  }

  bool knows(std::string_view kind) const { return makers_.contains(kind); }
  /// A payload of an unknown kind keeps its layer, its words and all its fields.
  std::unique_ptr<Payload> load(std::string_view kind, Layer layer, std::string description, Value record) const;

 private:
  template <class T>
  static std::unique_ptr<Payload> make() {
    return std::make_unique<TypedPayload<T>>(T{});
  }

  std::map<std::string, std::unique_ptr<Payload> (*)(), std::less<>> makers_;
};

}  // namespace tafel

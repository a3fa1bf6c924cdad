#pragma once

// What a program says, as docs/reference/protocol.md describes it. A mistake in it is a std::runtime_error.

#include <string>

#include "blackboard/knowledge_source.hpp"

namespace tafel::plugins {

inline constexpr int kProtocol = 1;

/// One line of JSON: an object with a `type`.
struct Message {
  explicit Message(const std::string& line);

  /// The member of that name, which must be there.
  template <class T>
  T needed(std::string_view key) const {
    if (body.member(key) == nullptr) throw std::runtime_error("'" + type + "' lacks '" + std::string(key) + "'");
    return given<T>(key, {});
  }
  template <class T>
  T given(std::string_view key, T otherwise = {}) const {
    if (const Value* value = body.member(key); value != nullptr && value->type != Value::Type::kNull)
      readField(*value, otherwise);
    return otherwise;
  }

  Value body;
  std::string type;
};

/// A message under construction.
class Outgoing {
 public:
  explicit Outgoing(const std::string& type);

  template <class T>
  Outgoing& with(std::string_view key, const T& field) {
    writeField(field, body_.add(key));
    return *this;
  }
  Outgoing& withValue(std::string_view key, Value value);
  std::string line() const;

 private:
  Value body_;
};

/// A box and a claim in the protocol's shapes.
std::vector<double> cornersOf(const Box& box);
Box boxFrom(const std::vector<double>& corners);
struct SpelledClaim : Claim {
  template <class V>
  void fields(V& v) {
    v("name", name);
    v("about", about);
    v("numbers", numbers);
    v("needed", needed);
  }
};

/// A kind must be known, or have a dot in its name: no later release can then take the name for a kind of its own.
void checkKind(const std::string& kind, const Kinds& known);

struct Introduction {
  Declaration declaration;
  Settings::Entries defaults;
};

Introduction introductionIn(const Message& declare, const Kinds& known);
/// The values that the profile gives to the keys that a program declared.
Value settingsFor(const Settings::Entries& defaults, const Settings& settings);
Proposals proposalsIn(const Message& done, const Kinds& known);

}  // namespace tafel::plugins

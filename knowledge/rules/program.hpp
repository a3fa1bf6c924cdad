#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "blackboard/payload.hpp"
#include "knowledge/rules/description.hpp"

namespace tafel::rules {

/// The rules of one name.
struct Production {
  std::string name;
  std::vector<const Node*> alternatives;
  bool used = false;  ///< as a part of another rule
};

/// A rules file that has been read and checked.
class Program {
 public:
  /// Takes the file's `plainText`. Throws a Mistake.
  Program(std::string_view text, Kinds known);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  bool hasShape(std::string_view name) const;  ///< defined in app/compat
  /// The fields of a kind, with their defaults.
  Value fieldsOf(const std::string& kind) const;

  Node tree;  ///< all else points into it
  Kinds kinds;
  Bindings constants;
  std::vector<Description> shapes;
  std::vector<Production> productions;  ///< each after those that it uses
  std::set<std::string> kinds_read;
  std::set<std::string> kinds_posted;
  double weight = 4;
  long steps = 10'000'000;
  double gain = 1;
  double overlap = 0.5;
  bool late = false;
};

/// "optional", "many", "some", "present", "absent", "every", or empty.
std::string_view modeOf(const Node& part);
/// The kind that a `post` names.
const Node& kindOf(const Node& post);
/// The field that a dotted name leads to, or null.
Value* fieldAt(Value& record, std::string_view path);

}  // namespace tafel::rules

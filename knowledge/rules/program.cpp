#include "knowledge/rules/program.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "knowledge/rules/checker.hpp"
#include "knowledge/rules/evaluator.hpp"

namespace tafel::rules {
namespace {

constexpr long kStepsForConstants = 1'000'000;
constexpr std::size_t kDeepestRule = 24;

void setOption(Program& program, const Node& option, Evaluator& constants) {
  const std::string& name = option[0].text;
  const auto between = [&](double least, double most) {
    const double value = constants.number(option[1]);
    if (value < least || value > most) throw Mistake(option[1].at, fmt::format("expected from {} to {}", least, most));
    return value;
  };
  if (name == "weight")
    program.weight = between(0.01, 100);
  else if (name == "steps")
    program.steps = static_cast<long>(between(1, 1e8));
  else if (name == "gain")
    program.gain = between(0, 10000);
  else if (name == "overlap")
    program.overlap = between(0, 1);
  else if (name == "late")
    program.late = constants.holds(option[1]);
  else
    throw Mistake(option[0].at, "expected 'weight', 'steps', 'gain', 'overlap' or 'late', not '" + name + "'");
}

/// Puts each production after those that it uses.
class Ordering {
 public:
  explicit Ordering(Program& program) : ordered_(program.productions) {
    for (const Node& each : program.tree.children)
      if (each.type == Syntax::kRule) by_name_[each[0].text].push_back(&each);
    for (const Node& each : program.tree.children)
      if (each.type == Syntax::kRule) visit(each[0]);
    for (Production& production : ordered_) production.used = used_.contains(production.name);
  }

 private:
  /// How deep its derivations can be.
  std::size_t visit(const Node& symbol) {
    const auto rules = by_name_.find(symbol.text);
    if (rules == by_name_.end()) return 0;
    if (const auto done = depths_.find(symbol.text); done != depths_.end()) return done->second;
    if (!open_.insert(symbol.text).second)
      throw Mistake(symbol.at, "expected no rule to use itself, as '" + symbol.text + "' does; 'many' makes chains");
    std::size_t depth = open_.size() > kDeepestRule ? open_.size() : deepestPart(rules->second) + 1;
    if (depth > kDeepestRule) throw Mistake(symbol.at, "expected fewer rules within rules");
    open_.erase(symbol.text);
    ordered_.push_back({symbol.text, rules->second});
    return depths_[symbol.text] = depth;
  }

  std::size_t deepestPart(const std::vector<const Node*>& rules) {
    std::size_t deepest = 0;
    for (const Node* rule : rules) {
      for (const Node& part : rule->children) {
        if (part.type != Syntax::kPart) continue;
        for (const Node& symbol : part.find(Syntax::kSymbols)->children) {
          used_.insert(symbol.text);
          deepest = std::max(deepest, visit(symbol));
        }
      }
    }
    return deepest;
  }

  std::vector<Production>& ordered_;
  std::map<std::string, std::vector<const Node*>> by_name_;
  std::map<std::string, std::size_t> depths_;
  std::set<std::string> open_;
  std::set<std::string> used_;
};

}  // namespace

Program::Program(std::string_view text, Kinds known) : tree(parseSyntax(text)), kinds(std::move(known)) {
  checkNames(*this);
  Evaluator evaluator(constants, kStepsForConstants);
  for (const Node& each : tree.children) {
    if (each.type == Syntax::kLet) constants.emplace_back(each[0].text, evaluator.value(each[1]));
    if (each.type == Syntax::kOption) setOption(*this, each, evaluator);
    if (each.type == Syntax::kShape) shapes.push_back(describeShape(each, evaluator));
  }
  const Ordering ordering(*this);
  if (productions.empty() && shapes.empty()) throw Mistake({}, "expected a shape or a rule; the file has neither");
}

Value Program::fieldsOf(const std::string& kind) const {
  Value nothing;
  nothing.type = Value::Type::kRecord;
  return kinds.load(kind, Layer::kSymbol, {}, nothing)->fields();
}

std::string_view modeOf(const Node& part) {
  return part[0].type == Syntax::kWord ? std::string_view(part[0].text) : std::string_view();
}

const Node& kindOf(const Node& post) { return *post.find(Syntax::kWord); }

Value* fieldAt(Value& record, std::string_view path) {
  const std::size_t dot = path.find('.');
  for (Value& field : record.items)
    if (field.name == path.substr(0, dot)) return dot == path.npos ? &field : fieldAt(field, path.substr(dot + 1));
  return nullptr;
}

}  // namespace tafel::rules

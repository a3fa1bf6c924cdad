#include "app/plugins/messages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "app/plugins/vetting.hpp"
#include "blackboard/case/fields_json.hpp"
#include "blackboard/user_text.hpp"

namespace tafel::plugins {
namespace {

using Type = Value::Type;

constexpr std::size_t kLongestQuote = 60;

/// In the order of the bits of Changes.
enum class Change : std::uint8_t { kPosted, kEvidence, kFavoured, kStatus, kStanding };
constexpr auto enumNames(Change /*tag*/) { return std::array{"posted", "evidence", "favoured", "status", "standing"}; }

enum class When : std::uint8_t { kAtOnce, kQuiescence, kCritic };
constexpr auto enumNames(When /*tag*/) { return std::array{"at-once", "quiescence", "critic"}; }

struct SpelledTrigger {
  std::string kind;
  std::vector<Change> on{Change::kPosted};

  template <class V>
  void fields(V& v) {
    v("kind", kind);
    v("on", on);
  }
};

struct SpelledTerm {
  HypothesisId target;
  std::string name;
  std::optional<double> log_odds;
  std::optional<HypothesisId> because;

  Evidence term() const {
    if (!log_odds) throw std::runtime_error("the evidence '" + name + "' lacks 'log_odds'");
    return {name, *log_odds, because.value_or(HypothesisId{})};
  }
  template <class V>
  void fields(V& v) {
    v("target", target);
    v("name", name);
    v("log_odds", log_odds);
    v("because", because);
  }
};

struct SpelledPost {
  std::string kind;
  std::optional<Layer> layer;
  std::string description;
  std::optional<HypothesisId> frame;
  std::optional<std::vector<double>> box;
  std::vector<HypothesisId> rests_on;
  std::vector<SpelledClaim> claims;
  std::vector<SpelledTerm> evidence;
  double urgency = 1;

  template <class V>
  void fields(V& v) {
    v("kind", kind);
    v("layer", layer);
    v("description", description);
    v("frame", frame);
    v("box", box);
    v("rests_on", rests_on);
    v("claims", claims);
    v("evidence", evidence);
    v("urgency", urgency);
  }
};

struct SpelledWarning {
  std::optional<int> page;
  std::string text;

  template <class V>
  void fields(V& v) {
    v("page", page);
    v("text", text);
  }
};

std::string excerptOf(std::string line) {
  const bool cut = line.size() > kLongestQuote;
  line.resize(std::min(line.size(), kLongestQuote));
  std::ranges::replace_if(
      line, [](char letter) { return letter < ' ' || letter > '~'; }, '?');
  return "\"" + line + (cut ? "...\"" : "\"");
}

Settings::Entry defaultFrom(const Value& value) {
  const auto as = [&](auto entry) {
    readField(value, entry);
    return Settings::Entry(entry);
  };
  if (value.type == Type::kBool) return as(false);
  if (value.type == Type::kText) return as(std::string());
  if (value.type == Type::kList) return as(std::vector<double>());
  if (value.type == Type::kInteger || value.type == Type::kReal) return as(0.0);
  throw std::runtime_error("the setting '" + value.name + "' must be true, false, a number, a string or numbers");
}

void checkFieldNames(const Value& given, const Payload& payload) {
  std::vector<std::string> names;
  for (const Value& field : payload.fields().items) names.push_back(field.name);
  for (const Value& field : given.items)
    if (std::ranges::count(names, field.name) == 0)
      throw std::runtime_error(
          fmt::format("a {} has no field '{}'{}", payload.kind(), field.name, suggestion(field.name, names)));
}

Draft::Content postFrom(const Value& item, const Kinds& known) {
  SpelledPost post;
  readField(item, post);
  checkKind(post.kind, known);
  if (!known.knows(post.kind) && !post.layer) throw std::runtime_error("a " + post.kind + " lacks its 'layer'");
  if (!isOpenToPrograms(post.kind))
    throw std::runtime_error("a program cannot post a " + post.kind + ", only weigh one");
  Value fields;
  fields.type = Type::kRecord;
  if (const Value* given = item.member("fields")) fields = *given;
  fields.expect(Type::kRecord);
  Draft::Content content{known.load(post.kind, post.layer.value_or(Layer::kSymbol),
                                    post.description.empty() ? post.kind : post.description, fields),
                         {post.frame.value_or(HypothesisId{}), post.box ? boxFrom(*post.box) : Box{}},
                         std::move(post.rests_on),
                         {post.claims.begin(), post.claims.end()}};
  checkFieldNames(fields, *content.payload);
  for (const SpelledTerm& each : post.evidence) content.evidence.push_back(each.term());
  if (content.payload->layer() == Layer::kGoal) content.urgency = post.urgency;
  return content;
}

}  // namespace

Message::Message(const std::string& line) {
  try {
    body = fieldsFromJson(line, [](int /*number*/) -> Blob { throw std::runtime_error("a blob"); });
    body.expect(Type::kRecord);
    type = needed<std::string>("type");
  } catch (const std::runtime_error&) {
    throw std::runtime_error("it wrote " + excerptOf(line) + ", which is no JSON object with a 'type'");
  }
}

Outgoing::Outgoing(const std::string& type) {
  body_.type = Type::kRecord;
  with("type", type);
}

Outgoing& Outgoing::withValue(std::string_view key, Value value) {
  value.name = key;
  body_.items.push_back(std::move(value));
  return *this;
}

std::string Outgoing::line() const {
  return fieldsToJson(body_, [](const Blob& /*left out*/) { return 0; });
}

std::vector<double> cornersOf(const Box& box) { return {box.left, box.top, box.right, box.bottom}; }

Box boxFrom(const std::vector<double>& corners) {
  constexpr double kFarthest = 1e6;
  if (corners.size() != 4 || corners[0] > corners[2] || corners[1] > corners[3] ||
      std::ranges::any_of(corners, [](double corner) { return std::abs(corner) > kFarthest; }))
    throw std::runtime_error("a box must be [left, top, right, bottom], within a million units");
  return {corners[0], corners[1], corners[2], corners[3]};
}

void checkKind(const std::string& kind, const Kinds& known) {
  if (!known.knows(kind) && kind.find('.') == std::string::npos)
    throw std::runtime_error("there is no kind " + excerptOf(kind) +
                             "; one of your own needs a dot, as in my-idea.ring");
}

Introduction introductionIn(const Message& declare, const Kinds& known) {
  if (const auto spoken = declare.needed<std::int64_t>("protocol"); spoken != kProtocol)
    throw std::runtime_error(fmt::format("it speaks protocol {}, but this Tafel speaks {}", spoken, kProtocol));
  Introduction said{{.name = declare.needed<std::string>("name"),
                     .summary = declare.given<std::string>("summary"),
                     .at_start = declare.given("at_start", false),
                     .timing = static_cast<Timing>(declare.given("timing", When::kAtOnce)),
                     .scope = declare.given("scope", Scope::kHypothesis),
                     .reads = declare.given<std::vector<std::string>>("reads"),
                     .posts = declare.given<std::vector<std::string>>("posts"),
                     .gain = declare.given("gain", 1.0),
                     .cost = declare.given("cost", 1.0),
                     .runs_on_losers = declare.given("runs_on_losers", false),
                     .weighs = declare.given<std::vector<std::string>>("weighs")}};
  for (const SpelledTrigger& trigger : declare.given<std::vector<SpelledTrigger>>("wakes")) {
    checkKind(trigger.kind, known);
    Changes changes = 0;
    for (const Change change : trigger.on) changes |= 1U << static_cast<unsigned>(change);
    said.declaration.wakes.push_back({trigger.kind, changes});
  }
  if (const Value* settings = declare.body.member("settings")) {
    settings->expect(Type::kRecord);
    for (const Value& setting : settings->items) said.defaults[setting.name] = defaultFrom(setting);
  }
  return said;
}

Value settingsFor(const Settings::Entries& defaults, const Settings& settings) {
  Value record;
  record.type = Type::kRecord;
  for (const auto& [key, model] : defaults) {
    Value& value = record.add(key);
    if (std::holds_alternative<bool>(model)) writeField(settings.flag(key), value);
    if (std::holds_alternative<double>(model)) writeField(settings.number(key), value);
    if (std::holds_alternative<std::string>(model)) writeField(settings.text(key), value);
    if (std::holds_alternative<std::vector<double>>(model)) writeField(settings.numbers(key), value);
  }
  return record;
}

Proposals proposalsIn(const Message& done, const Kinds& known) {
  Proposals out;
  if (const Value* posts = done.body.member("posts")) {
    posts->expect(Type::kList);
    for (const Value& item : posts->items) out.posts.push_back(postFrom(item, known));
  }
  for (const SpelledTerm& each : done.given<std::vector<SpelledTerm>>("weighings"))
    out.weighings.push_back({each.target, each.term()});
  for (const SpelledWarning& each : done.given<std::vector<SpelledWarning>>("warnings"))
    out.warn(std::max(each.page.value_or(0), 0) - 1, each.text);
  return out;
}

}  // namespace tafel::plugins

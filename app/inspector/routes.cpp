#include "app/inspector/routes.hpp"

#include <charconv>
#include <limits>

#include "app/inspector/bar_json.hpp"
#include "app/inspector/case_json.hpp"
#include "app/inspector/json_forms.hpp"
#include "app/inspector/sketch.hpp"
#include "app/paths.hpp"
#include "app/report/json.hpp"
#include "app/report/verdict_json.hpp"
#include "app/usage_error.hpp"
#include "io/writers.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel::inspector {
namespace {

/// A request that has found its route.
struct Call {
  Session& session;
  std::string word;  // what stands for the route's *
  const std::string& body;

  bool loading() const { return session.status().phase == Phase::kLoading; }
  /// The word as the number of one of `count` things.
  int numberOf(const std::string& thing, std::size_t count) const {
    std::size_t number = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (error != std::errc() || end != word.data() + word.size() || number < 1 || number > count)
      throw HttpError(Http::kNotFound,
                      "there is no " + thing + " " + word + "; the case has 1 to " + std::to_string(count));
    return static_cast<int>(number);
  }
  const BarEntry& bar() const { return session.bars().numbered(numberOf("bar", session.bars().all().size())); }
  int pageIn(const Investigation& open) const { return numberOf("page", open.board().all<Page>().size()) - 1; }
};

Response status(const Call& call) {
  call.session.catchUp();
  const SessionStatus now = call.session.status();
  Json pages = Json::array(), formats = Json::array();
  for (const Layer reached : now.progress.pages) pages.push_back(enumName(reached));
  for (const ScoreFormat& format : scoreFormats())
    formats.push_back({{"name", format.name}, {"suffix", format.suffix}});
  const Json progress{{"pages", pages}, {"source", now.progress.source}, {"hypotheses", now.progress.hypotheses}};
  return {printed({{"tafel", version()},
                   {"case", call.session.file().filename().string()},
                   {"phase", enumName(now.phase)},
                   {"revision", now.revision},
                   {"timing", now.timing},
                   {"progress", now.phase == Phase::kReading || now.timing ? progress : Json()},
                   {"error", now.error.empty() ? Json() : Json(now.error)},
                   {"formats", formats}})};
}

Response outline(const Call& call) {
  if (call.loading()) return {sketchedOutline(call.session.file())};
  return {call.session.look([&](const Investigation& open) { return outlineJson(open.board(), call.session.bars()); })};
}

std::string imageBytes(const Call& call) {
  if (call.loading()) return sketchedImage(call.session.file(), call.numberOf("page", std::numeric_limits<int>::max()));
  return call.session.look([&](const Investigation& open) {
    const auto images = open.board().accepted<PageImage>(Region::page(call.pageIn(open)));
    if (images.empty()) throw HttpError(Http::kNotFound, "page " + call.word + " has no image");
    return std::string(images.front()->data.bytes().begin(), images.front()->data.bytes().end());
  });
}

Response pageImage(const Call& call) {
  std::string bytes = imageBytes(call);
  // Never the type that the case states: a case from a stranger could make a web page of its image.
  const char* type = bytes.starts_with("\x89PNG") ? "image/png" : "image/jpeg";
  return {std::move(bytes), type};
}

Response pageHypotheses(const Call& call) {
  return {call.session.look(
      [&](const Investigation& open) { return hypothesesJson(open.board(), call.session.bars(), call.pageIn(open)); })};
}

Response pageTrace(const Call& call) {
  return {call.session.look([&](const Investigation& open) {
    return traceJson(open.board(), call.session.bars(), call.pageIn(open), nullptr);
  })};
}

Response bar(const Call& call) {
  return {call.session.look([&](const Investigation& open) { return barJson(open.board(), call.bar()); })};
}

Response barNotes(const Call& call) {
  return {
      call.session.look([&](const Investigation& open) { return notesJson(open.board(), open.score(), call.bar()); })};
}

Response barTrace(const Call& call) {
  return {call.session.look([&](const Investigation& open) {
    const BarEntry& entry = call.bar();
    return traceJson(open.board(), call.session.bars(), entry.page - 1, &entry);
  })};
}

Response hypothesis(const Call& call) {
  return {call.session.look([&](const Investigation& open) {
    const HypothesisId id{call.numberOf("hypothesis", open.board().size())};
    Json explained = Json::parse(json::why(open.board(), call.session.bars(), id));
    explained["supports"] = json::arrayOf(open.board().supports(id), idOrNull);
    return printed(explained);
  })};
}

Response sources(const Call& call) {
  return {call.session.look(
      [&](const Investigation& open) { return sourcesJson(open.board(), call.session.status().progress); })};
}

Response timeSources(const Call& call) {
  call.session.timeSources();
  return status(call);
}

Response exported(const Call& call) {
  const ScoreFormat* format = formatNamed(call.word);
  if (format == nullptr) throw HttpError(Http::kNotFound, "there is no format " + call.word);
  return {call.session.look([&](const Investigation& open) { return format->encode(open.score()); }),
          "application/octet-stream",
          Http::kOk,
          {{"Content-Disposition", "attachment"}}};
}

Response verdicts(const Call& call) {
  return {call.session.look([](const Investigation& open) { return json::verdicts(open); })};
}

/// The members of a request's body, each checked for its type.
class Body {
 public:
  explicit Body(const std::string& text) : json_(Json::parse(text, nullptr, false)) {
    if (!json_.is_object()) throw UsageError("the body must be a JSON object");
  }

  std::optional<int> integer(const std::string& key) const {
    const std::optional<double> value = number(key);
    if (value && *value != std::floor(*value)) throw UsageError("'" + key + "' must be a whole number");
    return value ? std::optional(static_cast<int>(*value)) : std::nullopt;
  }
  std::optional<double> number(const std::string& key) const {
    if (!has(key)) return std::nullopt;
    if (!json_[key].is_number() || std::abs(json_[key].get<double>()) > kLargest)
      throw UsageError("'" + key + "' must be a number, of nine figures at most");
    return json_[key].get<double>();
  }
  std::string text(const std::string& key) const {
    if (!has(key) || !json_[key].is_string()) throw UsageError("'" + key + "' must be a string");
    return json_[key].get<std::string>();
  }

 private:
  static constexpr double kLargest = 999'999'999;

  bool has(const std::string& key) const { return json_.contains(key) && !json_[key].is_null(); }

  Json json_;
};

HypothesisId subjectOf(const Call& call) {
  if (const std::optional<int> id = Body(call.body).integer("id")) return {*id};
  throw UsageError("'id' must name a hypothesis");
}

Assertion assertionOf(const Call& call) {
  const Body body(call.body);
  Assertion assertion{body.text("what"),   body.text("value"),   {body.integer("id").value_or(0)}, {},
                      body.integer("bar"), body.integer("staff")};
  const std::optional<int> page = body.integer("page");
  const std::optional<double> x = body.number("x"), y = body.number("y");
  if (page && x && y)
    assertion.at = Spot{*page, {*x, *y}};
  else if (page || x || y)
    throw UsageError("a spot needs 'page', 'x' and 'y'");
  return assertion;
}

Response decide(const Call& call, const std::function<Consequences(Investigation&)>& verdict) {
  return {call.session.change([&](Investigation& open) { return json::consequences(verdict(open)); })};
}

Response pin(const Call& call) {
  return decide(call, [id = subjectOf(call)](Investigation& open) { return open.pin(id); });
}
Response refute(const Call& call) {
  return decide(call, [id = subjectOf(call)](Investigation& open) { return open.refute(id); });
}
Response assertThat(const Call& call) {
  return decide(call, [stated = assertionOf(call)](Investigation& open) { return open.assertThat(stated); });
}
Response undo(const Call& call) { return decide(call, &Investigation::undo); }
Response redo(const Call& call) { return decide(call, &Investigation::redo); }

struct Route {
  std::string_view method;
  std::string_view pattern;
  Response (*answer)(const Call&);
};

constexpr Route kRoutes[] = {{"GET", "/api/status", status},
                             {"GET", "/api/outline", outline},
                             {"GET", "/api/pages/*/image", pageImage},
                             {"GET", "/api/pages/*/hypotheses", pageHypotheses},
                             {"GET", "/api/pages/*/trace", pageTrace},
                             {"GET", "/api/bars/*", bar},
                             {"GET", "/api/bars/*/notes", barNotes},
                             {"GET", "/api/bars/*/trace", barTrace},
                             {"GET", "/api/hypotheses/*", hypothesis},
                             {"GET", "/api/sources", sources},
                             {"GET", "/api/verdicts", verdicts},
                             {"GET", "/api/export/*", exported},
                             {"POST", "/api/pin", pin},
                             {"POST", "/api/refute", refute},
                             {"POST", "/api/assert", assertThat},
                             {"POST", "/api/undo", undo},
                             {"POST", "/api/redo", redo},
                             {"POST", "/api/time-sources", timeSources}};

/// What stands for the pattern's *, if the path matches.
std::optional<std::string> match(std::string_view pattern, std::string_view path) {
  const std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return pattern == path ? std::optional<std::string>("") : std::nullopt;
  const std::string_view tail = pattern.substr(star + 1);
  if (path.size() < pattern.size() || !path.starts_with(pattern.substr(0, star)) || !path.ends_with(tail))
    return std::nullopt;
  const std::string_view word = path.substr(star, path.size() - star - tail.size());
  return word.find('/') == std::string_view::npos ? std::optional<std::string>(word) : std::nullopt;
}

Response dispatch(const Request& request, const PageFiles& files, Session& session) {
  const auto allow = [&](std::string_view method) {
    if (request.method != method) throw HttpError(Http::kWrongMethod, "this takes " + std::string(method));
  };
  for (const Route& route : kRoutes)
    if (const std::optional<std::string> word = match(route.pattern, request.path)) {
      allow(route.method);
      return route.answer({session, *word, request.body});
    }
  Response file = files.serve(request.path);
  allow("GET");
  return file;
}

}  // namespace

Response errorResponse(Http status, const std::string& cause) {
  return {printed({{"error", cause}}), "application/json", status};
}

Response respond(const Request& request, const Guard& guard, const PageFiles& files, Session& session) {
  Response response;
  try {
    guard.admit(request);
    response = dispatch(request, files, session);
  } catch (const HttpError& error) {
    response = errorResponse(error.status, error.what());
  } catch (const UsageError& error) {
    response = errorResponse(Http::kBadRequest, error.what());
  } catch (const VerdictRefused& error) {
    response = errorResponse(Http::kConflict, error.what());
  } catch (const std::exception& error) {
    response = errorResponse(Http::kFailed, error.what());
  }
  return Guard::confined(std::move(response));
}

}  // namespace tafel::inspector

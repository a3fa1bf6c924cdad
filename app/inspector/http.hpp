#pragma once

// HTTP as the routes see it, so that only server.cpp has to compile Beast.

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace tafel::inspector {

enum class Http : std::uint16_t {
  kOk = 200,
  kBadRequest = 400,
  kForbidden = 403,
  kNotFound = 404,
  kWrongMethod = 405,
  kConflict = 409,
  kBodyTooLarge = 413,
  kHeadersTooLarge = 431,
  kFailed = 500,
  kNotReady = 503,
};

struct Request {
  std::string method;
  std::string path;  // without its query, and not decoded
  std::string host;
  std::optional<std::string> origin;
  std::string token;
  std::string body;
};

struct Response {
  std::string body;
  std::string media_type = "application/json";
  Http status = Http::kOk;
  std::vector<std::pair<std::string, std::string>> headers{};
};

/// A request that gets this status and these words in place of an answer.
class HttpError : public std::runtime_error {
 public:
  HttpError(Http code, const std::string& cause) : std::runtime_error(cause), status(code) {}

  Http status;
};

/// `{"error": cause}`
Response errorResponse(Http status, const std::string& cause);

}  // namespace tafel::inspector

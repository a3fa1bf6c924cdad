#include "app/inspector/guard.hpp"

#include <fmt/core.h>

#include <random>

namespace tafel::inspector {
namespace {

// Verovio is WebAssembly, and its SVG has styles of its own.
constexpr const char* kContentPolicy =
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self'; "
    "font-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

std::string drawToken() {
  std::random_device entropy;
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", entropy(), entropy(), entropy(), entropy());
}

/// Takes as long for a near miss as for a far one.
bool sameSecret(const std::string& given, const std::string& secret) {
  if (given.size() != secret.size()) return false;
  int difference = 0;
  for (std::size_t i = 0; i < secret.size(); ++i) difference |= given[i] ^ secret[i];
  return difference == 0;
}

}  // namespace

Guard::Guard(int port) : port_(port), token_(drawToken()) {}

std::string Guard::address() const { return fmt::format("http://127.0.0.1:{}/#token={}", port_, token_); }

void Guard::admit(const Request& request) const {
  const std::string port = port_ == 80 ? "" : ":" + std::to_string(port_);
  if (request.host != "127.0.0.1" + port && request.host != "localhost" + port)
    throw HttpError(Http::kForbidden, "the Host must be 127.0.0.1" + port + " or localhost" + port);
  if (request.origin && *request.origin != "http://" + request.host)
    throw HttpError(Http::kForbidden, "requests from other pages are refused");
  if (request.method != "GET" && !sameSecret(request.token, token_))
    throw HttpError(Http::kForbidden, "a change needs this run's token: open the address that tafel inspect printed");
}

Response Guard::confined(Response response) {
  response.headers.insert(response.headers.end(), {{"Content-Security-Policy", kContentPolicy},
                                                   {"Cross-Origin-Resource-Policy", "same-origin"},
                                                   {"X-Content-Type-Options", "nosniff"},
                                                   {"Referrer-Policy", "same-origin"},
                                                   {"Cache-Control", "no-store"}});
  return response;
}

}  // namespace tafel::inspector

#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>

#include "app/inspector/http.hpp"

namespace tafel::inspector {

/// An HTTP server on 127.0.0.1 that limits the size and the duration of each request.
class Server {
 public:
  /// Is called from several threads, and must not throw.
  using Handler = std::function<Response(const Request&)>;

  /// Listens at once. Port 0 is any free one; with none it prefers the usual port, so that links outlast a run.
  /// Throws std::runtime_error.
  explicit Server(std::optional<int> port);
  ~Server();

  int port() const;
  /// Serves until SIGINT, SIGTERM or `stopAfter`. Handlers that have begun are finished first.
  void run(Handler handler);
  /// May be called from any thread.
  void stopAfter(std::chrono::milliseconds delay);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace tafel::inspector

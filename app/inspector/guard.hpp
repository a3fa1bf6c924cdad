#pragma once

#include <string>

#include "app/inspector/http.hpp"

namespace tafel::inspector {

/// Keeps other web pages away from the case, and other users of the computer from changing it.
class Guard {
 public:
  /// Draws this run's token.
  explicit Guard(int port);

  /// Where the page is, with the token. That stands in the fragment, which a browser sends to nobody.
  std::string address() const;
  /// Throws HttpError for a foreign Host or Origin, and for a change without the token.
  void admit(const Request& request) const;
  /// Adds the headers that confine what a browser does with the response.
  static Response confined(Response response);

 private:
  int port_;
  std::string token_;
};

}  // namespace tafel::inspector

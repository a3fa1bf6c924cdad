#pragma once

#include "app/inspector/guard.hpp"
#include "app/inspector/page_files.hpp"
#include "app/inspector/session.hpp"

namespace tafel::inspector {

/// Answers any request, if only with an error. docs/reference/inspector.md lists the routes.
Response respond(const Request& request, const Guard& guard, const PageFiles& files, Session& session);

}  // namespace tafel::inspector

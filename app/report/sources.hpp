#pragma once

#include <string>

#include "agents/catalog.hpp"
#include "app/profile.hpp"

namespace tafel::text {

/// Each parameter of a source with its value in the profile, its unit, its range and its meaning.
std::string parameters(const Declaration& declaration, const Profile& profile);
/// docs/reference/sources.md.
std::string sourceReference(const Catalog& catalog);

}  // namespace tafel::text

#pragma once

#include "agents/catalog.hpp"
#include "app/profile.hpp"

namespace tafel {

/// Adds the profile's plug-ins to the catalog, and their tables to the profile. One that is broken or of another
/// version becomes a source that only warns. Throws SettingsError for a file that is missing, a mistake in a rules
/// file, two sources of one name, or a key that no source has.
Catalog withPlugins(Catalog catalog, Profile& profile);

/// The built-in sources and those of these plug-ins, for an Investigation. A plug-in that cannot be loaded is an error.
Catalog catalogWith(const std::vector<std::string>& files);

}  // namespace tafel

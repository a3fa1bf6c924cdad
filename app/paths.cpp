#include "app/paths.hpp"

namespace tafel {

std::filesystem::path dataFolder() { return TAFEL_DATA_DIR; }

std::string version() { return TAFEL_VERSION; }

}  // namespace tafel

#pragma once

#include <filesystem>
#include <string>

namespace tafel {

/// The folder that holds `configs/` and the networks.
std::filesystem::path dataFolder();

std::string version();

}  // namespace tafel

#pragma once

#include <string_view>

#include "io/pages.hpp"

namespace tafel {

/// The pages of an image file that begins with `head`, or null if it is no image.
std::unique_ptr<Pages> openImage(const std::filesystem::path& file, std::string_view head);

}  // namespace tafel

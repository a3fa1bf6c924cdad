#pragma once

#include "io/pages.hpp"

namespace tafel {

std::unique_ptr<Pages> openPdf(const std::filesystem::path& file);

}  // namespace tafel

#pragma once

// A long case takes seconds to load. Meanwhile the page shows its sketch: the outline as it was first read, and the
// scans, both taken straight from the file.

#include <filesystem>
#include <string>

#include "app/report/bars.hpp"
#include "blackboard/case_file.hpp"

namespace tafel::inspector {

/// Call before a new case is saved.
void addSketch(Case& read, const Bars& bars);

/// These throw HttpError if the file has no sketch. Pages count from 1.
std::string sketchedOutline(const std::filesystem::path& file);
std::string sketchedImage(const std::filesystem::path& file, int page);

}  // namespace tafel::inspector

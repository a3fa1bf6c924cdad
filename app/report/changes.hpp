#pragma once

#include <vector>

#include "app/investigation.hpp"

namespace tafel {

/// The bars in which two readings of the same pages differ. Bars and notes are paired by their places on the page.
std::vector<ChangedBar> changedBars(const Score& before, const Score& after);

}  // namespace tafel

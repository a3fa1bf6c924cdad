#pragma once

// What the routes say of one bar; docs/reference/inspector.md has the formats.

#include <string>

#include "app/report/bars.hpp"
#include "knowledge/score/score.hpp"

namespace tafel::inspector {

/// The bar as it is read, and its alternatives with the evidence on both sides.
std::string barJson(const BoardView& board, const BarEntry& bar);

/// What sounds in the bar, and where on the page.
std::string notesJson(const BoardView& board, const Score& score, const BarEntry& bar);

}  // namespace tafel::inspector

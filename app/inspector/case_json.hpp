#pragma once

// What the routes say of the whole case and of its pages; docs/reference/inspector.md has the formats.

#include <string>

#include "app/inspector/read_watcher.hpp"
#include "app/report/bars.hpp"
#include "blackboard/board.hpp"

namespace tafel::inspector {

/// The pages and the bars: all that the page needs to show the scan and the queue.
std::string outlineJson(const Board& board, const Bars& bars);

/// In brief, every hypothesis on a page, which counts from 0 here.
std::string hypothesesJson(const Board& board, const Bars& bars, int page);

/// The decisions about a page; only those about `bar`, unless that is null.
std::string traceJson(const Board& board, const Bars& bars, int page, const BarEntry* bar);

std::string sourcesJson(const Board& board, const ReadProgress& timed);

}  // namespace tafel::inspector

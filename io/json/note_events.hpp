#pragma once

#include <string>

#include "knowledge/score/score.hpp"

namespace tafel {

/// The bars and notes as written, each with its place on the page and on the board: docs/notes.schema.json.
std::string encodeNoteEvents(const Score& score);

}  // namespace tafel

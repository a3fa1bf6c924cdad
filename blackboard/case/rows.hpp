#pragma once

// Between a board and the rows of its case. The caller opens the transaction.

#include "blackboard/case/database.hpp"
#include "blackboard/case_file.hpp"

namespace tafel {

Case readRows(const sql::Database& database, const Kinds& known);
std::string readStamp(const sql::Database& database);

/// Fills the empty tables.
void writeRows(sql::Database& database, const Board& board, const CaseNotes& notes);

/// Brings the rows of a board up to date, where one of the two is at the checkpoint and the other came from there.
/// Verdicts before the one with this index stay as they are. Returns the new stamp.
std::string updateRows(sql::Database& database, const Case& changed, const Checkpoint& checkpoint,
                       std::size_t first_verdict);

}  // namespace tafel

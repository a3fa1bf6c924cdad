#include <unistd.h>

#include "blackboard/case/rows.hpp"
#include "blackboard/case/schema.hpp"

namespace tafel {
namespace {

namespace fs = std::filesystem;

void writeDraft(const Board& board, const CaseNotes& notes, const fs::path& draft) {
  sql::Database database(draft, sql::Database::Mode::kCreate);
  // No journal: a draft that fails is thrown away.
  database.execute("PRAGMA journal_mode = OFF; BEGIN; PRAGMA application_id = " + std::to_string(kCaseApplicationId) +
                   "; PRAGMA user_version = " + std::to_string(kCaseFormat) + ";" + kCaseSchema);
  writeRows(database, board, notes);
  database.execute("COMMIT");
}

/// Nothing if there is no database to be had at that path.
std::optional<sql::Database> opened(const fs::path& file, const std::string& begin) {
  std::error_code ignored;
  if (!is_regular_file(file, ignored)) return std::nullopt;
  try {
    sql::Database database(file, sql::Database::Mode::kExisting);
    database.execute(begin);
    return database;
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

int standingVerdicts(const sql::Database& database) {
  try {
    sql::Statement row(database, "SELECT count(*) FROM verdicts WHERE NOT undone");
    return row.next() ? row.integer() : 0;
  } catch (const std::runtime_error&) {
    return 0;  // it is no case
  }
}

void guard(const std::optional<sql::Database>& database, const fs::path& file) {
  if (const int count = database ? standingVerdicts(*database) : 0; count > 0)
    throw CaseError(file, "holds " + std::to_string(count) + (count == 1 ? " verdict" : " verdicts") +
                              ", which would be lost; write elsewhere, or use --force");
}

void replace(const fs::path& draft, const fs::path& file, Overwrite overwrite) {
  // The lock waits for a verdict that is under way. A journal of the old file must never be applied to the new one.
  const std::optional<sql::Database> old = opened(file, "BEGIN IMMEDIATE");
  if (overwrite == Overwrite::kUnlessVerdicts) guard(old, file);
  std::error_code ignored;
  fs::remove(file.string() + "-journal", ignored);
  rename(draft, file);
}

}  // namespace

void guardVerdicts(const fs::path& file) { guard(opened(file, "BEGIN"), file); }

void saveCase(const Board& board, const CaseNotes& notes, const fs::path& file, Overwrite overwrite) {
  const fs::path draft = file.parent_path() / (".tafel-case-" + std::to_string(gettid()) + ".part");
  const auto dropDraft = [&] {
    std::error_code ignored;
    remove(draft, ignored);
  };
  try {
    if (file.has_parent_path()) create_directories(file.parent_path());
    remove(draft);
    writeDraft(board, notes, draft);
    replace(draft, file, overwrite);
  } catch (const CaseError&) {
    dropDraft();
    throw;
  } catch (const fs::filesystem_error& error) {
    dropDraft();
    throw CaseError(file, "cannot be written: " + error.code().message());
  } catch (const std::exception& error) {
    dropDraft();
    throw CaseError(file, std::string("cannot be written: ") + error.what());
  }
}

}  // namespace tafel

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "blackboard/case/database.hpp"
#include "blackboard/case/fields_json.hpp"
#include "blackboard/case/schema.hpp"
#include "blackboard/case_file.hpp"

namespace tafel {
namespace {

namespace fs = std::filesystem;

std::optional<int> pageNumber(int index) { return index < 0 ? std::nullopt : std::optional(index + 1); }

int thousandths(double amount) {
  constexpr double kLargest = 2e9;
  return static_cast<int>(std::clamp(std::round(amount * 1000), -kLargest, kLargest));
}

class CaseWriter {
 public:
  explicit CaseWriter(const sql::Database& database) : database_(database) {}

  void write(const Board& board, const CaseNotes& notes) {
    writePairs("about", notes.about);
    writePairs("profile", notes.profile);
    sql::Statement warnings = inserter("warnings", 3);
    for (const Warning& warning : board.warnings())
      warnings.insert(pageNumber(warning.page), warning.source, warning.text);
    writeDecisions(board);  // first, so that its few words get the shortest ids
    for (int id = 1; id <= board.size(); ++id) writeLinks(board.get({id}));
    for (int id = 1; id <= board.size(); ++id) writeHypothesis(board.get({id}));
  }

 private:
  sql::Statement inserter(const std::string& table, int columns) const {
    std::string text = "INSERT INTO " + table + " VALUES (?";
    for (int i = 1; i < columns; ++i) text += ",?";
    return {database_, text + ")"};
  }

  int word(std::string_view text) {
    const auto [found, added] = word_ids_.try_emplace(std::string(text), static_cast<int>(word_ids_.size()));
    if (added) words_.insert(found->second, text);
    return found->second;
  }

  void writePairs(const std::string& table, const KeyValues& pairs) const {
    sql::Statement rows = inserter(table, 2);
    for (const auto& [key, value] : pairs) rows.insert(key, value);
  }

  void writeDecisions(const Board& board) {
    sql::Statement rows = inserter("decision_rows", 9);
    int step = 0;
    for (const Decision& d : board.decisions())
      rows.insert(++step, d.round, word(enumName(d.action)), word(d.source), d.focus, d.hypothesis, d.other,
                  word(d.text), thousandths(d.amount));
  }

  void writeLinks(const Hypothesis& h) {
    int position = 0;
    for (const HypothesisId support : h.rests_on) rests_on_.insert(h.id, position++, support);
    position = 0;
    for (const Claim& c : h.claims)
      claims_.insert(h.id, position++, word(c.name), c.about, c.numbers[0], c.numbers[1], c.numbers[2], int{c.needed});
    position = 0;
    for (const Evidence& e : h.evidence)
      evidence_.insert(h.id, position++, word(e.name), e.log_odds, e.because, word(e.source), e.focus);
  }

  void writeHypothesis(const Hypothesis& h) {
    const std::string fields = fieldsToJson(h.payload->fields(), [&](const Blob& blob) {
      blobs_.insert(++blob_count_, h.id, blob);
      return blob_count_;
    });
    const Box& box = h.place.box;
    const Box& pixels = h.page_box;
    hypotheses_.insert(h.id, word(h.kind()), word(enumName(h.layer())), word(h.payload->describe()), word(fields),
                       word(h.author), h.focus, h.place.frame, box.left, box.top, box.right, box.bottom,
                       pageNumber(h.page), pixels.left, pixels.top, pixels.right, pixels.bottom, h.belief,
                       h.outcome.standing, h.urgency, word(enumName(h.outcome.status)), h.outcome.cause,
                       int{h.outcome.favoured}, int{h.live}, word(enumName(h.verdict)));
  }

  const sql::Database& database_;
  sql::Statement words_ = inserter("words", 2);
  sql::Statement blobs_ = inserter("blobs", 3);
  sql::Statement hypotheses_ = inserter("hypothesis_rows", 25);
  sql::Statement rests_on_ = inserter("rests_on", 3);
  sql::Statement claims_ = inserter("claim_rows", 8);
  sql::Statement evidence_ = inserter("evidence_rows", 7);
  std::unordered_map<std::string, int> word_ids_;
  int blob_count_ = 0;
};

void writeDraft(const Board& board, const CaseNotes& notes, const fs::path& draft) {
  sql::Database database(draft, sql::Database::Mode::kCreate);
  // No journal: a draft that fails is thrown away.
  database.execute("PRAGMA journal_mode = OFF; BEGIN; PRAGMA application_id = " + std::to_string(kCaseApplicationId) +
                   "; PRAGMA user_version = " + std::to_string(kCaseFormat) + ";" + kCaseSchema);
  CaseWriter(database).write(board, notes);
  database.execute("COMMIT");
}

}  // namespace

void saveCase(const Board& board, const CaseNotes& notes, const fs::path& file) {
  const fs::path draft = file.parent_path() / (".tafel-case-" + std::to_string(gettid()) + ".part");
  const auto failure = [&](const std::string& cause) {
    std::error_code ignored;
    remove(draft, ignored);
    return CaseError(file, "cannot be written: " + cause);
  };
  try {
    if (file.has_parent_path()) create_directories(file.parent_path());
    remove(draft);
    writeDraft(board, notes, draft);
    rename(draft, file);
  } catch (const fs::filesystem_error& error) {
    throw failure(error.code().message());
  } catch (const std::exception& error) {
    throw failure(error.what());
  }
}

}  // namespace tafel

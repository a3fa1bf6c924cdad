#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <cmath>
#include <unordered_map>

#include "blackboard/case/fields_json.hpp"
#include "blackboard/case/rows.hpp"
#include "blackboard/case/schema.hpp"

namespace tafel {
namespace {

std::optional<int> pageNumber(int index) { return index < 0 ? std::nullopt : std::optional(index + 1); }

int thousandths(double amount) {
  constexpr double kLargest = 2e9;
  return static_cast<int>(std::clamp(std::round(amount * 1000), -kLargest, kLargest));
}

int flagsOf(const TermState& term) {
  return static_cast<int>((term.counted ? kTermCounted : 0) | (term.held ? kTermHeld : 0) |
                          (term.birth ? kTermOfBirth : 0));
}

/// Appends rows to a case, and keeps a digest of them for its stamp.
class RowWriter {
 public:
  RowWriter(const sql::Database& database, const Board& board) : database_(database), board_(board) {
    for (sql::Statement row(database, "SELECT word, id FROM words"); row.next();) {
      std::string name = row.text();
      word_ids_.emplace(std::move(name), row.integer());
    }
  }

  void writePairs(const std::string& table, const KeyValues& pairs) const {
    sql::Statement rows = inserter(table, 2);
    for (const auto& [key, value] : pairs) rows.run(key, value);
  }

  void writeDecisionsAfter(int step) {
    sql::Statement rows = inserter("decision_rows", 9);
    for (; step < std::ssize(board_.decisions()); ++step) {
      const Decision& d = board_.decisions()[step];
      rows.run(step + 1, d.round, word(enumName(d.action)), word(d.source), d.focus, d.hypothesis, d.other,
               word(d.text), thousandths(d.amount));
      boost::hash_combine(digest_, std::array{d.hypothesis.value, thousandths(d.amount)});
    }
  }

  void writeHypothesesAfter(int last) {
    for (int id = last + 1; id <= board_.size(); ++id) {
      writeHypothesis(board_.get({id}));
      writeLinks(board_.get({id}));
      writeTerms({id});
    }
  }

  void rewriteState(HypothesisId id) {
    const Hypothesis& h = board_.get(id);
    states_.run(h.belief, h.outcome.standing, h.urgency, word(enumName(h.outcome.status)), h.outcome.cause,
                int{h.outcome.favoured}, int{h.live}, word(enumName(h.verdict)), id);
    drop_terms_.run(id);
    writeTerms(id);
  }

  void writeStatement(const StatementState& said) {
    statements_.run(said.focus.value, word(said.source), int{said.duty.spoke}, int{said.duty.parked},
                    toJson(said.posted));
    for (const StatementState::Note& note : said.warnings)
      warnings_.run(pageNumber(note.page), said.source, said.focus, note.text);
  }

  void rewriteStatement(const StatementState& said) {
    drop_statement_.run(said.focus.value, word(said.source));
    drop_warnings_.run(said.focus, said.source);
    if (!said.blank()) writeStatement(said);
  }

  void writeVerdicts(const std::vector<VerdictRecord>& verdicts, std::size_t first) {
    sql::Statement rows = inserter("verdicts", 7);
    for (std::size_t index = first; index < verdicts.size(); ++index) {
      const VerdictRecord& v = verdicts[index];
      rows.run(static_cast<int>(index) + 1, int{v.undone}, v.act, v.text, v.request, toJson(v.hypotheses),
               v.checkpoint);
      boost::hash_combine(digest_, v.request);
    }
  }

  /// It follows from what was written and from no clock, so the same commands still give the same bytes.
  std::string writeStamp(const std::string& previous) {
    boost::hash_combine(digest_, previous);
    std::string stamp = std::to_string(digest_);
    inserter("revision", 1).run(stamp);
    return stamp;
  }

 private:
  sql::Statement inserter(const std::string& table, int columns) const {
    std::string text = "INSERT INTO " + table + " VALUES (?";
    for (int i = 1; i < columns; ++i) text += ",?";
    return {database_, text + ")"};
  }

  int lastId(const std::string& table) const {
    sql::Statement row(database_, "SELECT max(id) FROM " + table);
    return row.next() ? row.integer() : 0;
  }

  int word(std::string_view name) {
    const auto [found, added] = word_ids_.try_emplace(std::string(name), static_cast<int>(word_ids_.size()));
    if (added) words_.run(found->second, name);
    return found->second;
  }

  /// Texts are numbered in the order of their first use, so that an undo can take the last ones away.
  int text(const std::string& content) {
    const auto [found, added] = text_ids_.try_emplace(content, last_text_ + 1);
    if (added) texts_.run(++last_text_, content);
    return found->second;
  }

  void writeLinks(const Hypothesis& h) {
    int position = 0;
    for (const HypothesisId support : h.rests_on) rests_on_.run(h.id, position++, support);
    position = 0;
    for (const Claim& c : h.claims)
      claims_.run(h.id, position++, word(c.name), c.about, c.numbers[0], c.numbers[1], c.numbers[2], int{c.needed});
  }

  void writeTerms(HypothesisId id) {
    int position = 0;
    for (const TermState& term : board_.stateOf(id).terms) {
      const Evidence& e = term.evidence;
      evidence_.run(id, position++, word(e.name), e.log_odds, e.because, word(e.source), e.focus, flagsOf(term));
    }
  }

  void writeHypothesis(const Hypothesis& h) {
    const std::string fields = fieldsToJson(h.payload->fields(), [&](const Blob& blob) {
      blobs_.run(++last_blob_, h.id, blob);
      return last_blob_;
    });
    boost::hash_combine(digest_, std::hash<std::string>{}(fields));
    const Box& box = h.place.box;
    const Box& pixels = h.page_box;
    hypotheses_.run(h.id, word(h.kind()), word(enumName(h.layer())), text(h.payload->describe()), text(fields),
                    word(h.author), h.focus, h.place.frame, box.left, box.top, box.right, box.bottom,
                    pageNumber(h.page), pixels.left, pixels.top, pixels.right, pixels.bottom, h.belief,
                    h.outcome.standing, h.urgency, word(enumName(h.outcome.status)), h.outcome.cause,
                    int{h.outcome.favoured}, int{h.live}, word(enumName(h.verdict)));
  }

  const sql::Database& database_;
  const Board& board_;
  sql::Statement words_ = inserter("words", 2);
  sql::Statement texts_ = inserter("texts", 2);
  sql::Statement blobs_ = inserter("blobs", 3);
  sql::Statement hypotheses_ = inserter("hypothesis_rows", 25);
  sql::Statement rests_on_ = inserter("rests_on", 3);
  sql::Statement claims_ = inserter("claim_rows", 8);
  sql::Statement evidence_ = inserter("evidence_rows", 8);
  sql::Statement statements_ = inserter("statement_rows", 5);
  sql::Statement warnings_ = inserter("warnings", 4);
  sql::Statement states_{database_,
                         "UPDATE hypothesis_rows SET belief = ?, standing = ?, urgency = ?, status = ?, cause = ?, "
                         "favoured = ?, live = ?, verdict = ? WHERE id = ?"};
  sql::Statement drop_terms_{database_, "DELETE FROM evidence_rows WHERE hypothesis = ?"};
  sql::Statement drop_statement_{database_, "DELETE FROM statement_rows WHERE focus = ? AND source = ?"};
  sql::Statement drop_warnings_{database_, "DELETE FROM warnings WHERE focus IS ? AND source = ?"};
  std::unordered_map<std::string, int> word_ids_;
  std::unordered_map<std::string, int> text_ids_;
  int last_text_ = lastId("texts");
  int last_blob_ = lastId("blobs");
  std::size_t digest_ = 0;
};

void dropRowsAfter(const sql::Database& database, const Checkpoint& checkpoint) {
  for (const char* statement :
       {("DELETE FROM texts WHERE id > (SELECT CASE WHEN EXISTS (SELECT 1 FROM hypothesis_rows WHERE id > ?1) THEN "
         "(SELECT max(max(description, fields)) FROM hypothesis_rows WHERE id <= ?1) END)"),
        "DELETE FROM blobs WHERE hypothesis > ?", "DELETE FROM hypothesis_rows WHERE id > ?",
        "DELETE FROM rests_on WHERE hypothesis > ?", "DELETE FROM claim_rows WHERE hypothesis > ?",
        "DELETE FROM evidence_rows WHERE hypothesis > ?"})
    sql::Statement(database, statement).run(checkpoint.hypotheses);
  sql::Statement(database, "DELETE FROM decision_rows WHERE step > ?").run(checkpoint.decisions);
}

}  // namespace

void writeRows(sql::Database& database, const Board& board, const CaseNotes& notes) {
  RowWriter writer(database, board);
  writer.writePairs("about", notes.about);
  writer.writePairs("profile", notes.profile);
  writer.writeDecisionsAfter(0);
  writer.writeHypothesesAfter(0);
  for (const StatementState& said : board.statements()) writer.writeStatement(said);
  writer.writeVerdicts(notes.verdicts, 0);
  writer.writeStamp("");
}

std::string updateRows(sql::Database& database, const Case& changed, const Checkpoint& checkpoint,
                       std::size_t first_verdict) {
  dropRowsAfter(database, checkpoint);
  database.execute("DELETE FROM revision; DELETE FROM verdicts WHERE number > " + std::to_string(first_verdict));
  RowWriter writer(database, changed.board);
  writer.writeDecisionsAfter(checkpoint.decisions);
  writer.writeHypothesesAfter(checkpoint.hypotheses);
  for (const HypothesisState& old : checkpoint.states) writer.rewriteState(old.id);
  for (const StatementState& old : checkpoint.statements)
    writer.rewriteStatement(changed.board.stateOf(old.source, old.focus));
  writer.writeVerdicts(changed.notes.verdicts, first_verdict);
  return writer.writeStamp(changed.stamp);
}

}  // namespace tafel

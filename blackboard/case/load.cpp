#include <deque>
#include <unordered_map>

#include "blackboard/case/database.hpp"
#include "blackboard/case/fields_json.hpp"
#include "blackboard/case/schema.hpp"
#include "blackboard/case_file.hpp"

namespace tafel {
namespace {

namespace fs = std::filesystem;

Box takeBox(sql::Statement& row) { return {row.real(), row.real(), row.real(), row.real()}; }

int takePage(sql::Statement& row) { return row.skipIfNull() ? -1 : row.integer() - 1; }

class CaseReader {
 public:
  CaseReader(const sql::Database& database, const Kinds& known) : database_(database), known_(known) {}

  Case read() {
    for (sql::Statement row = select("words"); row.next();) {
      const int id = row.integer();
      words_[id] = row.text();
    }
    for (sql::Statement row(database_, "SELECT id, bytes FROM blobs"); row.next();) {
      const int id = row.integer();
      blobs_[id] = row.blob();
    }
    for (sql::Statement row = select("hypothesis_rows ORDER BY id"); row.next();) readHypothesis(row);
    readLinks();

    Case loaded{{}, {readPairs("about"), readPairs("profile")}};
    for (Hypothesis& hypothesis : hypotheses_) loaded.board.restore(std::move(hypothesis));
    for (sql::Statement row = select("decision_rows ORDER BY step"); row.next();) loaded.board.restore(decision(row));
    for (sql::Statement row = select("warnings"); row.next();)
      loaded.board.restore(Warning{takePage(row), row.text(), row.text()});
    return loaded;
  }

 private:
  sql::Statement select(const std::string& from) const { return {database_, "SELECT * FROM " + from}; }

  const std::string& word(sql::Statement& row) const {
    const auto found = words_.find(row.integer());
    if (found == words_.end()) throw std::runtime_error("a word is missing");
    return found->second;
  }

  template <class E>
  E named(sql::Statement& row) const {
    const std::string& name = word(row);
    if (const std::optional<E> value = enumFromName<E>(name)) return *value;
    throw std::runtime_error("the word '" + name + "' is out of place");
  }

  KeyValues readPairs(const std::string& table) const {
    KeyValues pairs;
    for (sql::Statement row = select(table); row.next();) {
      std::string key = row.text();
      pairs.emplace_back(std::move(key), row.text());
    }
    return pairs;
  }

  std::unique_ptr<Payload> payload(sql::Statement& row, HypothesisId id) const {
    const std::string& kind = word(row);
    const auto layer = named<Layer>(row);
    const std::string& description = word(row);
    const auto fetch = [this](int blob) {
      if (!blobs_.contains(blob)) throw std::runtime_error("its blob is missing");
      return blobs_.at(blob);
    };
    try {
      return known_.load(kind, layer, description, fieldsFromJson(word(row), fetch));
    } catch (const std::exception& error) {
      throw std::runtime_error("hypothesis " + std::to_string(id.value) + ": " + error.what());
    }
  }

  void readHypothesis(sql::Statement& row) {
    Hypothesis& h = hypotheses_.emplace_back();
    h.id = row.id();
    h.payload = payload(row, h.id);
    h.author = word(row);
    h.focus = row.id();
    h.place = {row.id(), takeBox(row)};
    h.page = takePage(row);
    h.page_box = takeBox(row);
    h.belief = row.real();
    h.outcome.standing = row.real();
    h.urgency = row.real();
    h.outcome.status = named<Status>(row);
    h.outcome.cause = row.id();
    h.outcome.favoured = row.integer() != 0;
    h.live = row.integer() != 0;
    h.verdict = named<Verdict>(row);
  }

  HypothesisId checked(HypothesisId id) const {
    if (id.value < 0 || id.value > std::ssize(hypotheses_))
      throw std::runtime_error("hypothesis " + std::to_string(id.value) + " is missing");
    return id;
  }

  /// Takes the row's hypothesis and its position.
  Hypothesis& owner(sql::Statement& row) {
    const HypothesisId id = checked(row.id());
    if (!id) throw std::runtime_error("a row belongs to no hypothesis");
    row.integer();
    return hypotheses_[id.value - 1];
  }

  void readLinks() {
    const std::string in_order = " ORDER BY hypothesis, position";
    for (sql::Statement row = select("rests_on" + in_order); row.next();) owner(row).rests_on.push_back(row.id());
    for (sql::Statement row = select("claim_rows" + in_order); row.next();)
      owner(row).claims.push_back(
          {word(row), checked(row.id()), {row.integer(), row.integer(), row.integer()}, row.integer() != 0});
    for (sql::Statement row = select("evidence_rows" + in_order); row.next();)
      owner(row).evidence.push_back({word(row), row.real(), checked(row.id()), word(row), checked(row.id())});
    for (const Hypothesis& hypothesis : hypotheses_) checked(hypothesis.outcome.cause);
  }

  Decision decision(sql::Statement& row) const {
    row.integer();  // the step
    const int round = row.integer();
    return {named<Action>(row), word(row), checked(row.id()), checked(row.id()),
            checked(row.id()),  word(row), row.real() / 1000, round};
  }

  const sql::Database& database_;
  const Kinds& known_;
  std::unordered_map<int, std::string> words_;
  std::unordered_map<int, Blob> blobs_;
  std::deque<Hypothesis> hypotheses_;
};

int pragma(const sql::Database& database, const std::string& name) {
  sql::Statement row(database, "PRAGMA " + name);
  return row.next() ? row.integer() : 0;
}

}  // namespace

Case loadCase(const fs::path& file, const Kinds& known) {
  std::error_code error;
  const fs::file_status status = fs::status(file, error);
  if (!exists(status))
    throw CaseError(file, status.type() == fs::file_type::not_found ? "no such file" : error.message());
  if (!is_regular_file(status)) throw CaseError(file, "is not a file");
  try {
    const sql::Database database(file, sql::Database::Mode::kRead);
    if (pragma(database, "application_id") != kCaseApplicationId) throw CaseError(file, "is not a Tafel case file");
    if (const int format = pragma(database, "user_version"); format > kCaseFormat)
      throw CaseError(file, "comes from a newer Tafel (case format " + std::to_string(format) + "; this one opens " +
                                std::to_string(kCaseFormat) + ")");
    return CaseReader(database, known).read();
  } catch (const CaseError&) {
    throw;
  } catch (const std::exception& damage) {
    throw CaseError(file, std::string("is damaged, or no Tafel case file: ") + damage.what());
  }
}

}  // namespace tafel

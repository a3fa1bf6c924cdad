#include "blackboard/case/schema.hpp"

#include <fmt/core.h>

#include "blackboard/case/phrases.hpp"

namespace tafel {
namespace {

constexpr const char* kTables = R"sql(
CREATE TABLE about (key TEXT NOT NULL, value TEXT NOT NULL);
CREATE TABLE profile (key TEXT NOT NULL, value TEXT NOT NULL);
CREATE TABLE revision (stamp TEXT NOT NULL);
CREATE TABLE warnings (page INTEGER, source TEXT NOT NULL, focus INTEGER, text TEXT NOT NULL);
CREATE TABLE verdicts (
  number INTEGER PRIMARY KEY, undone INTEGER NOT NULL, act TEXT NOT NULL, text TEXT NOT NULL, request TEXT NOT NULL,
  hypotheses TEXT NOT NULL, checkpoint TEXT NOT NULL);
CREATE TABLE blobs (id INTEGER PRIMARY KEY, hypothesis INTEGER NOT NULL, bytes BLOB);
CREATE INDEX blobs_by_hypothesis ON blobs (hypothesis);
CREATE TABLE words (id INTEGER PRIMARY KEY, word TEXT NOT NULL);
CREATE TABLE labels (id INTEGER PRIMARY KEY, name TEXT NOT NULL, qualifier TEXT NOT NULL, flags INTEGER NOT NULL);
CREATE TABLE kinds (id INTEGER PRIMARY KEY, kind TEXT NOT NULL, layer TEXT NOT NULL{phrase_columns});
CREATE TABLE place_rows (
  hypothesis INTEGER PRIMARY KEY, frame INTEGER, frame_x0 REAL, frame_y0 REAL, frame_x1 REAL, frame_y1 REAL,
  page INTEGER, x0 REAL, y0 REAL, x1 REAL, y1 REAL);
CREATE TABLE hypothesis_rows (
  id INTEGER PRIMARY KEY, kind INTEGER, description INTEGER, fields TEXT, author INTEGER, focus INTEGER, place INTEGER,
  rests_on TEXT, claims TEXT, terms TEXT, state INTEGER, cause INTEGER, belief REAL, standing REAL, urgency REAL,
  checksum INTEGER);
CREATE TABLE statement_rows (
  focus INTEGER, source INTEGER, spoke INTEGER, parked INTEGER, posted TEXT, UNIQUE (focus, source));
CREATE TABLE decision_rows (
  step INTEGER PRIMARY KEY, count INTEGER, round INTEGER, source INTEGER, focus INTEGER, base INTEGER, items TEXT);

CREATE VIEW hypotheses AS
  SELECT h.id, k.kind, k.layer, d.word AS description,
    CASE state & 7 WHEN 0 THEN 'accepted' ELSE 'refuted' END AS status,
    CASE state & 7 WHEN 1 THEN 'beaten' WHEN 2 THEN 'too weak' WHEN 3 THEN 'support fell' WHEN 4 THEN 'withdrawn'
      WHEN 5 THEN 'verdict' END AS reason,
    cause, belief, coalesce(standing, belief) AS standing, state >> 5 & 1 AS favoured, state >> 6 & 1 AS live,
    CASE state & 24 WHEN 8 THEN 'pinned' WHEN 16 THEN 'refuted' END AS verdict, a.word AS author,
    focus, page, x0, y0, x1, y1, frame, frame_x0, frame_y0, frame_x1, frame_y1,
    {fields} AS fields
  FROM hypothesis_rows h CROSS JOIN kinds k ON k.id = h.kind LEFT JOIN words d ON d.id = h.description
    LEFT JOIN words a ON a.id = h.author LEFT JOIN place_rows p ON p.hypothesis = coalesce(h.place, h.id);
CREATE VIEW rests_on AS
  SELECT h.id AS hypothesis, s.key AS position, s.value AS support FROM hypothesis_rows h, json_each(h.rests_on) s;
CREATE VIEW claims AS
  SELECT h.id AS hypothesis, name, nullif(json_extract(c.value, '$[1]'), 0) AS about,
    coalesce(json_extract(c.value, '$[2]'), 0) AS n1, coalesce(json_extract(c.value, '$[3]'), 0) AS n2,
    coalesce(json_extract(c.value, '$[4]'), 0) AS n3, flags AS needed
  FROM hypothesis_rows h CROSS JOIN json_each(h.claims) c CROSS JOIN labels l ON l.id = json_extract(c.value, '$[0]');
CREATE VIEW rivals AS
  WITH made AS (SELECT DISTINCT hypothesis, json_array(name, about, n1, n2, n3) AS claim FROM claims)
  SELECT DISTINCT a.hypothesis, b.hypothesis AS rival
  FROM made a JOIN made b ON a.claim = b.claim AND a.hypothesis != b.hypothesis;
CREATE VIEW evidence AS
  SELECT h.id AS hypothesis, name, json_extract(t.value, '$[1]') * 1.0 AS log_odds,
    nullif(json_extract(t.value, '$[2]'), 0) AS because, qualifier AS source,
    nullif(coalesce(h.focus, 0) + coalesce(json_extract(t.value, '$[3]'), 0), 0) AS focus
  FROM hypothesis_rows h CROSS JOIN json_each(h.terms) t CROSS JOIN labels l ON l.id = json_extract(t.value, '$[0]')
  WHERE flags & 1;
CREATE VIEW holders AS
  SELECT p.value AS hypothesis, word AS source, nullif(focus, 0) AS focus
  FROM statement_rows JOIN words w ON w.id = source, json_each(posted) p;
CREATE VIEW decisions AS
  SELECT step + i.key AS step, round, qualifier AS action, word AS source, focus,
    nullif(base + coalesce(json_extract(i.value, '$[1]'), 0), 0) AS hypothesis,
    json_extract(i.value, '$[3]') AS other, name AS text, coalesce(json_extract(i.value, '$[2]'), 0) / 1000.0 AS amount
  FROM decision_rows CROSS JOIN words w ON w.id = source CROSS JOIN json_each(items) i
    CROSS JOIN labels l ON l.id = json_extract(i.value, '$[0]');
CREATE VIEW goals AS
  SELECT id, h.kind, h.description,
    CASE WHEN h.status = 'accepted' THEN 'unmet'
      WHEN id IN (SELECT hypothesis FROM decisions WHERE action = 'answer') THEN 'met' ELSE 'dropped' END AS status, urgency,
    h.author AS critic, h.page, h.x0, h.y0, h.x1, h.y1, h.fields
  FROM hypotheses h JOIN hypothesis_rows USING (id) WHERE h.layer = 'goal';
CREATE VIEW pages AS
  SELECT page, id AS hypothesis, description, fields,
    (SELECT bytes FROM blobs b CROSS JOIN hypotheses i ON i.id = b.hypothesis
     WHERE i.frame = h.id AND i.layer = 'image' AND i.status = 'accepted' ORDER BY b.id) AS image
  FROM hypotheses h WHERE frame IS NULL AND page IS NOT NULL;
)sql";

}  // namespace

std::string caseSchema() {
  std::string columns, fields = "h.fields";
  for (int code = 1; code <= Phrases::kMost; ++code) {
    columns += fmt::format(", phrase{} TEXT", code);
    fields = fmt::format("replace({0}, char({1}), phrase{1})", fields, code);
  }
  return fmt::format(fmt::runtime(kTables), fmt::arg("phrase_columns", columns), fmt::arg("fields", fields));
}

}  // namespace tafel

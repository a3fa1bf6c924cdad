#pragma once

namespace tafel {

/// "Tafl", in SQLite's header.
inline constexpr int kCaseApplicationId = 0x5461666c;

/// The bits of `evidence_rows.flags`; see TermState.
inline constexpr unsigned kTermCounted = 1;
inline constexpr unsigned kTermHeld = 2;
inline constexpr unsigned kTermOfBirth = 4;

/// The `*_rows` tables keep names as ids into `words`, and descriptions and fields as ids into `texts`; the views
/// spell them out.
inline constexpr const char* kCaseSchema = R"sql(
CREATE TABLE about (key TEXT NOT NULL, value TEXT NOT NULL);
CREATE TABLE profile (key TEXT NOT NULL, value TEXT NOT NULL);
CREATE TABLE revision (stamp TEXT NOT NULL);
CREATE TABLE warnings (page INTEGER, source TEXT NOT NULL, focus INTEGER, text TEXT NOT NULL);
CREATE TABLE words (id INTEGER PRIMARY KEY, word TEXT NOT NULL);
CREATE TABLE texts (id INTEGER PRIMARY KEY, text TEXT NOT NULL);
CREATE TABLE blobs (id INTEGER PRIMARY KEY, hypothesis INTEGER NOT NULL, bytes BLOB);
CREATE TABLE hypothesis_rows (
  id INTEGER PRIMARY KEY, kind INTEGER, layer INTEGER, description INTEGER, fields INTEGER,
  author INTEGER, focus INTEGER, frame INTEGER, frame_x0 REAL, frame_y0 REAL, frame_x1 REAL, frame_y1 REAL,
  page INTEGER, x0 REAL, y0 REAL, x1 REAL, y1 REAL, belief REAL, standing REAL, urgency REAL,
  status INTEGER, cause INTEGER, favoured INTEGER, live INTEGER, verdict INTEGER);
CREATE TABLE rests_on (
  hypothesis INTEGER, position INTEGER, support INTEGER, PRIMARY KEY (hypothesis, position)) WITHOUT ROWID;
CREATE TABLE claim_rows (
  hypothesis INTEGER, position INTEGER, name INTEGER, about INTEGER, n1 INTEGER, n2 INTEGER, n3 INTEGER,
  needed INTEGER, PRIMARY KEY (hypothesis, position)) WITHOUT ROWID;
CREATE TABLE evidence_rows (
  hypothesis INTEGER, position INTEGER, name INTEGER, log_odds REAL, because INTEGER, source INTEGER, focus INTEGER,
  flags INTEGER, PRIMARY KEY (hypothesis, position)) WITHOUT ROWID;
CREATE TABLE statement_rows (
  focus INTEGER, source INTEGER, spoke INTEGER, parked INTEGER, posted TEXT, PRIMARY KEY (focus, source)) WITHOUT ROWID;
CREATE TABLE verdicts (
  number INTEGER PRIMARY KEY, undone INTEGER NOT NULL, act TEXT NOT NULL, text TEXT NOT NULL, request TEXT NOT NULL,
  hypotheses TEXT NOT NULL, checkpoint TEXT NOT NULL);
CREATE TABLE decision_rows (
  step INTEGER PRIMARY KEY, round INTEGER, action INTEGER, source INTEGER, focus INTEGER, hypothesis INTEGER,
  other INTEGER, text INTEGER, thousandths INTEGER);

CREATE VIEW hypotheses AS
  SELECT h.id, k.word AS kind, l.word AS layer, d.text AS description,
    CASE s.word WHEN 'accepted' THEN 'accepted' ELSE 'refuted' END AS status, nullif(s.word, 'accepted') AS reason,
    cause, belief, standing, favoured, live, nullif(v.word, 'none') AS verdict, a.word AS author,
    focus, page, x0, y0, x1, y1, frame, frame_x0, frame_y0, frame_x1, frame_y1, f.text AS fields
  FROM hypothesis_rows h JOIN words k ON k.id = h.kind JOIN words l ON l.id = h.layer
    JOIN texts d ON d.id = h.description JOIN words s ON s.id = h.status JOIN words v ON v.id = h.verdict
    JOIN words a ON a.id = h.author JOIN texts f ON f.id = h.fields;
CREATE VIEW claims AS
  SELECT hypothesis, word AS name, about, n1, n2, n3, needed FROM claim_rows JOIN words ON id = name;
CREATE VIEW rivals AS
  SELECT DISTINCT a.hypothesis, b.hypothesis AS rival
  FROM claim_rows a JOIN claim_rows b ON a.name = b.name AND a.about IS b.about AND a.n1 = b.n1 AND a.n2 = b.n2
    AND a.n3 = b.n3 AND a.hypothesis != b.hypothesis;
CREATE VIEW evidence AS
  SELECT hypothesis, n.word AS name, log_odds, because, s.word AS source, focus
  FROM evidence_rows JOIN words n ON n.id = name JOIN words s ON s.id = source WHERE flags & 1;
CREATE VIEW holders AS
  SELECT p.value AS hypothesis, word AS source, nullif(focus, 0) AS focus
  FROM statement_rows JOIN words w ON w.id = source, json_each(posted) p;
CREATE VIEW decisions AS
  SELECT step, round, a.word AS action, s.word AS source, focus, hypothesis, other, t.word AS text,
    thousandths / 1000.0 AS amount
  FROM decision_rows JOIN words a ON a.id = action JOIN words s ON s.id = source JOIN words t ON t.id = text;
CREATE VIEW goals AS
  SELECT id, h.kind, h.description, CASE h.status WHEN 'accepted' THEN 'unmet' ELSE 'met' END AS status, urgency,
    h.author AS critic, h.page, h.x0, h.y0, h.x1, h.y1, h.fields
  FROM hypotheses h JOIN hypothesis_rows USING (id) WHERE h.layer = 'goal';
CREATE VIEW pages AS
  SELECT page, id AS hypothesis, description, fields,
    (SELECT bytes FROM blobs b JOIN hypotheses i ON i.id = b.hypothesis
     WHERE i.frame = h.id AND i.layer = 'image' AND i.status = 'accepted' ORDER BY b.id) AS image
  FROM hypotheses h WHERE frame IS NULL AND page IS NOT NULL;
)sql";

}  // namespace tafel

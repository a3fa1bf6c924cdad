#pragma once

// The parts of a board that change, as plain data: what a case file holds, and what an undo brings back.

#include <string>
#include <vector>

#include "blackboard/hypothesis.hpp"

namespace tafel {

/// What the controller must remember of one source and one focus from run to run.
struct Duty {
  bool spoke = false;   // the source's proposals are on the board
  bool parked = false;  // a run is due when the focus comes back

  bool operator==(const Duty&) const = default;
};

struct TermState {
  Evidence evidence;
  bool counted = true;  // it is in the belief; a point that is made twice counts once
  bool held = true;     // its source still says so; a withdrawn hypothesis shows the evidence that it last had
  bool birth = false;   // it came with a post, not with a weighing

  bool operator==(const TermState&) const = default;
  template <class V>
  void fields(V& v) {
    v("name", evidence.name);
    v("log_odds", evidence.log_odds);
    v("because", evidence.because);
    v("source", evidence.source);
    v("focus", evidence.focus);
    v("counted", counted);
    v("held", held);
    v("birth", birth);
  }
};

struct HypothesisState {
  HypothesisId id;
  std::vector<TermState> terms;
  double belief = 0;
  double urgency = 0;
  Verdict verdict = Verdict::kNone;
  bool live = true;
  Outcome outcome;

  bool operator==(const HypothesisState&) const = default;
  template <class V>
  void fields(V& v) {
    v("id", id);
    v("terms", terms);
    v("belief", belief);
    v("urgency", urgency);
    v("verdict", verdict);
    v("live", live);
    v("status", outcome.status);
    v("cause", outcome.cause);
    v("standing", outcome.standing);
    v("favoured", outcome.favoured);
  }
};

/// What one source says about one focus. Its evidence is with the hypotheses.
struct StatementState {
  struct Note {
    int page = -1;
    std::string text;

    bool operator==(const Note&) const = default;
    template <class V>
    void fields(V& v) {
      v("page", page);
      v("text", text);
    }
  };

  std::string source;
  HypothesisId focus;
  std::vector<HypothesisId> posted;  // sorted
  std::vector<Note> warnings;
  Duty duty;

  bool blank() const { return posted.empty() && warnings.empty() && duty == Duty{}; }
  bool operator==(const StatementState&) const = default;
  template <class V>
  void fields(V& v) {
    v("source", source);
    v("focus", focus);
    v("posted", posted);
    v("warnings", warnings);
    v("spoke", duty.spoke);
    v("parked", duty.parked);
  }
};

/// A board as it once was: how many hypotheses and decisions it had, and the old state of all that has changed since.
struct Checkpoint {
  int hypotheses = 0;
  int decisions = 0;
  std::vector<HypothesisState> states;
  std::vector<StatementState> statements;

  template <class V>
  void fields(V& v) {
    v("hypotheses", hypotheses);
    v("decisions", decisions);
    v("states", states);
    v("statements", statements);
  }
};

}  // namespace tafel

#pragma once

#include "blackboard/settings.hpp"
#include "knowledge/classical/doremidi/symbol_ink.hpp"
#include "knowledge/classical/findings.hpp"

namespace tafel::doremidi {

struct RuleWeights {
  explicit RuleWeights(const Settings& settings);

  double holds;          ///< the log-odds of the first label whose rule holds
  double holds_too;      ///< and of a later one
  double head_black;     ///< the least black share of a head's core, with its hole filled
  double shortest_stem;  ///< in staff spaces
};

/// Takes a note or a beamed group apart at its stems: each has its value from the beams or flags that leave it, and
/// its heads beside it (the paper's section 3.4 A). False if the symbol has no note.
bool decomposeNotes(const SymbolInk& symbol, const RuleWeights& weights, classical::Findings& findings);

/// Adds the heads of a symbol that is nothing but whole notes.
void findWholeNotes(const SymbolInk& symbol, const RuleWeights& weights, classical::Findings& findings);

}  // namespace tafel::doremidi

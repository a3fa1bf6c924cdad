#pragma once

#include "knowledge/classical/doremidi/note_groups.hpp"
#include "knowledge/vocabulary/bar_units.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel::doremidi {

/// Tries the rule of each label on the list (the paper's section 3.3 B), and adds what the symbol is. Where the rules
/// of several simple signs hold, the later ones are weaker rivals.
void chooseLabel(const SymbolInk& symbol, const std::vector<SymbolClass>& labels, const Strip& strip,
                 const RuleWeights& weights, classical::Findings& findings);

}  // namespace tafel::doremidi

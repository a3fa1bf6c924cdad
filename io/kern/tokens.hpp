#pragma once

#include <map>
#include <string>

#include "io/notation/bars.hpp"

/// How Humdrum spells single things.
namespace tafel::kern {

/// The records that explain the signs for notes and slurs across staves.
inline constexpr const char* kSignifiers =
    "!!!RDF**kern: > = above\n!!!RDF**kern: < = below\n!!!RDF**kern: N = linked\n";

/// The signs of slurs before and after a chord.
struct SlurSigns {
  std::string opening;
  std::string closing;
};
using Slurs = std::map<const score::Event*, SlurSigns>;

Slurs slurSigns(const score::Part& part, const std::vector<notation::Bar>& bars);

/// A chord or rest in the spine of `staff`.
std::string slotToken(const notation::Slot& slot, int staff, Key key, const Slurs& slurs);

std::string clefToken(Clef clef);
std::string keyToken(Key key);
std::string octaveToken(const notation::OctaveSign& sign);

/// The line between two bars. `before` is null at the start of the score, and `after` at its end.
std::string barLineToken(const score::Measure* before, const notation::Bar* after);

/// A layout comment that prints words at the next note of its spine.
std::string textToken(const std::string& text, score::Placement placement, bool bold);
std::string tempoText(const score::Direction& tempo);
std::string syllableToken(const std::string& text, notation::Syllabic place);

}  // namespace tafel::kern

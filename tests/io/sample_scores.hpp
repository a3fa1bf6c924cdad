#pragma once

#include <initializer_list>
#include <string>

#include "knowledge/score/score.hpp"

namespace tafel {

/// One voice in shorthand, such as "C4:4 E4+G4~:8. r:16". After the value come dots, `t` for a triplet or `g` for a
/// grace note. `~` starts a tie. Adjoining short notes within one quarter are beamed.
struct Line {
  int staff = 0;
  std::string words;
};

/// A bar whose events are those of the lines, in order. Each line is a voice.
score::Measure barOf(Meter meter, std::initializer_list<Line> lines);

/// Hostile to every format: markup, quotes, Cyrillic, a tab, a line break, a control character and a stray byte.
inline const std::string kAwkwardText = "<b>\"Осень\" & 'Dvořák':\t1\n2\x01\xff!";
inline const std::string kAwkwardTextMadeSafe = "<b>\"Осень\" & 'Dvořák': 1 2 \uFFFD!";

/// Every mark and direction, voices that come and go, a chord across the staves, an octave line, a change of clef.
Score markedScore();
/// An upbeat, a repeat with two endings, then D.S. al Coda; a second movement with rests, a bar repeat and D.C. al
/// Fine.
Score formalScore();
/// A voice with two verses over a piano, after two bars of rest. Its title is `kAwkwardText`.
Score songScore();
/// A tremolo on one chord, and one between two.
Score tremoloScore();

}  // namespace tafel

"""An example for the bar model: what it is told of a bar, and what is true."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

Table = NDArray[Any]

# The columns of the facts, as in knowledge/rhythm/model/symbol_facts.hpp.
X, Y, SPAN, STAFF, HEIGHT, STEM, STEM_LENGTH, REST, HEADS, BEAM, SHARES, LEAD, BEAM_LEFT, BEAM_RIGHT = range(14)
NUMBER, NUMBER_ODDS, NUMBER_DX, NUMBER_DY = range(14, 18)
STANDING, HALVINGS, DOTS, SMALL, SLASH, HOLLOW, TIP = range(18, 25)
SHAPE_SCORES, BEAM_SCORES, DOT_SCORES = [25, 26, 27], [28, 29, 30, 31, 32, 33], [34, 35, 36]
DOT_GAP, DOT_BELIEF, DOT_AUGMENTS = range(37, 40)
FACTS = 40

WIDTH, LENGTH, BEAT, MAY_BE_UPBEAT, MAY_BE_SHORT = range(5)  # the frame

# The columns of the truth. Times are in quarters, and NaN stands for what is not known.
USE, TRUE_HALVINGS, TRUE_DOTS, STRETCHING, ONSET, END = range(6)
TRUTHS = 6
TIMED, GRACE, STRAY = range(3)
RATIOS = [Fraction(1), Fraction(2, 3), Fraction(3, 2), Fraction(3, 4)]
SHORTER, LONGER = len(RATIOS), len(RATIOS) + 1


@dataclass
class Example:
    facts: Table  # a row for each symbol, from the left
    truth: Table
    frame: Table
    weight: float = 1.0  # how often it is drawn

    def rows(self, chosen: Table) -> Example:
        """Some of its symbols, in that order. The indices among the facts follow."""
        facts, place = self.facts[chosen], np.full(len(self.facts) + 1, -1)
        place[chosen] = np.arange(len(chosen))
        _, first, group = np.unique(facts[:, BEAM], return_index=True, return_inverse=True)
        facts[:, BEAM] = first[group]
        partner = place[facts[:, SHARES].astype(int)]
        sharing = np.flatnonzero(partner >= 0)
        facts[:, SHARES] = -1
        facts[np.maximum(sharing, partner[sharing]), SHARES] = np.minimum(sharing, partner[sharing])
        return Example(facts, self.truth[chosen], self.frame, self.weight)

    def from_the_left(self) -> Example:
        return self.rows(np.argsort(self.facts[:, X], kind="stable"))


def length_of(halvings: int, dots: int) -> Fraction:
    return Fraction(4) / Fraction(2) ** halvings * (2 - Fraction(1, 2**dots))


def stretching_of(ratio: Fraction) -> int:
    return RATIOS.index(ratio) if ratio in RATIOS else SHORTER if ratio < 1 else LONGER


def is_plain(time: Fraction) -> bool:
    return time.denominator.bit_count() == 1

"""What a note must look like, given how long the encoding says that it lasts."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from case_file import Hypothesis
from pairing import length
from vocabulary import FORMS

QUARTER = 2  # halvings of a whole note
TRIPLET = Fraction(2, 3)
STRETCHES = (0.45, 1.6)  # the least and most that a free run's notes last, against their written value


class Value(NamedTuple):
    halvings: int
    dots: int

    @property
    def beams(self) -> int:
        return max(0, self.halvings - QUARTER)

    @property
    def shape(self) -> int:
        """Its index among the kinds of head."""
        return QUARTER - min(max(self.halvings, 0), QUARTER)

    @property
    def form(self) -> int:
        return FORMS.index("breve" if self.halvings < 0 else "plain")


LENGTHS = {
    Value(halvings, dots): length({"halvings": halvings, "dots": dots})
    for halvings in range(-1, 8)
    for dots in range(3)
}
VALUES = {duration: value for value, duration in LENGTHS.items()}


def written(duration: Fraction, tuplet: Fraction, head: Hypothesis | None, tip: Hypothesis | None) -> Value | None:
    """`tuplet` is the ratio that Tafel read. Where several values can last so long, the detector chooses."""
    plain = duration.denominator.bit_count() == 1
    fitting = {VALUES[at] for by in (1, tuplet, 1 if plain else TRIPLET) if (at := duration / by) in VALUES}
    if not fitting and not plain:
        low, high = STRETCHES
        fitting = {value for value, usual in LENGTHS.items() if not value.dots and low < duration / usual < high}

    def score(value: Value) -> float:
        of_head = head["shape_scores"][value.shape] + head["dot_scores"][value.dots] if head else -value.dots
        return float(of_head + (tip["beam_scores"][value.beams] if tip else 0))

    return max(sorted(fitting), key=score, default=None)

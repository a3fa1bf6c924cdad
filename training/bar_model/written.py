"""Music as an encoding has it, before it is laid out."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction


@dataclass
class Symbol:
    """A chord, or a rest if it has no steps."""

    staff: int
    voice: int
    onset: Fraction
    duration: Fraction  # 0 for a grace note
    halvings: int
    dots: int
    steps: list[int]  # lines and spaces above C0
    stem: int = 0  # 0 if the encoding leaves it open
    beamed: bool = False  # to the chord before it in its voice
    small: bool = False
    accidentals: int = 0
    whole_bar: bool = False


@dataclass
class WrittenBar:
    beats: int
    unit: int
    symbols: list[Symbol] = field(default_factory=list)

    @property
    def length(self) -> Fraction:
        return Fraction(4 * self.beats, self.unit)

    @property
    def beat(self) -> Fraction:
        return Fraction(12 if self.beats > 3 and self.beats % 3 == 0 else 4, self.unit)

"""What the detector finds. The exported manifest carries these names to the C++ side."""

from __future__ import annotations

from dataclasses import dataclass, field

PIXELS_PER_SPACE = 10
STRIDE = 2
DIGITS = [str(digit) for digit in range(10)]
BEAT_NOTES = ["half", "quarter", "eighth", "dotted-half", "dotted-quarter", "dotted-eighth"]

# One heat map a family. The kinds of a family are rivals for the same ink.
FAMILIES: dict[str, list[str]] = {
    "head": ["black", "half", "whole"],
    "tip-up": ["tip"],
    "tip-down": ["tip"],
    "accidental": ["sharp", "flat", "natural", "double-sharp", "double-flat"],
    "rest": ["whole", "half", "quarter", "eighth", "16th", "32nd", "64th"],
    "clef": ["G", "F", "C"],
    "dot": ["augmentation", "staccato", "repeat"],
    "meter": [*DIGITS, "common", "cut"],
    "digit": [*DIGITS, "octave", "two-octaves"],
    "bar-line": ["single", "double", "final", "repeat-start", "repeat-end", "repeat-both"],
    "mark": [
        *("accent", "marcato", "tenuto", "staccatissimo", "fermata", "trill", "turn", "mordent", "inverted-mordent"),
        *("pedal", "pedal-up", "segno", "coda", "tremolo", "bar-repeat", "percussion-clef", "tab-clef"),
        *(f"metronome-{value}" for value in BEAT_NOTES),
    ],
    "dynamic": ["p", "pp", "ppp", "mp", "mf", "f", "ff", "fff", "sf", "sfz", "fz", "fp", "rf"],
}
MASKS = ["stem", "beam", "curve", "hairpin", "octave-line", "arpeggio", "ending", "text", "pedal-line", "glissando"]
# A breve is a head or a rest of the kind "whole". A head with a colour or a letter is a plain one.
FORMS = ["plain", "breve", "cross", "slash", "diamond"]
CLEF_OCTAVES = [0, -1, 1, -2, 2]

MOST_LEDGERS = 6
# The number of classes of each attribute that is predicted at a symbol's anchor.
# Kinds, masks and attributes are only ever appended, so that resume.py can widen older weights.
ATTRIBUTES: dict[str, int] = {
    "kind": max(len(kinds) for kinds in FAMILIES.values()),
    "real": 2,
    "small": 2,
    "dots": 3,
    "stem-up": 2,
    "stem-down": 2,
    "on-line": 2,
    "ledgers": 2 * MOST_LEDGERS + 1,  # from six below its staff to six above
    "accidental": 1 + len(FAMILIES["accidental"]),  # none first
    "tie-start": 2,
    "tie-stop": 2,
    "beams": 6,  # beams or flags
    "beam-left": 2,
    "beam-right": 2,
    "slash": 2,
    "in-key": 2,
    "tuplet": 2,
    "form": len(FORMS),
    "octave": len(CLEF_OCTAVES),
}
UNKNOWN = -1


@dataclass
class Label:
    """A symbol's anchor, in staff spaces, and what is known of it."""

    family: str
    kind: str | None
    x: float
    y: float
    attributes: dict[str, int] = field(default_factory=dict)

    def row(self) -> list[float]:
        """Family, x, y, then every attribute in the vocabulary's order."""
        kind = UNKNOWN if self.kind is None else FAMILIES[self.family].index(self.kind)
        known = self.attributes | {"kind": kind}
        return [list(FAMILIES).index(self.family), self.x, self.y, *(known.get(name, UNKNOWN) for name in ATTRIBUTES)]

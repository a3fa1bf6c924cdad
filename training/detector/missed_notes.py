"""Labels the notes that an encoding has and Tafel lost, where their place can be told from their neighbours."""

from __future__ import annotations

from fractions import Fraction

import ink_probes
from bars import Note
from case_file import Case, Hypothesis
from pairing import PairedBar, ReadNote, degree
from sheet import Sheet, fair, placed
from vocabulary import FAMILIES, UNKNOWN, Label
from written_values import Value, written

COLUMN = 1.7  # staff spaces within which heads of one onset stand
FARTHEST_STEP = 12  # from the middle line
SECOND = 1.15  # staff spaces by which a head stands aside from its neighbour in a chord


class MissedNotes:
    def __init__(self, case: Case, sheet: Sheet, bar: PairedBar, steps: dict[ReadNote, int]) -> None:
        """`steps` has the staff positions of the notes that the encoding confirms."""
        self.case, self.sheet, self.bar = case, sheet, bar
        self.confirmed = [(read, read.truth, step) for read, step in steps.items() if read.truth]
        used = {read.head for read in bar.notes}
        self.spare = [head for head in case.posted("head", bar.bar.frame) if bar.holds(head.x) and head not in used]

    def label(self, note: Note) -> None:
        value = written(note.duration, Fraction(1), None, None) if note.duration else None
        left, right = self._span(note)
        heights = self._heights(note)
        for y, step in heights:
            for head in self.spare:
                if left < head.x < right and abs(head.y - y) < 0.3:
                    self.spare.remove(head)
                    self._add(head.x, head.y, step, value, head)
                    return
        column = sorted({read.head.x for read, truth, _ in self.confirmed if truth.onset == note.onset})
        for y, step in heights if value else []:
            for x in (at + aside for aside in (0, SECOND, -SECOND) for at in column):
                taken = any(abs(read.head.x - x) < 0.9 and abs(read.head.y - y) < 0.8 for read in self.bar.notes)
                if value and not taken and ink_probes.shows_head(self.sheet.ink, x, y, value.shape > 0):
                    self._add(x, y, step, value, None)
                    return

    def _span(self, note: Note) -> tuple[float, float]:
        """Old plates centre a long note over its time, so it may stand as late as that ends."""
        before = [read.head.x for read, truth, _ in self.confirmed if truth.onset <= note.onset]
        after = [read.head.x for read, truth, _ in self.confirmed if truth.onset >= note.onset + note.duration]
        return max(before, default=self.bar.bar["left"]) - 2 * COLUMN, min(after, default=self.bar.bar["right"])

    def _heights(self, note: Note) -> list[tuple[float, int]]:
        """Its y and step on each staff, by the confirmed note that is nearest in time there."""
        found: dict[int, tuple[float, int]] = {}
        for read, truth, step in sorted(self.confirmed, key=lambda known: abs(known[1].onset - note.onset)):
            if position := self.case.winner("head-position", read.head):
                wanted, staff = step + degree(note) - degree(truth), position["staff"]
                found.setdefault(staff, (self.sheet.strip["staves"][staff]["middle"] - wanted / 2, wanted))
        return [(y, step) for y, step in found.values() if abs(step) < FARTHEST_STEP]

    def _add(self, x: float, y: float, step: int, value: Value | None, seen: Hypothesis | None) -> None:
        shape = UNKNOWN if not value else fair(seen["shape_scores"], value.shape) if seen else value.shape
        kind = None if shape == UNKNOWN else FAMILIES["head"][shape]
        self.sheet.add(Label("head", kind, x, y, placed(step)), surprising=True)
        self.sheet.counts["head found" if seen else "head found in the ink"] += 1
        self.sheet.unsure_accidental(x, y)
        if value and kind:
            label_bare_stem(self.sheet, x, y, value)


def label_bare_stem(sheet: Sheet, x: float, y: float, value: Value) -> None:
    """The stem of a quarter or half note whose tip the detector did not give."""
    if value.halvings in (1, 2) and (end := ink_probes.lone_stem(sheet.ink, x, y)):
        attributes = {"beams": 0, "beam-left": 0, "beam-right": 0}
        label = Label("tip-up" if end[1] < y else "tip-down", "tip", *end, attributes)
        if not sheet.has(label.family, *end, reach=1.5):
            sheet.add(label, surprising=True)
            sheet.counts["tip found in the ink"] += 1

"""A scanned strip's labels, and where they are complete."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np
from case_file import Hypothesis
from crops import CELL_SCALE, Image
from ink_probes import line_thickness
from vocabulary import FAMILIES, MOST_LEDGERS, UNKNOWN, Label

FAIR_CHANCE = -5.5  # a class that the detector scored lower is likelier another edition's than a misreading
SURPRISE = -0.7
NARROW_FAMILIES = ("head", "tip-up", "tip-down", "dot", "accidental")
Region = tuple[str, float, float, float, float]  # family, left, top, right, bottom


def fair(scores: Sequence[float], choice: int, least: float = FAIR_CHANCE) -> int:
    return choice if 0 <= choice < len(scores) and scores[choice] > least else UNKNOWN


def fair_flag(odds: float, flag: bool, limit: float = 3.0) -> int:
    """For what the truth confirms only loosely: unknown if the detector is sure of the opposite."""
    return int(flag) if (odds if flag else -odds) > -limit else UNKNOWN


def placed(step: int) -> dict[str, int]:
    ledgers = min(max(0, abs(step) // 2 - 2), MOST_LEDGERS)
    return {"on-line": 1 - step % 2, "ledgers": MOST_LEDGERS + (ledgers if step > 0 else -ledgers)}


def around(family: str, x: float, y: float, reach: float) -> Region:
    return family, x - reach, y - reach, x + reach, y + reach


class Sheet:
    def __init__(self, strip: Hypothesis, ink: Image) -> None:
        self.strip, self.ink = strip, ink
        self.line_thickness = line_thickness(ink, strip["staves"][0]["middle"])
        self.labels: list[Label] = []
        self.lessons: list[tuple[float, float]] = []  # where the detector was wrong
        self._places: dict[tuple[str, int], list[Label]] = defaultdict(list)  # by family and whole x
        self.counts: Counter[str] = Counter()
        self._complete: list[Region] = []
        self._unsure: list[Region] = []
        self._empty: list[Region] = []

    def add(self, label: Label, seen: Hypothesis | None = None, surprising: bool = False) -> None:
        if not self.has(label.family, label.x, label.y):
            self.labels.append(label)
            self._places[label.family, int(label.x)].append(label)
            self.counts[label.family] += 1
            if surprising or (seen and (seen.belief < 1 or not seen.accepted)):
                self._lesson(f"{label.family} corrected", label.x, label.y)

    def has(self, family: str, x: float, y: float, reach: float = 0.3) -> bool:
        near = (old for at in range(int(x - reach), int(x + reach) + 1) for old in self._places[family, at])
        return any(abs(old.x - x) < reach and abs(old.y - y) < reach for old in near)

    def complete(self, families: Sequence[str], left: float, right: float) -> None:
        """Between these places, whatever has no label is nothing. Neighbouring systems stay out of it."""
        strip = self.strip
        first, last = strip["staves"][0]["middle"] - 2, strip["staves"][-1]["middle"] + 2
        top = 0 if strip["above"] is None else first - 0.4 * (first - strip["above"])
        bottom = strip["height"] if strip["below"] is None else last + 0.4 * (strip["below"] - last)
        self._complete += [(family, left, max(top, first - 7), right, min(bottom, last + 7)) for family in families]

    def unsure(self, family: str, x: float, y: float, reach: float | None = None) -> None:
        self._unsure.append(around(family, x, y, reach or (0.8 if family in NARROW_FAMILIES else 1.3)))

    def unsure_accidental(self, x: float, y: float) -> None:
        """Before the head at this place."""
        for distance in (1.4, 2.8, 4.2):
            self.unsure("accidental", x - distance, y)

    def nothing(self, family: str, seen: Hypothesis) -> None:
        """A detection that the truth rules out."""
        self._empty.append(around(family, seen.x, seen.y, 0.4))

    def rest_of(self, family: str, posted: list[Hypothesis], sure: float) -> None:
        """Detections without a label count as nothing where labels are complete, unless they are this sure."""
        for seen in posted:
            if seen.belief > -1 and not self.has(family, seen.x, seen.y):
                if seen.belief > sure and not covers(self._empty, family, seen):
                    self.unsure(family, seen.x, seen.y)
                elif covers(self._complete, family, seen) and not covers(self._unsure, family, seen):
                    second_peak = self.has(family, seen.x, seen.y, reach=1.5)  # on a sign that is labelled
                    if not second_peak:
                        self._lesson(f"{family} denied", seen.x, seen.y)

    def known(self) -> Image:
        """For each cell, one bit a family."""
        cells = np.zeros((round(self.strip["height"] * CELL_SCALE), round(self.strip["width"] * CELL_SCALE)), np.uint16)
        labelled = [around(at.family, at.x, at.y, 0.45 if at.family in NARROW_FAMILIES else 0.8) for at in self.labels]
        for regions, known in ((self._complete, True), (self._unsure, False), (self._empty + labelled, True)):
            for family, *box in regions:
                left, top, right, bottom = (max(0, round(edge * CELL_SCALE)) for edge in box)
                patch, bit = cells[top:bottom, left:right], np.uint16(1 << list(FAMILIES).index(family))
                patch[:] = patch | bit if known else patch & ~bit
        return cells

    def _lesson(self, name: str, x: float, y: float) -> None:
        self.lessons.append((x, y))
        self.counts[name] += 1


def covers(regions: list[Region], family: str, seen: Hypothesis) -> bool:
    return any(name == family and x0 <= seen.x <= x1 and y0 <= seen.y <= y1 for name, x0, y0, x1, y1 in regions)

"""A group's beams as another engraver would set them: nearer or wider apart, on other stems, and more of them."""

from __future__ import annotations

from xml.etree.ElementTree import Element

import numpy as np
import svg
from outlines import Points
from style import Style

PITCH = 1.5  # Verovio's, in thicknesses of a beam
MOST_BEAMS = 5
ADDED = [0] * 20 + [1] * 3 + [2] * 2  # three and more beams are too rare in the encodings


class BeamStack:
    """`added` counts the new beams, and `lift` is how far down the stems' tips have moved."""

    def __init__(self, group: Element, style: Style, rising: set[bool]) -> None:
        """A group stays as it is if its stems point both ways, or if it is a tremolo or holds a flagged grace note."""
        polygons = (svg.points(child) for child in group if svg.tag(child) == "polygon")
        self._drawn = [corners for corners in polygons if len(corners) == 4]
        self.added, self.lift, self._inwards, self._wider = 0, 0.0, 0.0, 0.0
        self._bend = 0.0
        flagged = any(svg.role(element) == "flag" for element in group.iter())
        if len(rising) != 1 or flagged or not self._drawn or svg.role(group) != "beam":
            return
        side = 1 if True in rising else -1
        self._outer = min(self._drawn, key=lambda corners: (-round(np.ptp(corners[:, 0]), 1), side * corners[0, 1]))
        self._inwards = side * PITCH * abs(self._outer[0, 1] - self._outer[3, 1])
        self._wider = style.beam_pitch - 1
        self._bend = style.rng.gauss(0, style.beam_bend) * min(1, np.ptp(self._outer[:, 0]) / 8)
        deepest = max(map(self._level, self._drawn))
        if deepest < MOST_BEAMS and min(map(self._level, self._drawn)) == 0:
            self.added = min(style.rng.choice(ADDED), MOST_BEAMS - 1 - deepest)
        room = self.added * style.rng.uniform(0.5, 1) + deepest * max(0, self._wider)
        self.lift = -self._inwards * (room + max(-0.4, 0.6 * style.stem_stretch + style.jitter(0.2)))

    def bend_at(self, x: Points | float) -> Points:
        """How far a beam that was cut by hand sags below the straight line."""
        if not self._bend:
            return np.zeros_like(x)
        left, right = self._outer[:, 0].min(), self._outer[:, 0].max()
        return np.asarray(4 * self._bend * (x - left) * (right - x) / (right - left) ** 2)

    def depth(self, beams: int) -> float:
        """From a stem's tip to its innermost beam, downwards."""
        return (beams - 1) * self._inwards * (1 + self._wider)

    def beams(self) -> list[Points]:
        if not self._inwards:
            return self._drawn
        pitch = self._inwards * (1 + self._wider)
        new = [self._outer + (0, self.lift + level * pitch) for level in range(self.added)]
        moves = [self.lift + self.added * pitch + self._level(old) * self._wider * self._inwards for old in self._drawn]
        return new + [old + (0, move) for old, move in zip(self._drawn, moves, strict=True)]

    def _level(self, corners: Points) -> int:
        """0 for the outer beam."""
        (left, left_y), (right, right_y) = self._outer[:2]
        x, y = corners.mean(0) - self._outer.mean(0)
        return round(float((y - x * (right_y - left_y) / ((right - left) or 1)) / self._inwards))

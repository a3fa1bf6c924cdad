"""A page as ink, masks and labels, all in staff spaces."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
import outlines
from outlines import Outline, Points
from style import Style
from vocabulary import Label


@dataclass
class Ink:
    outline: Outline
    anchor_y: float | None = None  # a rigid sign moves with its anchor when the page is stretched
    faint: bool = False
    level: int | None = None  # of a colour, which is printed over the black; 255 is as dark as that


@dataclass
class StaffLines:
    middle: float
    left: float
    right: float


@dataclass
class Scene:
    style: Style
    ink: list[Ink] = field(default_factory=list)
    masks: list[tuple[str, Points, bool]] = field(default_factory=list)  # name, points, filled
    labels: list[Label] = field(default_factory=list)
    staves: list[StaffLines] = field(default_factory=list)

    def stamp(self, outline: Outline, x: float, y: float, size: float = 1.0) -> None:
        self.ink.append(Ink([contour * size + (x, y) for contour in outline], y))

    def sign(self, outline: Outline, label: Label, size: float = 1.0) -> None:
        """A sign centred on its label."""
        self.stamp(outlines.centred(outline), label.x, label.y, size)
        self.labels.append(label)

    def line(self, start: tuple[float, float], end: tuple[float, float], width: float, faint: bool = False) -> None:
        self.ink.append(Ink(outlines.stroke(np.array(start), np.array(end), width), faint=faint))

    def dot(self, kind: str, x: float, y: float, size: float = 1.0) -> None:
        radius = self.style.dot * (1 + self.style.jitter(0.1))
        self.sign([outlines.ellipse(radius, radius)], Label("dot", kind, x, y), size)

    def write(self, text: str, x: float, y: float, em: float, font: str) -> float:
        """Returns where the text ends."""
        start = x
        for character in text:
            outline, advance = outlines.letter(font, character)
            if outline:
                self.stamp(outline, x, y, em)
            if character in "0123456789":
                self.labels.append(Label("digit", character, x + advance * em / 2, y - 0.34 * em, {"tuplet": 0}))
            x += advance * em
        if any(character.isalpha() for character in text):
            self.masks.append(("text", np.array([(start, y), (x, y), (x, y - 0.6 * em), (start, y - 0.6 * em)]), True))
        return x

    def stretch_ledgers(self) -> None:
        """Old plates often set ledger lines wider apart than staff lines."""
        middles = sorted({round(staff.middle, 2) for staff in self.staves})
        knots = np.array([-100.0, *(middle + side for middle in middles for side in (-2, 2)), 1000.0])
        lengths = np.diff(knots)
        lengths[::2] *= self.style.ledger_spacing
        moved = np.concatenate([[0], np.cumsum(lengths)])
        moved += knots[1] - moved[1] + 3

        def stretched(points: Points) -> Points:
            return np.column_stack([points[:, 0], np.interp(points[:, 1], knots, moved)])

        for ink in self.ink:
            if ink.anchor_y is None:
                ink.outline = [stretched(contour) for contour in ink.outline]
            else:
                shift = (0, float(np.interp(ink.anchor_y, knots, moved)) - ink.anchor_y)
                ink.outline = [contour + shift for contour in ink.outline]
        self.masks = [(name, stretched(points), filled) for name, points, filled in self.masks]
        for label in self.labels:
            label.y = float(np.interp(label.y, knots, moved))

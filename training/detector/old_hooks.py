"""Flags and rests as eighteenth-century plates have them: straight cuts instead of curls."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import outlines
from outlines import Outline


@dataclass(frozen=True)
class Hook:
    """In staff spaces. One engraver cuts all hooks of a kind alike."""

    length: float
    slope: float
    thickness: float
    taper: float
    pitch: float  # from one hook to the next

    def at(self, x: float, y: float, side: int) -> Outline:
        end = (x + side * self.length, y + self.slope * self.length)
        return [np.array([(x, y), end, (end[0], end[1] + self.thickness * self.taper), (x, y + self.thickness)])]


def flags(hook: Hook, count: int, up: bool) -> Outline:
    return [contour * (1, 1 if up else -1) for n in range(count) for contour in hook.at(0, n * hook.pitch, 1)]


def rest(hook: Hook, count: int, lean: float) -> Outline:
    height = 1.4 + hook.pitch * (count - 1) * 0.8
    shape = outlines.stroke(np.array([0.08, 0]), np.array([0.08 - lean * height, height]), 0.17)
    for n in range(count):
        shape += hook.at(-lean * n * hook.pitch, n * hook.pitch, -1)
    return shape

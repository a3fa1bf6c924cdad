"""Clefs, sharps and the custos as eighteenth-century plates have them."""

from __future__ import annotations

import random

import numpy as np
import outlines
from outlines import Outline, Points


def bar(start: tuple[float, float], end: tuple[float, float], width: float) -> Points:
    return outlines.stroke(np.array(start), np.array(end), width)[0]


def round_bass_clef(rng: random.Random) -> Outline:
    """A C turned about, centred on its line."""
    radius, weight, opening = rng.uniform(0.85, 1.3), rng.uniform(0.3, 0.55), rng.uniform(2.2, 2.9)
    angles = np.linspace(-opening, opening, 24)
    arc = np.column_stack([np.cos(angles), np.sin(angles)])
    inner = arc * (radius - 0.12 - weight * np.maximum(0, arc[:, :1]))
    dots = [outlines.ellipse(0.22, 0.22) + (radius + 0.5, y) for y in (-0.5, 0.5)]
    return [np.vstack([arc * radius, inner[::-1]]), outlines.ellipse(0.3, 0.3) + (-0.4 * radius, 0), *dots]


def ladder_clef(rng: random.Random) -> Outline:
    """A C clef of uprights, with a thick rung on each side of its line."""
    reach, width, rung, slope = (
        rng.uniform(1.7, 2.6),
        rng.uniform(0.9, 1.5),
        rng.uniform(0.35, 0.6),
        rng.uniform(0, 0.3),
    )
    shape = [bar((x, -reach), (x, reach), rng.uniform(0.12, 0.3)) for x in (-0.55, -0.1)]
    for side in (-1, 1):
        shape.append(bar((0, side * 0.55), (width, side * 0.55 - slope), rung))
        shape.append(bar((width + 0.08, side * 0.2), (width + 0.08, side * rng.uniform(1.2, reach)), 0.16))
    return shape


def slanted_sharp(sharp: Outline, rng: random.Random) -> Outline:
    shear = np.array([[rng.uniform(1.0, 1.25), -rng.uniform(0, 0.3)], [rng.uniform(-0.3, 0.3), rng.uniform(0.6, 0.95)]])
    return [contour @ shear for contour in outlines.centred(sharp)]


def dotted_cross(rng: random.Random) -> Outline:
    """A double sharp."""
    arms = [bar((0, 0), (x, y), 0.15) for x in (-0.55, 0.55) for y in (-0.55, 0.55)]
    dots = [outlines.ellipse(0.11, 0.11) + at for at in ((0.5, 0), (-0.5, 0), (0, 0.5), (0, -0.5))]
    return arms + dots[: rng.choice([0, 4])]


def custos(rng: random.Random) -> Outline:
    """The w that ends a line and shows the next line's first note. It is neither a note, a rest nor an ornament."""
    step, swing = rng.uniform(0.25, 0.4), rng.uniform(0.25, 0.45)
    corners = [(step * n, -swing * (-1) ** n) for n in range(4)]
    tail = rng.choice([0.6, rng.uniform(1, 2.8)])
    corners.append((3 * step + 0.45 * tail, swing - tail))
    widths = (rng.uniform(0.2, 0.32), rng.uniform(0.08, 0.16))
    return [bar(corners[n], corners[n + 1], widths[n % 2]) for n in range(4)]

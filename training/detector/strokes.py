"""Slurs, hairpins and other lines that are drawn by hand on a plate, and so vary more than Verovio's."""

from __future__ import annotations

import numpy as np
from outlines import Points
from scene import Ink, Scene


def slur(scene: Scene, start: Points, end: Points, side: int) -> None:
    """It bulges upwards for a side of -1."""
    rng, length = scene.style.rng, float(np.hypot(*(end - start)))
    t = np.linspace(0, 1, 24)[:, None]
    flatness = rng.choice([2, 2, 2.6, 3.5]) if length > 8 else 2
    bulge = 1 - np.abs(2 * t ** rng.uniform(0.8, 1.25) - 1) ** flatness
    across = np.array([start[1] - end[1], end[0] - start[0]]) * side / max(length, 0.1)
    line = start + t * (end - start) + across * bulge * rng.uniform(0.18, 0.5) * length**0.6
    weight = across * (0.05 + scene.style.slur * np.sin(np.pi * t))
    scene.ink.append(Ink([np.vstack([line - weight / 2, (line + weight / 2)[::-1]])], faint=True))
    scene.masks.append(("curve", line, False))


def hairpin(scene: Scene, apex: Points, mouth: Points) -> None:
    rng = scene.style.rng
    opening, width = rng.uniform(0.55, min(2.0, 0.8 + 0.1 * abs(mouth[0] - apex[0]))), scene.style.hairpin
    gap = rng.uniform(0.2, 0.5) * opening if rng.random() < 0.1 else 0.0
    for side in (-0.5, 0.5):
        arm = np.array([apex + (0, side * gap), mouth + (scene.style.jitter(0.3), side * opening)])
        scene.line(tuple(arm[0]), tuple(arm[1]), width, faint=True)
        scene.masks.append(("hairpin", arm, False))


def arpeggio(scene: Scene, x: float, top: float, bottom: float) -> None:
    rng = scene.style.rng
    period, swing = rng.uniform(0.3, 0.6), rng.uniform(0.1, 0.28)
    thin, thick = rng.uniform(0.08, 0.16), rng.uniform(0.16, 0.38)
    for index, y in enumerate(np.arange(top, bottom, period)):
        side = swing * (-1) ** index
        scene.line((x - side, y), (x + side, y + period), thick if index % 2 else thin)
    scene.masks.append(("arpeggio", np.array([(x, top), (x, bottom)]), False))


def trill_line(scene: Scene, left: float, right: float, y: float) -> None:
    """It has no label: it is there so as not to be taken for mordents."""
    step = scene.style.rng.uniform(0.35, 0.5)
    for index, x in enumerate(np.arange(left, right, step)):
        side = 0.2 * (-1) ** index
        scene.line((x, y + side), (x + step, y - side), 0.28 if index % 2 else 0.12)

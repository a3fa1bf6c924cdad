"""Articulations and ornaments as old plates have them: struck or scribed, and unlike any music font."""

from __future__ import annotations

import random
from collections.abc import Callable

import numpy as np
import outlines
from outlines import Outline


def chevron(length: float, opening: float, first_arm: float, second_arm: float) -> Outline:
    """It points to the right."""
    half = opening / 2
    notch = length * max(0.3, 1 - (first_arm + second_arm) / (opening + 0.1))
    corners = [(0, -half - first_arm), (length, -0.05), (length, 0.05), (0, half + second_arm), (0, half), (notch, 0)]
    return [np.array([*corners, (0, -half)])]


def accent(rng: random.Random) -> Outline:
    weight = rng.uniform(0.07, 0.18)
    return chevron(rng.uniform(1.1, 2.6), rng.uniform(0.35, 0.9), weight * rng.choice([1, 1, 1.6]), weight)


def marcato(rng: random.Random) -> Outline:
    shape = chevron(rng.uniform(0.9, 1.6), rng.uniform(0.4, 0.8), rng.uniform(0.08, 0.16), rng.uniform(0.12, 0.38))
    return [contour[:, ::-1] * (1, -1) for contour in shape]


def wedge(rng: random.Random) -> Outline:
    height, top = rng.uniform(0.6, 1.2), rng.uniform(0.1, 0.24)
    foot = rng.choice([0.03, 0.04, 0.7 * top])
    return [np.array([(-top, 0.1), (-top / 2, 0), (top / 2, 0), (top, 0.1), (foot, height), (-foot, height)])]


def fermata(rng: random.Random) -> Outline:
    half_width, height, weight = rng.uniform(0.9, 1.5), rng.uniform(0.9, 1.5), rng.uniform(0.12, 0.38)
    angles = np.linspace(0, np.pi, 16)
    arc = np.column_stack([np.cos(angles), -np.sin(angles)])
    bow = np.vstack([arc * (half_width, height), arc[::-1] * (half_width - 0.09, height - weight)])
    return [bow, outlines.ellipse(0.21, 0.21) + (0, -0.2)]


def trill(rng: random.Random) -> Outline:
    font, em = rng.choice(outlines.ITALIC_FONTS), rng.uniform(2.1, 3.1)
    t, advance = outlines.letter(font, "t")
    return [contour * em for contour in (*t, *(part + (advance, 0) for part in outlines.letter(font, "r")[0]))]


def shake(rng: random.Random) -> Outline:
    step, swing, weight = rng.uniform(0.33, 0.5), rng.uniform(0.15, 0.3), rng.uniform(0.12, 0.22)
    line = np.array([(step * n, swing * (-1) ** n) for n in range(rng.choice([6, 6, 6, 8]))])
    return [np.vstack([line + (0.1, -weight), line[::-1] - (0.1, -weight)])]


def pedal(rng: random.Random) -> Outline:
    font, em = rng.choice([*outlines.ITALIC_FONTS, *outlines.UPRIGHT_FONTS]), rng.uniform(2.0, 2.9)
    word: Outline = []
    x = 0.0
    for character in rng.choice(["Ped.", "Ped.", "Ped", "Ped:"]):
        shape, advance = outlines.letter(font, character)
        word += [(contour + (x, 0)) * em for contour in shape]
        x += advance
    return word


def pedal_up(rng: random.Random) -> Outline:
    rays, radius, waist = rng.choice([4, 6, 8, 8]), rng.uniform(0.55, 0.95), rng.uniform(0.25, 0.55)
    angles = np.linspace(0, 2 * np.pi, 4 * rays, endpoint=False)
    reach = radius * np.tile([1, 1, waist, waist], rays)[:, None]
    return [np.column_stack([np.cos(angles), np.sin(angles)]) * reach, outlines.ellipse(0.1, 0.1)]


def inverted(cut: Callable[[random.Random], Outline]) -> Callable[[random.Random], Outline]:
    return lambda rng: [-contour for contour in cut(rng)]


# By SMuFL code.
CUTTERS: dict[int, Callable[[random.Random], Outline]] = {
    0xE4A0: accent, 0xE4A1: accent, 0xE4AC: marcato, 0xE4AD: inverted(marcato),
    **dict.fromkeys((0xE4A6, 0xE4A8, 0xE4AA), wedge), **dict.fromkeys((0xE4A7, 0xE4A9, 0xE4AB), inverted(wedge)),
    0xE4C0: fermata, 0xE4C1: inverted(fermata), 0xE566: trill, 0xE56C: shake, 0xE650: pedal, 0xE655: pedal_up,
}  # fmt: skip

"""Outlines of music glyphs and letters as polygons in staff spaces, y downwards."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import verovio
from fontTools.pens.basePen import BasePen
from fontTools.svgLib.path import parse_path
from fontTools.ttLib import TTFont
from numpy.typing import NDArray

Points = NDArray[np.float64]
Outline = list[Points]  # filled by the even-odd rule

SMUFL_FONTS = ["Leipzig", "Bravura", "Leland", "Gootville", "Petaluma"]
TEXT_FOLDER = Path("/usr/share/fonts/opentype/urw-base35")
UPRIGHT_FONTS = ["C059-Roman", "C059-Bold", "NimbusRoman-Regular", "NimbusRoman-Bold", "P052-Bold", "URWBookman-Demi"]
ITALIC_FONTS = ["C059-Italic", "C059-BdIta", "NimbusRoman-Italic", "NimbusRoman-BoldItalic", "P052-BoldItalic"]
SANS_FONTS = ["NimbusSans-Regular", "NimbusSans-Bold", "NimbusSansNarrow-Bold"]
UNITS_PER_SPACE = 250
NUMBER_NAMES = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]
EMMENTALER = {
    0xE0A2: "noteheads.s0", 0xE0A3: "noteheads.s1", 0xE0A4: "noteheads.s2",
    0xE050: "clefs.G", 0xE062: "clefs.F", 0xE05C: "clefs.C",
    0xE07A: "clefs.G_change", 0xE07C: "clefs.F_change", 0xE07B: "clefs.C_change",
    0xE260: "accidentals.flat", 0xE261: "accidentals.natural", 0xE262: "accidentals.sharp",
    0xE263: "accidentals.doublesharp", 0xE264: "accidentals.flatflat",
    0xE08A: "timesig.C44", 0xE08B: "timesig.C22", 0xE4C0: "scripts.ufermata", 0xE4C1: "scripts.dfermata",
    0xE566: "scripts.trill", 0xE567: "scripts.turn", 0xE56C: "scripts.prall", 0xE56D: "scripts.mordent",
    0xE4A0: "scripts.sforzato", 0xE4A1: "scripts.sforzato", 0xE650: "pedal.Ped", 0xE655: "pedal.*",
    0xE047: "scripts.segno", 0xE048: "scripts.coda",
    **{0xE4E5 + n: f"rests.{2 + n}" for n in range(5)},
    **{0xE080 + n: name for n, name in enumerate(NUMBER_NAMES)},
    **{0xE240 + 2 * n + down: f"flags.{'ud'[down]}{3 + n}" for n in range(4) for down in (0, 1)},
    **{0xE520 + n: letter for n, letter in enumerate("pmfrsz")},
}  # fmt: skip


class FlatteningPen(BasePen):  # type: ignore[misc]
    def __init__(self, glyphs: Any = None, steps: int = 5) -> None:
        super().__init__(glyphs)
        t = np.linspace(0, 1, steps + 1)[1:, None]
        self.basis = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
        self.contours: list[list[Any]] = []

    def _moveTo(self, point: Any) -> None:
        self.contours.append([point])

    def _lineTo(self, point: Any) -> None:
        self.contours[-1].append(point)

    def _curveToOne(self, first: Any, second: Any, end: Any) -> None:
        self.contours[-1].extend(self.basis @ np.array([self.contours[-1][-1], first, second, end]))

    def outline(self, scale_x: float, scale_y: float) -> Outline:
        return [np.array(contour, float) * (scale_x, scale_y) for contour in self.contours if len(contour) > 1]


def path_outline(data: str, scale_x: float, scale_y: float, steps: int = 5) -> Outline:
    pen = FlatteningPen(steps=steps)
    parse_path(data, pen)
    return pen.outline(scale_x, scale_y)


@cache
def font_glyphs(path: Path) -> tuple[Any, dict[int, str]]:
    font = TTFont(path)
    return font.getGlyphSet(), font.getBestCmap()


def named_glyph(path: Path, name: str, scale: float) -> Outline:
    glyphs = font_glyphs(path)[0]
    pen = FlatteningPen(glyphs)
    if name in glyphs:
        glyphs[name].draw(pen)
    return pen.outline(scale, -scale)


@cache
def emmentaler(name: str, size: int = 20) -> Outline:
    path = next(Path("/usr/share/lilypond").glob(f"*/fonts/otf/emmentaler-{size}.otf"))
    return named_glyph(path, name, 1 / UNITS_PER_SPACE)


@cache
def music_glyph(font: str, code: int) -> Outline:
    """A SMuFL glyph from a font, or from Leipzig or Bravura where that font lacks it."""
    if font.startswith("Emmentaler") and code in EMMENTALER:
        return emmentaler(EMMENTALER[code], int(font.split("-")[1]))
    for name in (font, "Leipzig", "Bravura"):
        path = Path(verovio.__file__).parent / "data" / name / f"{code:04X}.xml"
        if path.exists() and (found := re.search(r' d="([^"]*)"', path.read_text())):
            return path_outline(found[1], 1 / UNITS_PER_SPACE, -1 / UNITS_PER_SPACE)
    return []


@cache
def letter(font: str, character: str) -> tuple[Outline, float]:
    """A letter at an em of one space, and its advance."""
    path = TEXT_FOLDER / f"{font}.otf"
    glyphs, names = font_glyphs(path)
    name = names.get(ord(character), "space")
    return named_glyph(path, name, 0.001), glyphs[name].width * 0.001


def bounds(outline: Outline) -> tuple[Points, Points]:
    points = np.vstack(outline)
    return points.min(0), points.max(0)


def centred(outline: Outline) -> Outline:
    low, high = bounds(outline)
    return [contour - (low + high) / 2 for contour in outline]


def with_height(outline: Outline, height: float) -> Outline:
    low, high = bounds(outline)
    return [contour * height / (high[1] - low[1]) for contour in centred(outline)]


def ellipse(half_width: float, half_height: float, tilt: float = 0.0) -> Points:
    angles = np.linspace(0, 2 * np.pi, 20, endpoint=False)
    points = (half_width * np.cos(angles) + 1j * half_height * np.sin(angles)) * np.exp(-1j * tilt)
    return np.column_stack([points.real, points.imag])


def stroke(start: Points, end: Points, width: float) -> Outline:
    along = end - start
    across = np.array([-along[1], along[0]]) * width / 2 / max(float(np.hypot(*along)), 1e-6)
    return [np.array([start + across, end + across, end - across, start - across])]

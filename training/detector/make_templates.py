"""Draw the templates of the profile `johansen` from music fonts. Leland is left out, to measure on."""

from __future__ import annotations

import argparse
from pathlib import Path

import cv2
import numpy as np
import outlines
from outlines import Outline

FONTS = ["Leipzig", "Bravura", "Gootville", "Emmentaler-20"]
SPACE = 20  # pixels
WIDEST = 64
FINER = 8
MARGIN = 0.1
# These name a height by their origin; all others are placed by their centre.
PITCHED = {"flat": 0xE260, "natural": 0xE261, "sharp": 0xE262, "g-clef": 0xE050, "f-clef": 0xE062}
CENTRED = {
    "black-head": 0xE0A4, "half-head": 0xE0A3, "whole-head": 0xE0A2, "double-sharp": 0xE263,
    "quarter-rest": 0xE4E5, "eighth-rest": 0xE4E6, "16th-rest": 0xE4E7, "32nd-rest": 0xE4E8,
    "meter-common": 0xE08A, "meter-cut": 0xE08B, **{f"meter-{n}": 0xE080 + n for n in range(1, 10)},
}  # fmt: skip
# Emmentaler has no such glyphs, or builds them of parts.
SMUFL_ONLY = {
    "block-rest": 0xE4E3, "dynamic-p": 0xE520, "dynamic-f": 0xE522, "dynamic-pp": 0xE52B, "dynamic-mp": 0xE52C,
    "dynamic-mf": 0xE52D, "dynamic-ff": 0xE52F,
}  # fmt: skip
HOOK_LENGTH = 2.3  # the rest of a hook may touch its head


def template(name: str, outline: Outline, low: outlines.Points, high: outlines.Points) -> str:
    """One line: the name, the width, the pixel of the outline's origin, and each row as bits from the left."""
    corner = np.floor(low * SPACE)
    width, height = (np.ceil(high * SPACE) - corner).astype(int)
    fine = np.zeros((height * FINER, width * FINER), np.uint8)
    cv2.fillPoly(fine, [np.round((contour * SPACE - corner) * FINER).astype(np.int32) for contour in outline], (255,))
    ink = cv2.resize(fine, (width, height), interpolation=cv2.INTER_AREA)[:, :WIDEST] > 110
    rows = (f"{sum(1 << int(x) for x in np.flatnonzero(row)):x}" for row in ink)
    return f"{name} {ink.shape[1]} {int(-corner[0])} {int(-corner[1])} {' '.join(rows)}"


def whole(name: str, outline: Outline, margin: float = MARGIN) -> str:
    low, high = outlines.bounds(outline)
    return template(name, outline, low - margin, high + margin)


def templates_of(font: str) -> list[str]:
    lines = []
    for name, code in PITCHED.items():
        outline = outlines.music_glyph(font, code)
        middle = np.mean(outlines.bounds(outline), axis=0)[0]
        for size in (1, 0.89, 0.78, 0.68) if name.endswith("clef") else (1,):
            lines.append(whole(name, [(contour - (middle, 0)) * size for contour in outline]))
    for name, code in (CENTRED if font.startswith("Emmentaler") else CENTRED | SMUFL_ONLY).items():
        lines.append(whole(name, outlines.centred(outlines.music_glyph(font, code))))
    for count in (1, 2, 3):
        for way, code, top in (("up", 0xE23E, 0), ("down", 0xE23F, -HOOK_LENGTH)):
            hook = outlines.music_glyph(font, code + 2 * count)
            low, high = outlines.bounds(hook)
            hook = [contour - (0, low[1] if way == "up" else high[1]) for contour in hook]  # from the stem's tip
            lines.append(
                template(f"hook-{way}-{count}", hook, np.array([0.2, top]), np.array([1.1, top + HOOK_LENGTH]))
            )
    return lines


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    lines = [line for font in FONTS for line in templates_of(font)]
    lines += [whole("dot", [outlines.ellipse(radius, radius)], 0.15) for radius in (0.17, 0.21, 0.26)]
    parser.parse_args().output.write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()

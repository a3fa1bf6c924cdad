"""Heads that are no plain ovals: breves, crosses, slashes, diamonds, and ovals with a letter or a colour."""

from __future__ import annotations

import numpy as np
import outlines
from outlines import Outline
from scene import Ink, Scene
from style import HEAD_CODES, Style
from vocabulary import FORMS, Label

# SMuFL codes, by form and kind. A hollow cross is a ringed one.
GLYPHS: dict[str, dict[str, tuple[int, ...]]] = {
    "breve": {"whole": (0xE0A0, 0xE0A0, 0xE0A0, 0xE0A1)},
    "cross": {"black": (0xE0A9,), "half": (0xE0B3,), "whole": (0xE0B3,)},
    "slash": {"black": (0xE101,), "half": (0xE103,), "whole": (0xE102,)},
    "diamond": {"black": (0xE0DB,), "half": (0xE0D9, 0xE0DA), "whole": (0xE0D9, 0xE0DA)},
}
BREVES = 0.2  # the share of whole notes that are made into them
PALEST_INK = 22  # of 255: yellow


def chosen_form(style: Style, kind: str, heads: int) -> str:
    """For all heads of a chord."""
    if kind == "whole" and style.rng.random() < BREVES:
        return "breve"
    form = style.rng.choice(["cross", "cross", "slash", "diamond"])
    return form if style.rng.random() < style.odd_heads and (heads == 1 or form != "slash") else "plain"


def draw_head(scene: Scene, label: Label, size: float) -> None:
    style, kind, form = scene.style, str(label.kind), FORMS[label.attributes["form"]]
    if form != "plain":
        outline = formed(style, form, kind)
    elif style.lettered_heads:
        outline = lettered(style, kind)
    else:
        outline = style.glyph(HEAD_CODES[kind])
    level = style.rng.randint(PALEST_INK, 190) if style.coloured_heads else None
    placed = [contour * size + (label.x, label.y) for contour in outlines.centred(outline)]
    scene.ink.append(Ink(placed, label.y, level=level))
    scene.labels.append(label)


def formed(style: Style, form: str, kind: str) -> Outline:
    rng = style.rng
    if form == "slash" and kind == "black" and rng.random() < 0.6:
        height, run, width = rng.uniform(0.55, 1), rng.uniform(0.3, 0.55), rng.uniform(0.15, 0.28)
        return [
            np.array([(-run - width, height), (-run + width, height), (run + width, -height), (run - width, -height)])
        ]
    outline = outlines.music_glyph(rng.choice(outlines.SMUFL_FONTS), rng.choice(GLYPHS[form][kind]))
    low, high = outlines.bounds(outline)
    # The stem stands where an oval would end.
    squeeze = 1.0 if kind == "whole" else rng.uniform(1.15, 1.4) / (high[0] - low[0])
    return [contour * (squeeze, 1) for contour in outline]


def lettered(style: Style, kind: str) -> Outline:
    """By the even-odd rule the letter is white in a black head and black in a hollow one."""
    rng = style.rng
    letter = outlines.with_height(outlines.letter(style.sans, rng.choice("ABCDEFGH"))[0], rng.uniform(0.55, 0.8))
    half_width, tilt = (0.8, 0.0) if kind == "whole" else (0.66, rng.choice([0, 0.35]))
    rim = [outlines.ellipse(half_width, 0.54, tilt)]
    if kind != "black":
        rim.append(outlines.ellipse(half_width - rng.uniform(0.08, 0.2), rng.uniform(0.42, 0.47), tilt))
    return rim + letter

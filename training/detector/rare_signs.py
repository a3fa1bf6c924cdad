"""Signs that the encodings lack: metronome marks, pedal brackets, glissandi, and clefs of no pitch."""

from __future__ import annotations

import numpy as np
import outlines
from outlines import Points
from scene import Scene
from style import FLAGS, HEAD_CODES
from vocabulary import BEAT_NOTES, Label

PERCUSSION_CLEFS = (0xE069, 0xE069, 0xE069, 0xE06A)
TAB_CLEFS = (0xE06D, 0xE06E)


def metronome_mark(scene: Scene, x: float, y: float) -> None:
    """Its note is one mark, anchored at the head. It has no head, tip or dot of its own, so nothing plays it."""
    style, rng = scene.style, scene.style.rng
    value = rng.choice([*BEAT_NOTES, "quarter", "quarter", "half", "dotted-quarter"])
    size, font = rng.uniform(0.55, 1.0), rng.choice([style.upright, style.upright, style.sans])
    head = style.glyph(HEAD_CODES["half" if value.endswith("half") else "black"])
    scene.sign(head, Label("mark", f"metronome-{value}", x, y), size)
    stem, top = x + 0.56 * size, y - size * rng.uniform(2.5, 3.4)
    scene.line((stem, y), (stem, top), max(0.08, style.stem * size))
    right = stem
    if value.endswith("eighth"):
        flag = style.glyph(FLAGS[0])
        scene.stamp([contour - outlines.bounds(flag)[0] for contour in flag], stem - 0.03, top, size * 0.85)
        right += 0.7 * size
    if value.startswith("dotted"):
        right += rng.uniform(0.45, 0.8)
        scene.stamp([outlines.ellipse(0.2, 0.2)], right, y, size)
    text = rng.choice(["= {}", "= {}", "={}", "= {}.", "= {})", "= ca. {}"]).format(rng.randint(40, 208))
    em, baseline = rng.uniform(1.8, 2.7), y + rng.uniform(0.1, 0.5)
    scene.write(text, right + rng.uniform(0.3, 1.1), baseline, em, font)
    if before := rng.choice(["", "", "(", "(", "M.M.", "Allegro", "Lento (", "Andante."]):
        width = em * sum(outlines.letter(font, character)[1] for character in before)
        scene.write(before, x - width - rng.uniform(0.7, 1.6), baseline, em, font)


def pedal_bracket(scene: Scene, left: float, right: float, y: float) -> None:
    rng = scene.style.rng
    height, width = rng.uniform(0.8, 1.5), rng.uniform(0.08, 0.2)
    points = [(left, y - height), (left, y)]
    for notch in np.arange(left + rng.uniform(3, 20), right - 2, rng.uniform(4, 9)):
        points += [(notch - 0.5, y), (notch, y - height), (notch + 0.5, y)]
    points += [(right, y), (right, y - height)]
    if rng.random() < 0.25:
        scene.sign(scene.style.glyph(0xE650), Label("mark", "pedal", left - 2, y - 0.8))
        points = points[1:]
    for start, end in zip(points, points[1:], strict=False):
        scene.line(start, end, width, faint=True)
    scene.masks.append(("pedal-line", np.array(points), False))


def glissando(scene: Scene, start: Points, end: Points) -> None:
    rng, length = scene.style.rng, float(np.hypot(*(end - start)))
    along = (end - start) / length
    across = np.array([along[1], -along[0]])
    if rng.random() < 0.45:
        scene.line(tuple(start), tuple(end), rng.uniform(0.1, 0.2))
    else:
        step, swing = rng.uniform(0.3, 0.5), rng.uniform(0.1, 0.22)
        for index, at in enumerate(np.arange(0, length - step, step)):
            side = across * swing * (-1) ** index
            ends = (start + along * at + side, start + along * (at + step) - side)
            scene.line(tuple(ends[0]), tuple(ends[1]), 0.3 if index % 2 else 0.14)
    if length > 5 and rng.random() < 0.4:
        at, em = (start + end) / 2 - along * 1.7 + across * rng.uniform(0.2, 0.6), rng.uniform(1.4, 1.9)
        for character in "gliss.":
            outline, advance = outlines.letter(scene.style.italic, character)
            scene.stamp([contour @ np.array([along, -across]) for contour in outline], at[0], at[1], em)
            at = at + along * advance * em
    scene.masks.append(("glissando", np.array([start, end]), False))


def unpitched_clef(scene: Scene, x: float, middle: float) -> None:
    rng = scene.style.rng
    font = rng.choice(outlines.SMUFL_FONTS)
    if rng.random() < 0.5:
        outline = outlines.music_glyph(font, rng.choice(PERCUSSION_CLEFS))
        scene.sign(outline, Label("mark", "percussion-clef", x, middle), rng.uniform(0.9, 1.1))
    else:
        outline = outlines.with_height(outlines.music_glyph(font, rng.choice(TAB_CLEFS)), rng.uniform(3.2, 4.6))
        scene.sign(outline, Label("mark", "tab-clef", x, middle + rng.uniform(-0.5, 0.5)))

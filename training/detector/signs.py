"""Redraws and labels Verovio's single glyphs. Rare kinds now and then stand in for common ones."""

from __future__ import annotations

from xml.etree.ElementTree import Element

import numpy as np
import outlines
import svg
from outlines import Outline
from scene import Scene
from style import METER_DIGITS, Style
from vocabulary import CLEF_OCTAVES, FAMILIES, FORMS, Label

ACCIDENTALS = {0xE262: "sharp", 0xE260: "flat", 0xE261: "natural", 0xE263: "double-sharp", 0xE264: "double-flat"}
RESTS = dict(enumerate(FAMILIES["rest"], 0xE4E3))
CLEFS = {0xE050: "G", 0xE07A: "G", 0xE062: "F", 0xE07C: "F", 0xE05C: "C", 0xE07B: "C"}
# Octave clefs are drawn as plain ones, to which `clef` adds figures of its own choice.
PLAIN_CLEFS = dict.fromkeys(range(0xE051, 0xE055), 0xE050) | dict.fromkeys(range(0xE063, 0xE067), 0xE062)
BREVE_REST, WHOLE_REST = 0xE4E2, 0xE4E3
FARTHEST_DOT = 3.2  # staff spaces beyond its usual place
METERS = dict(enumerate(FAMILIES["meter"], METER_DIGITS[0]))
STACCATO = (0xE4A2, 0xE4A3)
MARKS = {
    0xE4A0: "accent", 0xE4A1: "accent", 0xE4AC: "marcato", 0xE4AD: "marcato", 0xE4A4: "tenuto", 0xE4A5: "tenuto",
    **dict.fromkeys(range(0xE4A6, 0xE4AC), "staccatissimo"), 0xE4C0: "fermata", 0xE4C1: "fermata",
    0xE566: "trill", 0xE567: "turn", 0xE568: "turn", 0xE56D: "mordent", 0xE56C: "inverted-mordent",
    0xE56E: "inverted-mordent", 0xE650: "pedal", 0xE655: "pedal-up", 0xE047: "segno", 0xE048: "coda",
    **dict.fromkeys(range(0xE220, 0xE224), "tremolo"), 0xE500: "bar-repeat",
}  # fmt: skip
DYNAMIC_LETTERS = dict(zip("pmfrsz", range(0xE520, 0xE526), strict=True))


def across_centre(outline: Outline) -> Outline:
    """Centred left to right only, for signs whose height on the staff has meaning."""
    low, high = outlines.bounds(outline)
    return [contour - ((low[0] + high[0]) / 2, 0) for contour in outline]


def draw_accidental(scene: Scene, use: svg.Use, in_key: bool) -> str | None:
    style, code = scene.style, use.code
    if code not in ACCIDENTALS:
        scene.stamp(use.outline(), use.x, use.y, use.size)
        return None
    if not in_key and style.rng.random() < 0.06:
        code = style.rng.choice([0xE263, 0xE264])
    outline = across_centre(style.glyph(code))
    x = use.box()[1][0] - outlines.bounds(outline)[1][0] * use.size + style.jitter(0.07)
    y = use.y + style.jitter(0.06)
    scene.stamp(outline, x, y, use.size)
    scene.labels.append(Label("accidental", ACCIDENTALS[code], x, y, {"in-key": int(in_key)}))
    return ACCIDENTALS[code]


def draw_dots(scene: Scene, group: Element, doubled: bool = False, room: float = 0.0) -> None:
    """`room` is the free paper between the dots' usual place and the next note."""
    style = scene.style
    shift, step = style.dot_shift * style.rng.random(), style.rng.uniform(0.55, 0.85)
    if style.far_dots and room > shift:
        shift = min(room, FARTHEST_DOT) * style.rng.random()
    for dot in svg.descendants(group, "ellipse"):
        x, y = svg.length(dot, "cx") + shift, svg.length(dot, "cy") + style.jitter(0.06)
        for at in (x, x + step)[: 1 + doubled]:
            scene.dot("augmentation", at, y, min(1.0, svg.length(dot, "rx") / 0.2))


def draw_rest(scene: Scene, element: Element) -> None:
    style = scene.style
    for use in svg.uses(element):
        if use.code == BREVE_REST or (use.code == WHOLE_REST and style.rng.random() < 0.15):
            x, y = use.centre()[0], use.y + (-0.5 if use.code == BREVE_REST else 0.5)
            half_width = style.rng.uniform(0.22, 0.36)
            block = np.array([(-half_width, -0.5), (half_width, -0.5), (half_width, 0.5), (-half_width, 0.5)])
            scene.sign([block], Label("rest", "whole", x, y, {"dots": 0, "form": FORMS.index("breve")}))
            continue
        if use.code not in RESTS:
            scene.stamp(use.outline(), use.x, use.y, use.size)
            continue
        code = use.code
        if code >= 0xE4E5 and style.rng.random() < 0.15:
            code = style.rng.choice([0xE4E5, 0xE4E7, 0xE4E7, 0xE4E8, 0xE4E8, 0xE4E9])
        x, y = use.centre()
        label = Label("rest", RESTS[code], x, y, {"dots": min(2, int(element.get("data-dots") or 0)), "form": 0})
        if code < 0xE4E5:
            scene.line((x - 1, use.y), (x + 1, use.y), style.staff_line)
        else:
            label.y += style.jitter(0.2)
        scene.sign(style.glyph(code), label, use.size)
    for dots in svg.children(element, "dots"):
        draw_dots(scene, dots)


def draw_clef(scene: Scene, element: Element) -> None:
    style = scene.style
    for use in svg.uses(element):
        if (code := PLAIN_CLEFS.get(use.code, use.code)) in CLEFS:
            if style.rng.random() < (0.12 if style.old else 0.02):
                code = style.rng.choice([0xE05C, 0xE07B])
            clef(scene, code, use.centre()[0], use.y, use.size)


def clef(scene: Scene, code: int, x: float, y: float, size: float) -> None:
    style, rng = scene.style, scene.style.rng
    outline = across_centre(style.glyph(code))
    scene.stamp(outline, x, y + style.jitter(0.08), size)
    transposes = CLEFS[code] != "C" and not style.old and rng.random() < (0.4 if style.modern else 0.12)
    octave = rng.choice([-1, -1, -1, 1, 1, -2, 2]) if transposes else 0
    scene.labels.append(Label("clef", CLEFS[code], x, y, {"octave": CLEF_OCTAVES.index(octave)}))
    if octave:
        font, height = rng.choice([style.italic, style.upright]), rng.uniform(0.75, 1.15)
        figures = outlines.letter(font, "8")[0]
        if abs(octave) == 2:
            figures = outlines.letter(font, "1")[0] + [part + (0.45, 0) for part in outlines.letter(font, "5")[0]]
        # The figure touches the clef's very top or bottom, except under a bass clef, whose tail points aside.
        points = np.vstack(outline)
        end = points[np.argmax(points[:, 1] * -octave)]
        aside = rng.uniform(-0.5, 0.1) if CLEFS[code] == "F" else end[0] + rng.uniform(-0.1, 0.2)
        beyond = end[1] - np.sign(octave) * (height / 2 + rng.uniform(-0.08, 0.15))
        scene.stamp([part + (aside, beyond) for part in outlines.with_height(figures, height)], x, y, size)


def draw_meter(scene: Scene, element: Element) -> None:
    for use in svg.uses(element):
        if use.code in METERS:
            scene.sign(scene.style.glyph(use.code), Label("meter", METERS[use.code], *use.centre()), use.size)


def draw_marks(scene: Scene, element: Element) -> None:
    for use in svg.uses(element):
        if use.code in STACCATO:
            scene.dot("staccato", *use.centre())
        elif use.code in MARKS:
            scene.sign(scene.style.glyph(use.code), Label("mark", MARKS[use.code], *use.centre()), use.size)
        elif use.code in ACCIDENTALS or use.code == 0xE59D:  # an ornament's accidental or wavy line
            scene.stamp(use.outline(), use.x, use.y, use.size)


def dynamic_letter(style: Style, character: str) -> Outline:
    if not style.dynamics_font:
        return style.glyph(DYNAMIC_LETTERS[character])
    slant = np.array([[1, 0], [-0.15, 1]]) * (3.0 if character in "pf" else 2.4)
    return [contour @ slant for contour in outlines.letter(style.dynamics_font, character)[0]]


def dynamic_outline(style: Style, word: str) -> Outline:
    whole: Outline = []
    x, spacing = 0.0, style.wear * style.rng.uniform(-0.1, 0.25)
    for character in word:
        outline = dynamic_letter(style, character)
        low, high = outlines.bounds(outline)
        overhang = {"f": 0.5, "p": 0.3}.get(character, 0.0)
        # Thin slivers of overlap cancel under the even-odd rule, much as worn type does.
        whole += [contour + (x - low[0] - overhang, 0) for contour in outline]
        x += high[0] - low[0] - overhang - (0.35 if character == "f" else 0) + spacing
    return whole


def draw_dynamic(scene: Scene, x: float, y: float) -> float:
    """Returns where it ends."""
    rng = scene.style.rng
    kind = rng.choice([*FAMILIES["dynamic"], "p", "p", "p", "f", "f", "sf", "pp", "mf"])
    outline = dynamic_outline(scene.style, "rfz" if kind == "rf" and rng.random() < 0.5 else kind)
    size = rng.uniform(0.8, 1.2)
    scene.sign(outline, Label("dynamic", kind, x, y), size)
    return x + size * float(outlines.bounds(outlines.centred(outline))[1][0])


def draw_number(scene: Scene, number: str, x: float, y: float, tuplet: bool) -> None:
    advance = 0.75 * (scene.style.tuplet_height if tuplet else scene.style.finger_height)
    for index, digit in enumerate(number):
        label = Label("digit", digit, x + advance * (index - (len(number) - 1) / 2), y, {"tuplet": int(tuplet)})
        scene.sign(scene.style.digit(int(digit), tuplet), label)

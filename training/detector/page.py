"""Turns a Verovio page into a labelled scene."""

from __future__ import annotations

import gzip
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import clutter
import numpy as np
import outlines
import signs
import strokes
import svg
from notes import Notes
from scene import Ink, Scene, StaffLines
from style import Style
from vocabulary import Label

TUPLET_NUMBERS = ["3"] * 10 + ["6"] * 3 + ["5", "5", "7", "2", "4", "8", "9", "10", "11", "12", "13", "15", "18", "20"]
WORDS = ("dir", "tempo", "verse", "label", "mNum", "harm", "reh")
ORNAMENTS = ("fermata", "trill", "turn", "mordent", "pedal", "mRpt", "repeatMark")
THICK_BAR_LINE = 0.3


def read_page(path: Path, style: Style) -> Scene:
    root = ElementTree.fromstring(gzip.decompress(path.read_bytes()))
    ties = [element for element in root.iter() if svg.role(element) == "tie"]
    tied = {
        name: {tie.get(attribute, "").lstrip("#") for tie in ties}
        for name, attribute in (("tie-start", "data-startid"), ("tie-stop", "data-endid"))
    }
    scene = Scene(style)
    for system in root.iter():
        if svg.role(system) == "system":
            SystemReader(scene, tied).read(system)
    if scene.staves:
        clutter.add(scene)
        scene.stretch_ledgers()
    return scene


class SystemReader:
    def __init__(self, scene: Scene, tied: dict[str, set[str]]) -> None:
        self.scene, self.style, self.tied = scene, scene.style, tied
        self.staves: dict[str, StaffLines] = {}
        self.bar_strokes: dict[float, float] = {}
        self.repeat_dots: list[float] = []
        self.notes = Notes(scene, {}, tied)

    def read(self, system: Element) -> None:
        for staff in (element for element in system.iter() if svg.role(element) == "staff"):
            lines = [svg.points(path) for path in staff if svg.tag(path) == "path"]
            if len(lines) == 5:
                (left, middle), (right, _) = lines[2]
                self.staves.setdefault(staff.get("data-n", ""), StaffLines(middle, left, right)).right = right
        if not self.staves:
            return
        self.notes.staff_middles = {name: staff.middle for name, staff in self.staves.items()}
        for child in svg.visible(system):
            self._draw(child, next(iter(self.staves)))
        self._staff_lines()
        self._bar_lines()

    def _draw(self, element: Element, staff: str, in_beam: bool = False) -> None:
        role, scene = svg.role(element), self.scene
        if role in ("note", "chord"):
            if not in_beam:
                self.notes.chord(element, staff)
        elif role == "staff":
            if (number := element.get("data-n", "")) in self.staves:
                for child in svg.visible(element):
                    if svg.tag(child) == "g" and svg.role(child) != "ledgerLines":
                        self._draw(child, number)
        elif role in ("rest", "mRest"):
            signs.draw_rest(scene, element)
        elif role == "clef":
            signs.draw_clef(scene, element)
        elif role == "keySig":
            for use in svg.uses(element):
                signs.draw_accidental(scene, use, in_key=True)
        elif role == "meterSig":
            signs.draw_meter(scene, element)
        elif role in ORNAMENTS:
            signs.draw_marks(scene, element)
        elif not self._draw_direction(element) and not self._draw_lines(element):
            if role in ("beam", "fTrem"):
                self.notes.beam(element, staff)
            for child in svg.visible(element):
                self._draw(child, staff, in_beam or role in ("beam", "fTrem"))
            if role == "measure":
                self.notes.finish()
                self.notes.heads.clear()

    def _draw_direction(self, element: Element) -> bool:
        role, scene, rng = svg.role(element), self.scene, self.style.rng
        if role == "dynam":
            for use in svg.uses(element)[:1]:
                signs.draw_dynamic(scene, *use.centre())
        elif role == "tupletNum":
            for use in svg.uses(element)[:1]:
                clutter.tuplet_number(scene, rng.choice(TUPLET_NUMBERS), *use.centre())
        elif role == "octave":
            for line in map(svg.points, svg.descendants(element, "path")):
                clutter.octave_line(scene, line[0, 0], line[-1, 0], line[0, 1], 1)
        elif role == "arpeg":
            if uses := svg.uses(element):
                strokes.arpeggio(scene, uses[0].x - 0.3, uses[0].y - 0.8 * len(uses), uses[0].y)
        elif role in WORDS:
            for text in svg.descendants(element, "text"):
                words = "".join((span.text or "").strip() for span in svg.descendants(text, "tspan"))[:30]
                font = self.style.italic if role == "dir" else self.style.upright
                scene.write(words, svg.length(text, "x"), svg.length(text, "y"), rng.uniform(1.8, 2.4), font)
        else:
            return False
        return True

    def _draw_lines(self, element: Element) -> bool:
        role, scene = svg.role(element), self.scene
        if role in ("slur", "tie", "phrase", "lv", "grpSym"):
            scale = 1 / svg.UNITS_PER_SPACE
            for path in svg.descendants(element, "path"):
                for contour in outlines.path_outline(path.attrib["d"], scale, scale, steps=16):
                    scene.ink.append(Ink([contour], faint=role != "grpSym"))
                    if role != "grpSym":
                        scene.ink.append(Ink([contour + (0, self.style.hairpin / 2)], faint=True))
                        scene.masks.append(("curve", contour, True))
        elif role == "barLine":
            for path in svg.descendants(element, "path"):
                self.bar_strokes[float(svg.points(path)[0, 0])] = svg.length(path, "stroke-width")
            self.repeat_dots += [use.centre()[0] for use in svg.uses(element)]
        elif role in ("hairpin", "tupletBracket", "voltaBracket"):
            for line in (*svg.descendants(element, "polyline"), *svg.descendants(element, "path")):
                points = svg.points(line)
                for start, end in zip(points, points[1:], strict=False):
                    scene.line(tuple(start), tuple(end), self.style.stem, faint=True)
                if role != "tupletBracket":
                    scene.masks.append(("hairpin" if role == "hairpin" else "ending", points, False))
            for text in svg.descendants(element, "text"):
                number = self.style.rng.choice(["1.", "2.", "1", "2"])
                scene.write(number, svg.length(text, "x"), svg.length(text, "y"), 2.0, self.style.upright)
        else:
            return False
        return True

    def _staff_lines(self) -> None:
        style = self.style
        for staff in self.staves.values():
            self.scene.staves.append(staff)
            for line in range(-2, 3):
                y, width = staff.middle + line + style.jitter(0.025), style.staff_line * (1 + style.jitter(0.15))
                self.scene.line((staff.left, y), (staff.right, y + style.jitter(0.03)), width, faint=True)
        self._upright(min(staff.left for staff in self.staves.values()), style.bar_line, joined=True)

    def _upright(self, x: float, width: float, joined: bool) -> None:
        middles = [staff.middle for staff in self.staves.values()]
        for top, bottom in [(min(middles), max(middles))] if joined else zip(middles, middles, strict=True):
            self.scene.line((x, top - 2), (x + self.style.jitter(0.05), bottom + 2), width, faint=width < 0.2)

    def _bar_lines(self) -> None:
        groups: list[list[float]] = []
        for x in sorted(self.bar_strokes):
            if groups and x - groups[-1][-1] < 1.3:
                groups[-1].append(x)
            else:
                groups.append([x])
        joined = self.style.rng.random() < 0.85
        for group in groups:
            if len(group) == 1 and self.style.rng.random() < 0.04:
                group.insert(0, group[0] - self.style.rng.uniform(0.45, 0.7))
            widths = [self.bar_strokes.get(x, 0) for x in group]
            for x, width in zip(group, widths, strict=True):
                self._upright(x, width if width > THICK_BAR_LINE else self.style.bar_line, joined)
            before, after = (
                any(0 < side * (dot - edge) < 1.3 for dot in self.repeat_dots)
                for side, edge in ((-1, group[0]), (1, group[-1]))
            )
            plain = "final" if max(widths) > THICK_BAR_LINE else "double" if len(group) > 1 else "single"
            kind = [[plain, "repeat-start"], ["repeat-end", "repeat-both"]][before][after]
            heights = (-1.5, -0.5, 0.5, 1.5) if self.style.rng.random() < 0.15 * self.style.wear else (-0.5, 0.5)
            for staff in self.staves.values():
                self.scene.labels.append(Label("bar-line", kind, float(np.mean(group)), staff.middle))
                for x in [group[0] - 0.65] * before + [group[-1] + 0.65] * after:
                    for height in heights:
                        self.scene.dot("repeat", x, staff.middle + height)

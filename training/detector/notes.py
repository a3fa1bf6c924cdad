"""Redraws Verovio's notes, chords and beams in a style, and labels their heads and stem tips."""

from __future__ import annotations

import math
from dataclasses import dataclass
from xml.etree.ElementTree import Element

import head_forms
import numpy as np
import outlines
import signs
import svg
from beam_stack import BeamStack
from scene import Ink, Scene
from style import FLAGS, HEAD_CODES
from vocabulary import FAMILIES, FORMS, MOST_LEDGERS, UNKNOWN, Label

HEAD_KINDS = {code: kind for kind, code in HEAD_CODES.items()} | dict.fromkeys((0xE0A0, 0xE0A1), "whole")
SMALL = 0.9
CUE_GROUPS = 0.09
MIXED_CHORDS = 0.05  # the share of black chords that get hollow heads too


@dataclass
class Head:
    label: Label
    size: float
    staff_middle: float
    beams: int


class Notes:
    """The notes of one bar. Heads are drawn last, since two voices may share one."""

    def __init__(self, scene: Scene, staff_middles: dict[str, float], tied: dict[str, set[str]]) -> None:
        self.scene, self.style = scene, scene.style
        self.staff_middles, self.tied = staff_middles, tied
        self.heads: list[Head] = []
        self._dots: list[tuple[Element, bool, Label]] = []  # a group, whether it is doubled, and one of its heads

    def beam(self, element: Element, staff: str) -> None:
        chords = list(self._members(element))
        rising = {self._stem_rises(chord) for chord in chords}
        shift = 0.0 if True in rising else self.style.down_stem_shift
        stack = BeamStack(element, self.style, rising)
        earlier_heads = len(self.heads)
        tips = [tip for chord in chords if (tip := self.chord(chord, staff, shift, stack))]
        if not tips:
            return
        small = min(tip.attributes["small"] for tip in tips)
        joined = sorted((tip for tip in tips if tip.attributes["small"] == small), key=lambda tip: tip.x)
        for index, tip in enumerate(joined):
            tip.attributes |= {"beam-left": int(index > 0), "beam-right": int(index < len(joined) - 1)}
            if svg.role(element) == "fTrem":
                tip.attributes["beams"] = UNKNOWN
        for corners in stack.beams():
            corners[:, 0] += shift * (0.7 if small else 1)
            corners[:, 1] += np.sign(corners[:, 1] - corners[::-1, 1]) * self.style.beam_swell * (1 - 0.4 * small)
            outline = np.vstack([np.linspace(corners[0], corners[1], 7), np.linspace(corners[2], corners[3], 7)])
            outline[:, 1] += stack.bend_at(outline[:, 0])
            self.scene.ink.append(Ink([outline]))
            self.scene.masks.append(("beam", outline, True))
        if not small and not shift and self.style.rng.random() < CUE_GROUPS:
            self._make_cue(self.heads[earlier_heads:], tips)

    def chord(
        self, element: Element, staff: str, shift: float | None = None, stack: BeamStack | None = None
    ) -> Label | None:
        """Returns the stem's tip, if there is a stem."""
        notes = [element] if svg.role(element) == "note" else svg.children(element, "note")
        value = element.get("data-dur") or next((note.get("data-dur") for note in notes), None) or ""
        beams = min(5, max(0, int(math.log2(max(1, int(value)))) - 2)) if value.isdigit() else UNKNOWN
        if stack and beams > 0:
            beams = min(5, beams + stack.added)
        heads = [head for note in notes if (head := self._head(note, element, staff, beams))]
        if not heads:
            return None
        # Whole notes and double dots are too rare in the encodings, so some plain notes are made into them.
        rng, first = self.style.rng, heads[0].label
        whole = shift is None and beams == 0 and rng.random() < (0.3 if first.kind == "half" else 0.03)
        second_dot = first.attributes["dots"] == 1 and rng.random() < 0.15
        for head in heads:
            head.label.kind = "whole" if whole else head.label.kind
            head.label.attributes["dots"] = 2 if second_dot else head.label.attributes["dots"]
        form = head_forms.chosen_form(self.style, str(first.kind), len(heads))
        for head in heads:
            head.label.attributes["form"] = FORMS.index(form)
        if len(heads) > 1 and first.kind == "black" and form == "plain" and rng.random() < MIXED_CHORDS:
            for head in rng.sample(heads, rng.randrange(1, len(heads))):
                head.label.kind = "half"
        stemless = whole or (form == "slash" and beams == 0 and not stack and rng.random() < 0.5)
        tip = None if stemless else self._stem(element, heads, beams, shift, stack)
        for owner in {element: 0, **dict.fromkeys(notes, 0)}:
            for dots in svg.children(owner, "dots"):
                self._dots.append((dots, second_dot, first))
            for articulation in svg.children(owner, "artic"):
                signs.draw_marks(self.scene, articulation)
        for head in heads:
            self._add_or_share(head)
        return tip

    def finish(self) -> None:
        style = self.style
        for group, doubled, own in self._dots:
            later = [h.label.x - own.x for h in self.heads if h.label.x > own.x + 1.5 and abs(h.label.y - own.y) < 2.5]
            signs.draw_dots(self.scene, group, doubled, min(later, default=5) - 2.6)
        self._dots.clear()
        for head in self.heads:
            label = head.label
            step = round(2 * (head.staff_middle - label.y))
            ledgers = max(0, abs(step) // 2 - 2)
            side = 1 if step > 0 else -1
            label.attributes |= {"on-line": 1 - step % 2, "ledgers": MOST_LEDGERS + side * min(ledgers, MOST_LEDGERS)}
            reach = ((0.85 if label.kind == "whole" else 0.63) + style.ledger_overhang) * head.size
            for line in range(ledgers):
                y = head.staff_middle - side * (3 + line)
                self.scene.line((label.x - reach, y), (label.x + reach, y + style.jitter(0.025)), style.ledger)
            label.x += style.jitter(0.025)
            label.y += style.jitter(0.045)
            head_forms.draw_head(self.scene, label, head.size * (1 + style.jitter(0.03)))

    def _make_cue(self, heads: list[Head], tips: list[Label]) -> None:
        """A cadenza has small heads on long stems. The encodings have small heads only as graces, on short ones."""
        size = self.style.rng.uniform(0.62, 0.78)
        melody = self.style.rng.choice([0, 1])  # a full-sized note may open the group
        for head in (head for head in heads[melody:] if head.size >= SMALL):
            head.label.x += (1 - size) * min((tip.x - head.label.x for tip in tips), key=abs)
            head.size, head.label.attributes["small"] = size, 1
        for tip in tips:
            tip.attributes["small"] = UNKNOWN

    def _members(self, element: Element) -> list[Element]:
        found = []
        for child in svg.visible(element):
            if svg.role(child) in ("note", "chord"):
                found.append(child)
            elif svg.role(child) not in ("beam", "fTrem"):
                found += self._members(child)
        return found

    @staticmethod
    def _stem_rises(chord: Element) -> bool:
        paths = [path for stem in svg.children(chord, "stem") for path in svg.descendants(stem, "path")]
        return bool(paths) and bool(np.diff(svg.points(paths[0])[:2, 1])[0] < 0)

    def _head(self, note: Element, chord: Element, staff: str, beams: int) -> Head | None:
        glyphs = [use for group in svg.children(note, "notehead") for use in svg.uses(group) if use.code in HEAD_KINDS]
        if not glyphs:
            return None
        use = glyphs[0]
        printed = [sign for group in svg.children(note, "accid") for sign in svg.uses(group)]
        kinds = [kind for sign in printed if (kind := signs.draw_accidental(self.scene, sign, in_key=False))]
        attributes = {
            "small": int(use.size < SMALL),
            "dots": min(2, int(note.get("data-dots") or chord.get("data-dots") or 0)),
            "accidental": 1 + FAMILIES["accidental"].index(kinds[-1]) if kinds else 0,
            "stem-up": 0,
            "stem-down": 0,
            **{name: int(note.get("id") in ids) for name, ids in self.tied.items()},
        }
        middle = self.staff_middles.get(note.get("data-staff") or chord.get("data-staff") or staff)
        label = Label("head", HEAD_KINDS[use.code], use.centre()[0] - 0.02, use.y, attributes)
        return Head(label, use.size, self.staff_middles[staff] if middle is None else middle, beams)

    def _stem(
        self, chord: Element, heads: list[Head], beams: int, shift: float | None, stack: BeamStack | None
    ) -> Label | None:
        groups = svg.children(chord, "stem")
        paths = [svg.points(path) for group in groups for path in svg.descendants(group, "path")]
        if not paths:
            return None
        style, size = self.style, heads[0].size
        (x, root), (_, end) = paths[0][:2]
        up = end < root
        if shift is None:
            shift = 1.1 if style.half_stems_right and heads[0].label.kind == "half" else style.down_stem_shift
            shift *= not up
            if beams == 0:
                end += (end - root) / max(abs(end - root), 1e-6) * (style.stem_stretch + style.jitter(0.3))
        x += shift * size
        end += stack.lift + float(stack.bend_at(x)) if stack else 0
        stops_short = stack and style.stems_end_at_beams and beams > 1 and style.rng.random() < 0.75
        self._stem_ink(x, root, end + stack.depth(beams) if stack and stops_short else end, beams)
        self.scene.masks.append(("stem", np.array([(x, root), (x, end)]), False))
        for start, stop in (path[:2] for path in paths[1:]):
            self.scene.line(tuple(start), tuple(stop), style.stem)
        for use in svg.uses(groups[0]):
            if use.code in FLAGS:
                end = self._flag(use, x, up)
        signs.draw_marks(self.scene, groups[0])
        for head in heads:
            head.label.attributes["stem-up" if up else "stem-down"] = 1
        attributes = {"beams": beams, "beam-left": 0, "beam-right": 0}
        attributes |= {"small": int(size < SMALL), "slash": int(len(paths) > 1)}
        tip = Label("tip-up" if up else "tip-down", "tip", x, end, attributes)
        self.scene.labels.append(tip)
        if not stack and beams == 0 and len(heads) > 1 and style.rng.random() < style.stems_both_ways:
            self._second_stem(heads, tip)
        return tip

    def _second_stem(self, heads: list[Head], first: Label) -> None:
        """Old plates give the outer heads of a chord a stem each, often in one line."""
        rng, down = self.style.rng, first.family == "tip-up"
        ordered = sorted((head.label for head in heads), key=lambda label: -label.y if down else label.y)
        outer, side = ordered[0], 1 if down else -1
        x = rng.choice([first.x, outer.x, outer.x - side * 0.55])
        end = outer.y + side * rng.uniform(2.4, 3.8)
        self._stem_ink(x, outer.y, end, 0)
        self.scene.masks.append(("stem", np.array([(x, outer.y), (x, end)]), False))
        self.scene.labels.append(Label("tip-down" if down else "tip-up", "tip", x, end, dict(first.attributes)))
        for label in ordered[:-1]:
            label.attributes |= {"stem-up": UNKNOWN, "stem-down": UNKNOWN}
        outer.attributes["stem-down" if down else "stem-up"] = 1

    def _stem_ink(self, x: float, root: float, end: float, beams: int) -> None:
        """On a worn plate a hairline breaks off, often short of its beam."""
        style = self.style
        points = np.array([(x, root), (x + style.jitter(0.02), end)])
        width, pieces = style.stem * (1 + style.jitter(0.15)), [(0.0, 1.0)]
        if style.rng.random() < style.broken_stems:
            start = style.rng.uniform(0.2, 0.8)
            stop = min(1 if beams > 0 else 0.85, start + style.rng.uniform(0.3, 1.6) / max(abs(end - root), 1))
            pieces = [(0, start), (stop, 1)]
        for piece in pieces:
            first, last = (tuple(points[0] + share * (points[1] - points[0])) for share in piece)
            self.scene.line(first, last, width, faint=True)

    def _flag(self, use: svg.Use, x: float, up: bool) -> float:
        """Returns where the flag, and so the stem, ends."""
        end = float(use.box()[0 if up else 1][1])
        outline = self.style.glyph(use.code)
        low, high = outlines.bounds(outline)
        self.scene.stamp([c - (low[0], low[1] if up else high[1]) for c in outline], x - 0.03, end, use.size)
        self.scene.line((x, use.y), (x, end), self.style.stem)
        return end

    def _add_or_share(self, head: Head) -> None:
        for other in self.heads:
            if abs(other.label.x - head.label.x) < 0.5 and abs(other.label.y - head.label.y) < 0.2:
                mine, theirs = head.label.attributes, other.label.attributes
                other.label.attributes = {name: max(mine[name], theirs[name]) for name in mine}
                other.label.attributes["small"] = min(mine["small"], theirs["small"])
                other.label.attributes["form"] = 0
                other.size = max(other.size, head.size)
                # Piano engravers let a half note and a beamed note share one hollow head.
                could_be_half = min(head.beams, other.beams) == 0 < max(head.beams, other.beams)
                if head.label.kind != "black" or (could_be_half and self.style.rng.random() < 0.25):
                    other.label.kind = "whole" if head.label.kind == "whole" else "half"
                return
        self.heads.append(head)

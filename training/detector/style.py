"""An invented engraver's house style: fonts mixed and bent, heads, line weights and old habits."""

from __future__ import annotations

import random

import numpy as np
import old_hooks
import old_marks
import old_signs
import outlines
from outlines import Outline

BLACK_HEAD, HALF_HEAD, WHOLE_HEAD = 0xE0A4, 0xE0A3, 0xE0A2
HEAD_CODES = {"black": BLACK_HEAD, "half": HALF_HEAD, "whole": WHOLE_HEAD}
G_CLEFS, F_CLEFS, C_CLEFS = (0xE050, 0xE07A), (0xE062, 0xE07C), (0xE05C, 0xE07B)
QUARTER_REST, EIGHTH_REST, SHARP, DOUBLE_SHARP = 0xE4E5, 0xE4E6, 0xE262, 0xE263
HOOKED_RESTS = range(EIGHTH_REST, 0xE4EA)
FLAGS = range(0xE240, 0xE250)
METER_DIGITS = range(0xE080, 0xE08A)
FONTS = [*outlines.SMUFL_FONTS[:4] * 3, "Petaluma", *(f"Emmentaler-{size}" for size in (11, 16, 20, 20, 26))]
MODERN_PAGES = 0.27
OLD_PLATES = 0.4  # the share of the other pages


class Style:
    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.modern = rng.random() < MODERN_PAGES
        self.old = not self.modern and rng.random() < OLD_PLATES
        self.font = rng.choice(["Emmentaler-20", "Leipzig", "Leland", "Bravura"] if self.modern else FONTS)
        self.wear = 0.0 if self.modern else rng.uniform(0.6 if self.old else 0.3, 1.0)
        self.staff_line = rng.uniform(0.06, 0.13) if rng.random() < 0.6 else rng.uniform(0.12, 0.22)
        self.stem = rng.uniform(0.05, 0.19)
        self.bar_line = rng.uniform(0.09, 0.2) if rng.random() < 0.8 else rng.uniform(0.2, 0.36)
        self.ledger = self.staff_line * rng.uniform(1.0, 1.8)
        self.ledger_overhang = rng.uniform(0.15, 0.5)
        self.ledger_spacing = 1 + self.wear * rng.choice([0, rng.uniform(-0.1, 0.12), rng.uniform(0, 0.28)])
        self.beam_swell = self.wear * rng.uniform(-0.1, 0.1)
        self.beam_pitch = 1 + self.wear * rng.choice([0, rng.uniform(-0.14, 0.26)])  # against Verovio's
        self.dot = rng.uniform(0.15, 0.27)
        self.dot_shift = self.wear * rng.choice([0, rng.uniform(-0.15, 0.3), rng.uniform(0, 1.2)])
        self.far_dots = self.old and rng.random() < 0.6  # set towards the beat that they stand for
        self.beam_bend = self.wear * rng.choice([0, 0.1, 0.3]) * self.old
        self.stems_end_at_beams = rng.random() < 0.3 * self.wear  # and leave the white between beams open
        self.stems_both_ways = rng.choice([0, 0.5]) * self.old  # the share of unbeamed chords
        self.stem_stretch = self.wear * rng.choice([0, 0, rng.uniform(-0.5, 1.5)])
        self.broken_stems = self.wear * rng.choice([0, 0, 0.1, 0.4])
        self.straight_flags = rng.random() < (0.5 if self.old else 0.05 * self.wear)
        self.straight_rests = rng.random() < (0.65 if self.old else 0.05 * self.wear)
        self.down_stem_shift = rng.choice([0.5, 1.1, 1.1]) if self.old and rng.random() < 0.2 else 0.0
        self.half_stems_right = rng.random() < (0.55 if self.old else 0.05 * self.wear)
        novelty = rng.choice(["", "", "forms", "forms", "letters", "colours"]) if self.modern else ""
        self.odd_heads = 0.3 if novelty == "forms" else 0.02 * (0 < self.wear < 0.5)  # the share of chords
        self.lettered_heads, self.coloured_heads = novelty == "letters", novelty == "colours"
        self.sans = rng.choice(outlines.SANS_FONTS)
        self.upright = rng.choice(outlines.UPRIGHT_FONTS)
        self.italic = rng.choice(outlines.ITALIC_FONTS)
        self.fingering = rng.choice([0, 0, 0.05] if self.old else [0, 0.05, 0.15, 0.35])
        self.slurs = rng.choice([0, 0.02, 0.05])
        self.slur = rng.uniform(0.03, 0.16) if rng.random() < 0.7 else rng.uniform(0.15, 0.32)
        self.hairpin = rng.uniform(0.06, 0.18)
        self.dynamics_font = rng.choice(outlines.ITALIC_FONTS) if rng.random() < 0.5 * self.wear else ""
        self.finger_height = rng.uniform(0.85, 1.3)
        self.tuplet_height = rng.uniform(1.05, 1.6)
        self.head_size = (rng.uniform(0.92, 1.14), rng.uniform(0.9, 1.14)) if self.wear else (1.04, 1.0)
        self._flag_hook = old_hooks.Hook(
            *(rng.uniform(*span) for span in ((0.7, 1.2), (0.4, 1.4), (0.35, 0.6), (0.3, 1), (0.7, 0.95)))
        )
        self._rest_hook = old_hooks.Hook(
            *(rng.uniform(*span) for span in ((0.55, 0.9), (-0.4, 0.3), (0.22, 0.36), (0.8, 1.6), (0.55, 0.85)))
        )
        self._rest_lean = rng.uniform(0, 0.4)
        self._glyphs: dict[int, Outline] = {}
        self._digits: dict[tuple[int, bool], Outline] = {}
        self._finger_font = rng.choice([self.upright, self.upright, "music", "music", self.upright, self.italic])
        if self.modern:
            self._finger_font = rng.choice(["music", "NimbusRoman-Regular", self.upright, self.sans])
        self._tuplet_font = rng.choice([self.italic] * 5 + ["tuplet"] * 3 + [self.upright] * (5 if self.old else 1))
        self._meter_font = rng.choice(["C059-Bold", "URWBookman-Demi", "C059-Roman", *[""] * 9])

    def jitter(self, spread: float) -> float:
        return self.rng.gauss(0, spread * self.wear)

    def glyph(self, code: int) -> Outline:
        if code not in self._glyphs:
            self._glyphs[code] = self._cut(code)
        return self._glyphs[code]

    def digit(self, value: int, tuplet: bool) -> Outline:
        if (value, tuplet) not in self._digits:
            font = self._tuplet_font if tuplet else self._finger_font
            if font in ("music", "tuplet"):
                shape = outlines.music_glyph(self.font, (0xE080 if font == "music" else 0xE880) + value)
            else:
                shape = outlines.letter(font, str(value))[0]
            height = self.tuplet_height if tuplet else self.finger_height
            self._digits[value, tuplet] = self._bent(outlines.with_height(shape, height))
        return self._digits[value, tuplet]

    def _cut(self, code: int) -> Outline:
        rng = self.rng
        font = rng.choice(FONTS) if rng.random() < 0.6 * self.wear and code not in METER_DIGITS else self.font
        shape = outlines.music_glyph(font, code)
        if code in (BLACK_HEAD, HALF_HEAD, WHOLE_HEAD):
            return self._head(code, shape)
        if code in old_marks.CUTTERS and rng.random() < self.wear:
            shape = old_marks.CUTTERS[code](rng)
        elif code in METER_DIGITS:
            if self._meter_font:
                shape = outlines.letter(self._meter_font, str(code - METER_DIGITS[0]))[0]
            shape = outlines.with_height(shape, 1.95)
        elif code in FLAGS and self.straight_flags:
            shape = old_hooks.flags(self._flag_hook, 1 + (code - FLAGS[0]) // 2, up=code % 2 == 0)
        elif code in HOOKED_RESTS and self.straight_rests:
            shape = old_hooks.rest(self._rest_hook, 1 + code - EIGHTH_REST, self._rest_lean)
        elif code == QUARTER_REST and self.straight_rests and rng.random() < 0.6:
            shape = [contour * (-1, 1) for contour in self.glyph(EIGHTH_REST)]
        elif code == QUARTER_REST and rng.random() < 0.4 * self.wear:
            mirrored = [contour * (-1, 1) for contour in self.glyph(EIGHTH_REST)]
            shape = rng.choice([mirrored, outlines.emmentaler("rests.2classical"), outlines.emmentaler("rests.2z")])
        elif code == DOUBLE_SHARP and rng.random() < 0.3 * self.wear:
            shape = old_signs.dotted_cross(rng)
        elif code == SHARP and self.old and rng.random() < 0.4:
            shape = old_signs.slanted_sharp(shape, rng)
        elif code in C_CLEFS and self.old and rng.random() < 0.7:
            shape = old_signs.ladder_clef(rng)
        elif code in F_CLEFS and rng.random() < (0.5 if self.old else 0.05 * self.wear):
            shape = old_signs.round_bass_clef(rng)
        elif code in (*G_CLEFS, *FLAGS) and rng.random() < 0.35 * self.wear:
            lean = rng.uniform(-0.3, 0.05) if code in G_CLEFS else 0
            linear = np.array([[rng.uniform(0.75, 1.25), 0], [lean, rng.uniform(0.75, 1.1)]])
            shape = [contour @ linear for contour in shape]
        return self._bent(shape) if shape else shape

    def _head(self, code: int, shape: Outline) -> Outline:
        rng = self.rng
        if rng.random() < 0.7 * self.wear:
            whole = code == WHOLE_HEAD
            tilt = rng.uniform(0, 0.15) if whole else rng.uniform(0.2, 0.7)
            shape = [outlines.ellipse(0.65, rng.uniform(0.42, 0.58), tilt)]
            if code != BLACK_HEAD:
                hole = (rng.uniform(0.36, 0.45), rng.uniform(0.24, 0.36), rng.uniform(1.3, 2.4))
                slit = (rng.uniform(0.42, 0.6), rng.uniform(0.13, 0.36), tilt + rng.uniform(0, 0.2))
                shape.append(outlines.ellipse(*(hole if whole else slit)))
        low, high = outlines.bounds(shape)
        size = np.array([rng.uniform(1.4, 1.95) if code == WHOLE_HEAD else 1.26, 1.05]) * self.head_size
        return [contour * size / (high - low) for contour in outlines.centred(shape)]

    def _bent(self, shape: Outline) -> Outline:
        """The same sign as another punch cutter might have made it."""
        low, high = outlines.bounds(shape)
        size = float((high - low).max())
        linear = np.array([[1 + self.jitter(0.13), self.jitter(0.05)], [self.jitter(0.05), 1 + self.jitter(0.08)]])
        waves = np.array([[self.rng.gauss(0, 3.5 / size) for _ in range(4)] for _ in range(2)])
        phases = np.array([self.rng.uniform(0, 6.3) for _ in range(4)])
        heights = np.array([[self.jitter(0.02 * min(size, 3)) for _ in range(2)] for _ in range(4)])
        return [contour @ linear + (np.sin(contour @ waves + phases) - np.sin(phases)) @ heights for contour in shape]

"""What printed editions have and encodings lack: fingering, words, octave lines, rare signs, pencil."""

from __future__ import annotations

import cv2
import numpy as np
import outlines
import signs
from scene import Ink, Scene
from vocabulary import FAMILIES, Label

WORDS = [
    *("cresc.", "dim.", "dolce", "poco rit.", "a tempo", "legato", "sempre", "ten.", "espress.", "sotto voce"),
    *(
        "rall.",
        "marcato",
        "m.g.",
        "m.d.",
        "loco",
        "con forza",
        "Fine",
        "D.C.",
        "leggiero",
        "smorz.",
        "cre - - scen - do",
    ),
    *("Allegro", "TRIO", "a)", "b)", "(10)", "Ped.", "decresc.", "agitato", "l.h.", "r.h.", "ritard. - - - -"),
]
CELLS_PER_SPACE = 3


class FreePaper:
    """A coarse map of where signs can be added without burying others."""

    def __init__(self, scene: Scene) -> None:
        self.taken = np.zeros((220 * CELLS_PER_SPACE, 130 * CELLS_PER_SPACE), np.uint8)
        for ink in scene.ink:
            if not ink.faint or np.ptp(ink.outline[0][:, 0]) < 1:
                cv2.fillPoly(self.taken, [(c * CELLS_PER_SPACE).astype(np.int32) for c in ink.outline[:1]], (1,))

    def take(self, x: float, y: float, half_width: float, half_height: float) -> bool:
        left, right, top, bottom = (
            round(edge * CELLS_PER_SPACE) for edge in (x - half_width, x + half_width, y - half_height, y + half_height)
        )
        patch = self.taken[max(0, top) : max(0, bottom), max(0, left) : max(0, right)]
        if patch.size == 0 or patch.mean() > 0.03:
            return False
        patch[:] = 1
        return True


def add(scene: Scene) -> None:
    rng, paper = scene.style.rng, FreePaper(scene)
    for anchor in [label for label in scene.labels if label.family in ("head", "tip-up", "tip-down")]:
        side = {"tip-up": -1, "tip-down": 1}.get(anchor.family) or rng.choice([-1, 1])
        x, y = anchor.x + rng.gauss(0, 0.2), anchor.y + side * rng.uniform(1.1, 2.0)
        if rng.random() < scene.style.fingering:
            for stacked in range(rng.choice([1, 1, 1, 1, 2, 3])):
                if paper.take(x, at := y + side * stacked * 1.2 * scene.style.finger_height, 0.4, 0.45):
                    signs.draw_number(scene, rng.choice("12345"), x, at, tuplet=False)
        elif rng.random() < 0.05 and paper.take(x, y, 0.8, 0.6):
            near_note(scene, x, y)
    for staff in scene.staves:
        for _ in range(3):
            x, y = rng.uniform(staff.left, staff.right), staff.middle + rng.choice([-1, 1]) * rng.uniform(2.5, 7)
            near_staff(scene, paper, x, y, 1 if y < staff.middle else -1)
        for _ in range(6):
            if paper.take(x := rng.uniform(staff.left + 5, staff.right - 2), staff.middle, 1.3, 2):
                on_staff(scene, x, staff.middle)
                break
        if rng.random() < 0.3 * scene.style.wear:
            pencil(scene, rng.uniform(staff.left, staff.right), staff.middle + rng.uniform(-6, 6))


def near_note(scene: Scene, x: float, y: float) -> None:
    rng = scene.style.rng
    choice = rng.random()
    if choice < 0.35:
        scene.dot("staccato", x, y)
    elif choice < 0.6:
        tuplet_number(scene, rng.choice(["3", "3", "3", "3", "6", "5", "7", "2", "4", "9"]), x, y)
    else:
        code = rng.choice([code for code, kind in signs.MARKS.items() if kind not in ("tremolo", "bar-repeat")])
        scene.sign(scene.style.glyph(code), Label("mark", signs.MARKS[code], x, y), rng.uniform(0.7, 1.1))


def near_staff(scene: Scene, paper: FreePaper, x: float, y: float, hook: int) -> None:
    rng = scene.style.rng
    choice, length = rng.random(), rng.uniform(3, 25)
    if choice < 0.3:
        if paper.take(x + length / 2 - 1, y, length / 2 + 2, 0.6):
            octave_line(scene, x, x + length, y, hook)
    elif choice < 0.5:
        if paper.take(x, y, 1.5, 1):
            signs.draw_dynamic(scene, x, y)
    elif paper.take(x + 3, y - 0.5, 3.5, 0.6):
        font = scene.style.italic if rng.random() < 0.8 else scene.style.upright
        scene.write(rng.choice(WORDS), x, y, rng.uniform(1.7, 2.8), font)


def on_staff(scene: Scene, x: float, middle: float) -> None:
    """Meters and changes of clef are too rare in real music to be learned from it alone."""
    rng, codes = scene.style.rng, {kind: code for code, kind in signs.METERS.items()}
    choice = rng.random()
    if choice < 0.12:
        kind = rng.choice(FAMILIES["meter"][-2:])
        scene.sign(scene.style.glyph(codes[kind]), Label("meter", kind, x, middle))
    elif choice < 0.5:
        beats = rng.choice(["2", "2", "3", "3", "4", "5", "6", "6", "7", "9", "12", "10"])
        for number, y in ((beats, middle - 1), (rng.choice(["2", "4", "4", "4", "8", "8", "8", "16"]), middle + 1)):
            for index, digit in enumerate(number):
                at = x + 1.45 * (index - (len(number) - 1) / 2)
                scene.sign(scene.style.glyph(codes[digit]), Label("meter", digit, at, y))
    elif choice < 0.7:
        code, y = rng.choice([(0xE050, middle + 1), (0xE062, middle - 1)])
        scene.stamp(signs.across_centre(scene.style.glyph(code)), x, y, rng.uniform(0.6, 0.95))
        scene.labels.append(Label("clef", signs.CLEFS[code], x, y))
    elif choice < 0.72:
        scene.sign(scene.style.glyph(0xE500), Label("mark", "bar-repeat", x, middle))


def tuplet_number(scene: Scene, number: str, x: float, y: float) -> None:
    signs.draw_number(scene, number, x, y, tuplet=True)
    rng = scene.style.rng
    if rng.random() < 0.25:
        t = np.linspace(-1, 1, 12)
        arc = np.column_stack([x + t * rng.uniform(1.2, 2.5), y + rng.choice([-1, 1]) * (1.1 - 0.8 * t**2)])
        scene.ink.append(Ink([np.vstack([arc, (arc + np.outer(1 - t**2, (0, 0.16)))[::-1]])], y, faint=True))
        scene.masks.append(("curve", arc, False))


def octave_line(scene: Scene, left: float, right: float, y: float, hook: int) -> None:
    style, rng = scene.style, scene.style.rng
    if rng.random() < 0.9:
        suffix = rng.choice(["", "", "", "va", "va", "a", "vb"])
        at, top = left - 0.9 - 0.8 * len(suffix), y + hook * rng.uniform(0, 0.6)
        if rng.random() < 0.05:
            scene.sign(style.glyph(0xE514), Label("digit", "two-octaves", at - 0.6, top), 0.85)
        else:
            eight = rng.choice([style.glyph(0xE510), outlines.letter(style.italic, "8")[0], style.digit(8, False)])
            scene.sign(outlines.with_height(eight, rng.uniform(1.1, 1.8)), Label("digit", "octave", at, top))
        scene.write(suffix, at + 0.65, top + rng.uniform(-0.1, 0.6), 1.7, style.italic)
    dash, gap = rng.choice([(0.17, 0.3), (0.2, 0.5), (0.45, 0.35), (0.6, 0.6), (0.9, 0.5), (0.3, 0.3), (0.3, 0.0)])
    width = rng.uniform(0.1, 0.2)
    for index, x in enumerate(np.arange(left, right, dash + gap)):
        wave = 0.0 if gap else 0.13 * (-1) ** index
        scene.line((x, y - wave), (x + dash, y + wave), width)
    if rng.random() < 0.7:
        scene.line((right, y), (right, y + hook * rng.uniform(0.6, 1.2)), 0.1, faint=True)
    scene.masks.append(("octave-line", np.array([(left, y), (right, y)]), False))


def arpeggio(scene: Scene, x: float, top: float, bottom: float) -> None:
    rng = scene.style.rng
    period, swing = rng.uniform(0.35, 0.55), rng.uniform(0.13, 0.25)
    for index, y in enumerate(np.arange(top, bottom, period)):
        side = swing * (-1) ** index
        scene.line((x - side, y), (x + side, y + period), 0.3 if index % 2 else 0.12)
    scene.masks.append(("arpeggio", np.array([(x, top), (x, bottom)]), False))


def pencil(scene: Scene, x: float, y: float) -> None:
    rng = scene.style.rng
    heading, turn, width = rng.uniform(0, 6.3), rng.gauss(0, 0.2), rng.uniform(0.04, 0.14)
    for _ in range(rng.randint(3, 20)):
        heading += turn + rng.gauss(0, 0.1)
        end = (x + 0.6 * np.cos(heading), y + 0.6 * np.sin(heading))
        scene.line((x, y), end, width, faint=True)
        x, y = end

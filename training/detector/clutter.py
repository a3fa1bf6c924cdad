"""What printed editions have and encodings lack: fingering, words, octave lines, rare signs, pencil."""

from __future__ import annotations

import cv2
import numpy as np
import old_signs
import outlines
import rare_signs
import signs
import strokes
from outlines import Points
from scene import Ink, Scene, StaffLines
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
    *("Allegro", "TRIO", "a)", "b)", "(10)", "(32)", "decresc.", "agitato", "l.h.", "r.h.", "ritard. - - - -"),
    *("poco a poco", "più forte", "espressivo", "sempre più", "perdendosi", "con fuoco", "ritenuto", "tranquillo"),
    *("cres:", "pia:", "for:", "Volti", "Segue", "dol:", "Am", "G7", "Dm7", "Bb", "C"),
]
# SMuFL codes, the likelier ones more often.
ARTICULATIONS = [*(0xE4A0,) * 6, 0xE4AC, 0xE4AD, 0xE4A4, 0xE4A4, *range(0xE4A6, 0xE4AC)]
ORNAMENTS = [0xE566, 0xE566, 0xE566, 0xE567, 0xE567, 0xE568, 0xE56C, 0xE56C, 0xE56D, 0xE56E, 0xE4C0, 0xE4C1]
PEDALS = [0xE650, 0xE650, 0xE655, 0xE655, 0xE047, 0xE048]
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

    def is_free(self, points: Points) -> bool:
        columns, rows = (points * CELLS_PER_SPACE).astype(int).T
        return bool(
            self.taken[rows.clip(0, len(self.taken) - 1), columns.clip(0, self.taken.shape[1] - 1)].mean() < 0.12
        )


def add(scene: Scene) -> None:
    rng, paper = scene.style.rng, FreePaper(scene)
    anchors = [label for label in scene.labels if label.family in ("head", "tip-up", "tip-down")]
    at_stems(scene, paper)
    for anchor in anchors:
        side = {"tip-up": -1, "tip-down": 1}.get(anchor.family) or rng.choice([-1, 1])
        x, y = anchor.x + rng.gauss(0, 0.2), anchor.y + side * rng.uniform(1.1, 2.0)
        if rng.random() < scene.style.slurs:
            slur_from(scene, anchor, anchors, side)
        if rng.random() < scene.style.fingering:
            for stacked in range(rng.choice([1, 1, 1, 1, 2, 3])):
                if paper.take(x, at := y + side * stacked * 1.2 * scene.style.finger_height, 0.4, 0.45):
                    signs.draw_number(scene, rng.choice("12345"), x, at, tuplet=False)
        elif rng.random() < 0.05:
            if paper.take(x, at := anchor.y + side * rng.uniform(0.95, 1.7), 0.35, 0.3):
                scene.dot("staccato", x, at, rng.uniform(0.7, 1.1))
        elif rng.random() < 0.12 and paper.take(x, y, 0.8, 0.6):
            near_note(scene, paper, x, y)
    for staff in scene.staves:
        for _ in range(7):
            x, y = rng.uniform(staff.left, staff.right), staff.middle + rng.choice([-1, 1]) * rng.uniform(2.5, 7)
            near_staff(scene, paper, x, y, 1 if y < staff.middle else -1)
        for _ in range(6):
            if paper.take(x := rng.uniform(staff.left + 5, staff.right - 2), staff.middle, 1.3, 2):
                on_staff(scene, x, staff.middle)
                break
        if rng.random() < 0.3 * scene.style.wear:
            pencil(scene, rng.uniform(staff.left, staff.right), staff.middle + rng.uniform(-6, 6))
        if scene.style.old:
            custodes(scene, paper, staff)
        else:
            rare_near_staff(scene, paper, staff)
    if not scene.style.old:
        glissandi(scene, paper)


def custodes(scene: Scene, paper: FreePaper, staff: StaffLines) -> None:
    """One at the end of the staff, and more wherever there is room, since few crops show an end."""
    rng = scene.style.rng
    outline = old_signs.custos(rng)
    for x in (staff.right + 0.6, *(rng.uniform(staff.left + 8, staff.right) for _ in range(3))):
        if x > staff.right or paper.take(x + 0.8, staff.middle, 1.3, 2.5):
            lowest = rng.randint(-3, 6)
            for step in range(lowest, lowest - rng.choice([1, 1, 3, 5]), -2):
                scene.stamp(outline, x, staff.middle + step / 2)


def rare_near_staff(scene: Scene, paper: FreePaper, staff: StaffLines) -> None:
    rng = scene.style.rng
    for _ in range(3 if scene.style.modern else 1):
        x, y = rng.uniform(staff.left + 2, staff.right - 8), staff.middle - rng.uniform(3.3, 6.5)
        if paper.take(x + 1.5, y - 1, 5.5, 1.5):
            rare_signs.metronome_mark(scene, x, y)
    x, y, length = rng.uniform(staff.left, staff.right - 8), staff.middle + rng.uniform(4, 8), rng.uniform(4, 28)
    if paper.take(x + length / 2 - 1, y - 0.6, length / 2 + 2, 0.8):
        rare_signs.pedal_bracket(scene, x, x + length, y)


def glissandi(scene: Scene, paper: FreePaper) -> None:
    rng = scene.style.rng
    heads = [np.array([label.x, label.y]) for label in scene.labels if label.family == "head"]
    for head in rng.sample(heads, len(heads) // (8 if scene.style.modern else 30)):
        later = [other for other in heads if 4 < other[0] - head[0] < 14 and 1 < abs(other[1] - head[1]) < 8]
        if later:
            target = rng.choice(later)
            gap = (target - head) / (target[0] - head[0]) * rng.uniform(0.9, 1.3)
            if paper.is_free(np.linspace(head + gap, target - gap, 20)):
                rare_signs.glissando(scene, head + gap, target - gap)


def at_stems(scene: Scene, paper: FreePaper) -> None:
    """Arpeggios before chords, and tremolo strokes through bare stems."""
    rng = scene.style.rng
    bare = {round(tip.x, 2) for tip in scene.labels if tip.attributes.get("beams") == 0}
    for (x, root), (_, end) in [points for name, points, _ in scene.masks if name == "stem"]:
        heads = sorted((root, end + np.sign(root - end) * 3))
        at = x - (1.2 if end < root else 0) - rng.uniform(0.7, 1.3)
        if abs(end - root) > 4.4 and rng.random() < 0.08:
            top, bottom = heads[0] - rng.uniform(0.4, 1.2), heads[1] + rng.uniform(0.3, 1)
            if paper.take(at, (top + bottom) / 2, 0.3, (bottom - top) / 2):
                strokes.arpeggio(scene, at, top, bottom)
        elif round(x, 2) in bare and abs(end - root) > 3.2 and rng.random() < 0.015:
            label = Label("mark", "tremolo", x, end + np.sign(root - end) * 1.4)
            scene.sign(scene.style.glyph(rng.choice([0xE220, 0xE221, 0xE222])), label)


def slur_from(scene: Scene, anchor: Label, anchors: list[Label], side: int) -> None:
    rng = scene.style.rng
    reach = rng.choice([4, 7, 12, 30])
    later = [other for other in anchors if 1.8 < other.x - anchor.x < reach and 0.3 < abs(other.y - anchor.y) < 4]
    if later:
        ends = (anchor, rng.choice(later))
        start, end = (np.array([at.x + rng.gauss(0, 0.3), at.y + side * rng.uniform(0.7, 1.5)]) for at in ends)
        strokes.slur(scene, start, end, side)


def near_note(scene: Scene, paper: FreePaper, x: float, y: float) -> None:
    rng = scene.style.rng
    choice = rng.random()
    if choice < 0.15:
        tuplet_number(scene, rng.choice(["3", "3", "3", "3", "6", "5", "7", "2", "4", "9", "11", "12", "17"]), x, y)
        return
    code = rng.choice(ARTICULATIONS if choice < 0.62 else ORNAMENTS if choice < 0.93 else PEDALS)
    scene.sign(scene.style.glyph(code), Label("mark", signs.MARKS[code], x, y), rng.uniform(0.75, 1.1))
    length = rng.uniform(3, 9)
    if signs.MARKS[code] == "trill" and rng.random() < 0.5 and paper.take(x + 1.2 + length / 2, y, length / 2, 0.4):
        strokes.trill_line(scene, x + 1.1, x + 1.1 + length, y + 0.2)


def near_staff(scene: Scene, paper: FreePaper, x: float, y: float, hook: int) -> None:
    rng = scene.style.rng
    choice, length = rng.random(), rng.uniform(3, 25)
    font = scene.style.italic if rng.random() < 0.8 else scene.style.upright
    if choice < 0.14:
        if paper.take(x + length / 2 - 1, y, length / 2 + 2, 0.6):
            octave_line(scene, x, x + length, y, hook)
    elif choice < 0.4:
        length = 3 + (length - 3) * rng.random()
        if paper.take(x + length / 2, y, length / 2, 0.5):
            slope = rng.gauss(0, rng.choice([0, 0, 0.1, 0.25]))
            ends = [np.array([x, y]), np.array([x + length, y + slope * length])]
            strokes.hairpin(scene, *ends[:: rng.choice([-1, 1])])
    elif choice < 0.68:
        if paper.take(x, y, 1.5, 0.8):
            right = signs.draw_dynamic(scene, x, y)
            if rng.random() < 0.3 and paper.take(right + 4.5, y, 3, 0.6):
                scene.write(rng.choice(WORDS), right + rng.uniform(0.3, 1.2), y + 0.4, rng.uniform(1.9, 2.8), font)
    elif choice < 0.74:
        if paper.take(x, y, 2, 0.8):
            code = rng.choice(PEDALS)
            scene.sign(scene.style.glyph(code), Label("mark", signs.MARKS[code], x, y), rng.uniform(0.75, 1.1))
    elif paper.take(x + 3, y - 0.5, 3.5, 0.6):
        scene.write(rng.choice(WORDS), x, y, rng.uniform(1.7, 2.8), font)


def on_staff(scene: Scene, x: float, middle: float) -> None:
    """Meters and changes of clef are too rare in real music to be learned from it alone."""
    rng, codes = scene.style.rng, {kind: code for code, kind in signs.METERS.items()}
    choice = rng.random()
    if choice < 0.12:
        kind = rng.choice(FAMILIES["meter"][-2:])
        scene.sign(scene.style.glyph(codes[kind]), Label("meter", kind, x, middle))
    elif choice < 0.5:
        beats = rng.choice(["1", "2", "2", "3", "3", "4", "5", "6", "6", "7", "9", "12", "10"])
        for number, y in (
            (beats, middle - 1),
            (rng.choice(["1", "2", "2", "4", "4", "4", "8", "8", "8", "16"]), middle + 1),
        ):
            for index, digit in enumerate(number):
                at = x + 1.45 * (index - (len(number) - 1) / 2)
                scene.sign(scene.style.glyph(codes[digit]), Label("meter", digit, at, y))
    elif choice < 0.7:
        code, y = rng.choice([(0xE050, middle + 1), (0xE062, middle - 1)])
        signs.clef(scene, code, x, y, rng.uniform(0.6, 0.95))
    elif choice < 0.72:
        scene.sign(scene.style.glyph(0xE500), Label("mark", "bar-repeat", x, middle))
    elif choice < (0.95 if scene.style.modern else 0.76):
        rare_signs.unpitched_clef(scene, x, middle)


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
        if rng.random() < (0.4 if style.modern else 0.1):
            suffix = "ma" if suffix else ""
            five = [part + (0.48, 0) for part in outlines.letter(style.italic, "5")[0]]
            fifteen = rng.choice([style.glyph(0xE514), outlines.letter(style.italic, "1")[0] + five])
            label = Label("digit", "two-octaves", at - 0.4, top)
            scene.sign(outlines.with_height(fifteen, rng.uniform(1.1, 1.7)), label)
        else:
            eight = rng.choice([style.glyph(0xE510), outlines.letter(style.italic, "8")[0], style.digit(8, False)])
            scene.sign(outlines.with_height(eight, rng.uniform(1.1, 1.8)), Label("digit", "octave", at, top))
        scene.write(suffix, at + 0.65, top + rng.uniform(-0.1, 0.6), 1.7, style.italic)
    dash, gap = rng.choice(
        [(0.17, 0.3), (0.2, 0.5), (0.45, 0.35), (0.6, 0.6), (0.9, 0.5), (0.3, 0.3), (0.3, 0.0), (0.5, 0.15)]
    )
    width = rng.uniform(0.1, 0.2)
    for index, x in enumerate(np.arange(left, right, dash + gap)):
        wave = 0.0 if gap else 0.13 * (-1) ** index
        scene.line((x, y - wave), (x + dash, y + wave), width)
    if rng.random() < 0.7:
        scene.line((right, y), (right, y + hook * rng.uniform(0.6, 1.2)), 0.1, faint=True)
    scene.masks.append(("octave-line", np.array([(left, y), (right, y)]), False))


def pencil(scene: Scene, x: float, y: float) -> None:
    rng = scene.style.rng
    heading, turn, width = rng.uniform(0, 6.3), rng.gauss(0, 0.2), rng.uniform(0.04, 0.14)
    for _ in range(rng.randint(3, 20)):
        heading += turn + rng.gauss(0, 0.1)
        end = (x + 0.6 * np.cos(heading), y + 0.6 * np.sin(heading))
        scene.line((x, y), end, width, faint=True)
        x, y = end

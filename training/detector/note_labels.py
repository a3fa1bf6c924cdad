"""Labels a scanned bar's heads, stem tips and accidentals as far as its encoding confirms or corrects them."""

from __future__ import annotations

from fractions import Fraction

import numpy as np
from bars import Note
from case_file import Case, Hypothesis
from crops import Image
from pairing import PairedBar, ReadNote, alteration, degree, length
from scanned_strip import SCAN_SCALE
from sheet import FAIR_CHANCE, SURPRISE, Sheet, fair, fair_flag
from vocabulary import FAMILIES, MOST_LEDGERS, UNKNOWN, Label

ALTERATIONS = {"sharp": 1, "flat": -1, "natural": 0, "double-sharp": 2, "double-flat": -2}
NOTE_FAMILIES = ("head", "tip-up", "tip-down", "accidental")
DENIABLE = 3.0  # a surer note or accidental that the truth lacks is taken for a difference between editions
QUARTER = 2  # halvings of a whole note


def placed(step: int) -> dict[str, int]:
    ledgers = min(max(0, abs(step) // 2 - 2), MOST_LEDGERS)
    return {"on-line": 1 - step % 2, "ledgers": MOST_LEDGERS + (ledgers if step > 0 else -ledgers)}


def outer_edge(ink: Image, tip: Hypothesis, beams: int, side: int) -> float:
    """The detector may take an inner beam for a stem's end. The beams run on to `side`, 1 for the right."""
    outwards = -1 if tip["up"] else 1
    distances = np.arange(round((0.85 * beams - 0.3) * SCAN_SCALE))
    rows = np.clip(int(tip.y * SCAN_SCALE) + outwards * distances, 0, len(ink) - 1)
    columns = np.clip(int(tip.x * SCAN_SCALE) + side * np.arange(-3, SCAN_SCALE // 2), 0, ink.shape[1] - 1)
    inked = ink[np.ix_(rows, columns)] > 128
    gap = np.ones(round(0.35 * SCAN_SCALE))  # some engravers' stems do not cross the white between beams
    along_stem = np.logical_and.accumulate(np.convolve(inked[:, :7].any(1), gap, "same") > 0)
    thickness = round(0.3 * SCAN_SCALE)  # more than a staff line has
    starts = np.flatnonzero(np.convolve(along_stem & inked[:, 3:].all(1), np.ones(thickness), "valid") == thickness)
    beyond = (starts[-1] + thickness) / SCAN_SCALE if len(starts) else 0
    return float(tip.y + outwards * (beyond - 0.1) if beyond > 0.55 else tip.y)


class BarNotes:
    def __init__(self, case: Case, sheet: Sheet, bar: PairedBar) -> None:
        self.case, self.sheet, self.bar = case, sheet, bar
        self.missing = set(bar.missing)
        self.steps = {read: step for read in bar.notes if (step := self._step(read)) is not None}

    def label(self) -> None:
        for note in sorted(self.bar.missing):
            self._revive(note)
        values = {chord: self._value(chord) for chord in dict.fromkeys(read.chord for read in self.bar.notes)}
        for head in dict.fromkeys(read.head for read in self.bar.notes):
            uses = [read for read in self.bar.notes if read.head is head]
            if any(read in self.steps for read in uses):
                self._head(uses, [values[read.chord] for read in uses])
            elif not self.missing and all(not read.truth for read in uses) and head.belief < DENIABLE:
                self.sheet.nothing("head", head)
            else:
                self.sheet.unsure("head", head.x, head.y)
                self._unsure_accidental(head)
        for chord, value in values.items():
            self._tip(chord, value)
        if not self.missing:
            self.sheet.complete(NOTE_FAMILIES, self.bar.bar["left"], self.bar.bar["right"])

    def _step(self, read: ReadNote) -> int | None:
        """The accepted position if the truth agrees with it, else the rival that it agrees with."""
        accepted = self.case.winner("head-position", read.head)
        if not accepted or not read.truth:
            return None
        step = accepted["step"] + degree(read.truth) - degree(read.note)
        rivals = self.case.rivals("head-position", read.head)
        return step if any((rival["staff"], rival["step"]) == (accepted["staff"], step) for rival in rivals) else None

    def _revive(self, note: Note) -> None:
        """Looks for a weak head at the missing note's height, in line with a confirmed note of the same onset."""
        for read, step in self.steps.items():
            position = self.case.winner("head-position", read.head)
            if not position or not read.truth or read.truth.onset != note.onset:
                continue
            wanted = step + degree(note) - degree(read.truth)
            y = self.sheet.strip["staves"][position["staff"]]["middle"] - wanted / 2
            for head in self.case.posted("head", read.head.frame):
                near = abs(head.x - read.head.x) < 1.6 and abs(head.y - y) < 0.25
                if near and abs(wanted) < 12 and all(other.head is not head for other in self.bar.notes):
                    self.sheet.add(Label("head", None, head.x, head.y, placed(wanted)), surprising=True)
                    self._unsure_accidental(head)
                    return

    def _value(self, chord: Hypothesis) -> Hypothesis | None:
        members = [read for read in self.bar.notes if read.chord is chord and read in self.steps]
        durations = {read.truth.duration for read in members if read.truth}
        rivals = self.case.rivals("value", chord)
        if len(durations) != 1 or not rivals:
            return None
        wanted, scales = durations.pop(), (1, Fraction(2, 3), members[0].tuplet)
        best = max(rival.belief for rival in rivals)
        # With notes missing, a duration may be that of a voice that was overlooked, or of a written-out tremolo.
        for rival in rivals[:1] if self.missing else rivals:
            fits = wanted == 0 if rival["grace"] else any(length(rival["value"]) * by == wanted for by in scales)
            if fits and (rival.accepted or rival.belief - best > FAIR_CHANCE):
                return rival
        return None

    def _head(self, uses: list[ReadNote], values: list[Hypothesis | None]) -> None:
        read = next(read for read in uses if read in self.steps)
        head, truth, kind = read.head, read.truth or read.note, UNKNOWN
        attributes = placed(self.steps[read])
        for name, stem in (("up", 1), ("down", -1)):
            # An encoding does not show a second stem of the same value.
            has_stem = any(use.chord["stem"] == stem for use in uses)
            attributes[f"stem-{name}"] = fair_flag(head[f"stem_{name}_odds"], has_stem, 4 if has_stem else 0)
        starts_tie = (truth.onset, f"tie:{truth.pitch}") in self.bar.truth.marks
        for end, tied in (("start", starts_tie), ("stop", truth in self.bar.tied_to)):
            attributes[f"tie-{end}"] = fair_flag(head[f"tie_{end}_odds"], tied, 5 if tied else 2.5)
        attributes["accidental"] = self._accidental(read, truth)
        known = [value for value in values if value]
        if len(known) == len(values) and not any(note.pitch == truth.pitch for note in self.missing):
            longest = min(value["value"]["halvings"] for value in known)
            kind = fair(head["shape_scores"], QUARTER - min(max(longest, 0), QUARTER))
            attributes["dots"] = fair(head["dot_scores"], max(value["value"]["dots"] for value in known))
            attributes["small"] = fair_flag(head["small_odds"], all(v["small"] or v["grace"] for v in known), 4)
        chosen = (("shape_scores", kind), ("dot_scores", attributes.get("dots", UNKNOWN)))
        surprising = any(choice != UNKNOWN and head[scores][choice] < SURPRISE for scores, choice in chosen)
        surprising |= head["ledger_scores"][attributes["ledgers"]] < SURPRISE or truth.pitch != read.note.pitch
        surprising |= (head["on_line_odds"] > 0) != attributes["on-line"]
        shape = None if kind == UNKNOWN else FAMILIES["head"][kind]
        self.sheet.add(Label("head", shape, head.x, head.y, attributes), head, surprising)

    def _accidental(self, read: ReadNote, truth: Note) -> int:
        """Labels the head's accidental sign too."""
        head, rivals = read.head, self.case.rivals("note-accidental", read.head)
        printed = self.case.winner("note-accidental", head)
        fitting = next((rival for rival in rivals if ALTERATIONS.get(rival["accidental"]) == alteration(truth)), None)
        agrees = alteration(truth) == alteration(read.note)
        if agrees and not printed and (not fitting or fitting.belief < -2):
            return fair(head["accidental_scores"], 0)
        # A cautionary accidental changes no pitch, so agreement confirms only a clear one.
        if fitting and (not agrees or (fitting is printed and fitting.belief > 1)):
            kind = fitting["accidental"]
            if sign := self.case.by_id.get(fitting["sign"]):
                self.sheet.add(Label("accidental", kind, sign.x, sign.y, {"in-key": 0}), sign, not fitting.accepted)
            else:
                self._unsure_accidental(head)
            return 1 + FAMILIES["accidental"].index(kind)
        self._unsure_accidental(head)
        return 0 if not agrees and printed and printed.belief < DENIABLE and self._in_key(truth) else UNKNOWN

    def _in_key(self, note: Note) -> bool:
        keys = [key for key in self.case.accepted("bar-key", self.bar.bar.frame) if self.bar.holds(key.x)]
        fifths = "FCGDAEB".index(note.pitch[0]) + 7 * alteration(note)
        return any(0 <= fifths - key["key"]["fifths"] < 7 for key in keys)

    def _unsure_accidental(self, head: Hypothesis) -> None:
        for distance in (1.4, 2.8, 4.2):
            self.sheet.unsure("accidental", head.x - distance, head.y)

    def _tip(self, chord: Hypothesis, value: Hypothesis | None) -> None:
        tip = self.case.by_id.get(chord["tip"])
        family = "tip-up" if chord["stem"] > 0 else "tip-down"
        if not tip:
            if not value or value["value"]["halvings"] > 0:
                self.sheet.unsure("tip-up", chord.x, chord.y - 3.5, 3)
                self.sheet.unsure("tip-down", chord.x, chord.y + 3.5, 3)
            return
        shares_head = any(read.chord is not chord and read.head.id in chord["heads"] for read in self.bar.notes)
        if not value or tip.author != "detector" or (shares_head and tip.belief < 1):
            self.sheet.unsure(family, tip.x, tip.y, 0.8 if tip.author == "detector" else 1.6)
            return
        beams = UNKNOWN if value["grace"] else fair(tip["beam_scores"], max(0, value["value"]["halvings"] - QUARTER))
        groups = (group["chords"] for group in self.case.accepted("beam-group", chord.frame))
        group = next((chords for chords in groups if chord.id in chords and beams != 0), [chord.id])
        attributes = {
            "beams": beams,
            "beam-left": fair_flag(tip["beam_left_odds"], chord.id != group[0], 1.5),
            "beam-right": fair_flag(tip["beam_right_odds"], chord.id != group[-1], 1.5),
            "small": fair_flag(tip["small_odds"], value["small"] or value["grace"], 4),
            "slash": UNKNOWN if value["grace"] else 0,
        }
        surprising = beams != UNKNOWN and tip["beam_scores"][beams] < SURPRISE
        y = tip.y
        if beams > 1 and len(group) > 1:
            y = outer_edge(self.sheet.ink, tip, beams, -1 if chord.id == group[-1] else 1)
        self.sheet.add(Label(family, "tip", tip.x, y, attributes), tip, surprising or y != tip.y)


def label_notes(case: Case, sheet: Sheet, bars: list[PairedBar]) -> None:
    for bar in bars:
        BarNotes(case, sheet, bar).label()
    sheet.rest_of("head", case.posted("head", sheet.strip.id), DENIABLE)
    for family, up in (("tip-up", True), ("tip-down", False)):
        sheet.rest_of(family, [tip for tip in case.posted("stem-tip", sheet.strip.id) if tip["up"] == up], DENIABLE)

"""Labels a scanned bar's heads, stem tips and accidentals as far as its encoding confirms or corrects them."""

from __future__ import annotations

import ink_probes
import numpy as np
from bars import Note
from case_file import Case, Hypothesis
from missed_notes import MissedNotes, label_bare_stem
from pairing import PairedBar, ReadNote, alteration, degree
from sheet import FAIR_CHANCE, SURPRISE, Sheet, fair, fair_flag, placed
from vocabulary import FAMILIES, UNKNOWN, Label
from written_values import Value, written

ALTERATIONS = {"sharp": 1, "flat": -1, "natural": 0, "double-sharp": 2, "double-flat": -2}
TIPS = ("tip-up", "tip-down")
DENIABLE = 3.0  # a surer note or accidental that the truth lacks is taken for a difference between editions
DOT_REACH = (0.8, 5.0)  # staff spaces to the right of its head
CLEARLY_SMALL = 2.5
INSIDE_THE_BEAMS = (0.4, 2.6)  # staff spaces by which a tip falls short of its group's outer beam


class BarNotes:
    def __init__(self, case: Case, sheet: Sheet, bar: PairedBar) -> None:
        self.case, self.sheet, self.bar = case, sheet, bar
        self.steps = {read: step for read in bar.notes if (step := self._step(read)) is not None}
        self.values = {read: self._value(read, read.truth) for read in self.steps if read.truth}
        sounding = {(read.truth.onset, read.truth.pitch) for read in self.steps if read.truth}
        self.lost = {note for note in bar.missing if (note.onset, note.pitch) not in sounding}

    def label(self) -> None:
        for head in dict.fromkeys(read.head for read in self.bar.notes):
            uses = [read for read in self.bar.notes if read.head is head]
            if any(read in self.steps for read in uses):
                self._head(uses)
            elif not self.lost and all(not read.truth for read in uses) and head.belief < DENIABLE:
                self.sheet.nothing("head", head)
            else:
                self.sheet.unsure("head", head.x, head.y)
                self.sheet.unsure_accidental(head.x, head.y)
        for chord in dict.fromkeys(read.chord for read in self.bar.notes):
            self._tip(chord)
        missed = MissedNotes(self.case, self.sheet, self.bar, self.steps)
        for note in sorted(self.lost):
            missed.label(note)
        complete = (*(() if self.lost else ("head", "accidental")), *(() if self.bar.missing else TIPS))
        self.sheet.complete(complete, self.bar.bar["left"], self.bar.bar["right"])

    def _step(self, read: ReadNote) -> int | None:
        """The accepted position if the truth agrees with it, else the rival that it agrees with."""
        accepted = self.case.winner("head-position", read.head)
        if not accepted or not read.truth:
            return None
        step = accepted["step"] + degree(read.truth) - degree(read.note)
        rivals = self.case.rivals("head-position", read.head)
        return step if any((rival["staff"], rival["step"]) == (accepted["staff"], step) for rival in rivals) else None

    def _value(self, read: ReadNote, truth: Note) -> Value | None:
        tip = self.case.by_id.get(read.chord["tip"])
        return written(truth.duration, read.tuplet, read.head, tip) if truth.duration else None

    def _least_chance(self, reads: list[ReadNote]) -> float:
        """How unlikely the detector may have found a class that becomes a label.

        If notes of the same pitch are missing, a duration may be that of another voice, or of a written-out tremolo.
        """
        pitches = {read.truth.pitch for read in reads if read.truth}
        in_doubt = self.bar.self_labelled or any(note.pitch in pitches for note in self.bar.missing)
        return SURPRISE if in_doubt else FAIR_CHANCE

    def _head(self, uses: list[ReadNote]) -> None:
        read = next(read for read in uses if read in self.steps)
        head, truth, kind = read.head, read.truth or read.note, UNKNOWN
        attributes = placed(self.steps[read])
        for name, stem in (("up", 1), ("down", -1)):
            # An encoding does not show a second stem of the same value.
            has_stem = any(use.chord["stem"] == stem for use in uses)
            attributes[f"stem-{name}"] = fair_flag(head[f"stem_{name}_odds"], has_stem, 4 if has_stem else 0)
        starts_tie = (truth.onset, f"tie:{truth.pitch}") in self.bar.truth.marks
        for end, tied in (("start", starts_tie), ("stop", truth in self.bar.tied_to)):
            limit = -2 if not self.bar.ties_known else 5 if tied else 2.5
            attributes[f"tie-{end}"] = fair_flag(head[f"tie_{end}_odds"], tied, limit)
        attributes["accidental"] = self._accidental(read, truth)
        attributes["small"] = self._small(head, uses)
        voices = [note for note in self.bar.missing if (note.onset, note.pitch) == (truth.onset, truth.pitch)]
        values = [self.values.get(use) for use in uses] + [self._value(read, note) for note in voices]
        if known := [value for value in values if value]:
            least = self._least_chance(uses) if all(values) else SURPRISE
            # Voices that share a head show the longest one's shape.
            kind = fair(head["shape_scores"], min(known).shape, least)
            attributes["dots"] = self._dots(head, max(value.dots for value in known), least)
            attributes["form"] = UNKNOWN if kind == UNKNOWN or (kind == 2 and least == SURPRISE) else min(known).form
        chosen = (("shape_scores", kind), ("dot_scores", attributes.get("dots", UNKNOWN)))
        wrong = [scores for scores, choice in chosen if choice != UNKNOWN and head[scores][choice] < SURPRISE]
        self.sheet.counts.update(f"{scores} wrong" for scores in wrong)
        surprising = head["ledger_scores"][attributes["ledgers"]] < SURPRISE or truth.pitch != read.note.pitch
        surprising |= bool(wrong) or (head["on_line_odds"] > 0) != attributes["on-line"]
        shape = None if kind == UNKNOWN else FAMILIES["head"][kind]
        self.sheet.add(Label("head", shape, head.x, head.y, attributes), head, surprising)

    @staticmethod
    def _small(seen: Hypothesis, reads: list[ReadNote]) -> int:
        """An encoding tells grace notes, but not small notes that take time."""
        if all(read.truth and not read.truth.duration for read in reads):
            return fair_flag(seen["small_odds"], True, 4)
        return 1 if seen["small_odds"] > CLEARLY_SMALL else 0 if seen["small_odds"] < 0 else UNKNOWN

    def _dots(self, head: Hypothesis, dots: int, least: float) -> int:
        """However sure the detector was that a head has none, a dot to its right that the truth asks for is its own."""
        if not dots:
            return fair(head["dot_scores"], 0, least)
        near, far = DOT_REACH
        posted = self.case.posted("dot", head.frame)
        beside = [dot for dot in posted if near < dot.x - head.x < far and -0.95 < dot.y - head.y < 0.75]
        if not beside or least == SURPRISE:
            return fair(head["dot_scores"], dots, max(least, -2.5))
        self.sheet.add(Label("dot", "augmentation", beside[0].x, beside[0].y), beside[0])
        return 1 if dots == 1 else fair(head["dot_scores"], dots)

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
                self.sheet.unsure_accidental(head.x, head.y)
            return 1 + FAMILIES["accidental"].index(kind)
        self.sheet.unsure_accidental(head.x, head.y)
        return 0 if not agrees and printed and printed.belief < DENIABLE and self._in_key(truth) else UNKNOWN

    def _in_key(self, note: Note) -> bool:
        keys = [key for key in self.case.accepted("bar-key", self.bar.bar.frame) if self.bar.holds(key.x)]
        fifths = "FCGDAEB".index(note.pitch[0]) + 7 * alteration(note)
        return any(0 <= fifths - key["key"]["fifths"] < 7 for key in keys)

    def _tip(self, chord: Hypothesis) -> None:
        tip = self.case.by_id.get(chord["tip"])
        members = [read for read in self.steps if read.chord is chord]
        values = [self.values[read] for read in members]
        known = [value for value in values if value]
        if not tip:
            if not known or max(known).halvings > 0:
                self.sheet.unsure("tip-up", chord.x, chord.y - 3.5, 3)
                self.sheet.unsure("tip-down", chord.x, chord.y + 3.5, 3)
            if known and len(chord["heads"]) == 1:
                label_bare_stem(self.sheet, members[0].head.x, members[0].head.y, known[0])
            return
        family, detected = "tip-up" if chord["stem"] > 0 else "tip-down", tip.author == "detector"
        shares_head = any(read.chord is not chord and read.head.id in chord["heads"] for read in self.bar.notes)
        # Heads of different values may share a stem. Its beams are the shortest one's.
        least = self._least_chance(members) if len({value.beams for value in known}) == 1 else SURPRISE
        beams = fair(tip["beam_scores"], max(known).beams, least) if known else UNKNOWN
        groups = (group["chords"] for group in self.case.accepted("beam-group", chord.frame))
        group = next((chords for chords in groups if chord.id in chords and beams != 0), [chord.id])
        on_the_beam = self._on_the_beam(chord, tip, group)
        doubtful = tip.belief < 1 and (shares_head or (known and beams == UNKNOWN))
        if not members or doubtful or not (detected or on_the_beam):
            self.sheet.unsure(family, tip.x, tip.y, 0.8 if detected else 1.6)
            return
        attributes = {
            "beams": beams,
            "beam-left": fair_flag(tip["beam_left_odds"], chord.id != group[0], 1.5),
            "beam-right": fair_flag(tip["beam_right_odds"], chord.id != group[-1], 1.5),
            "small": self._small(tip, members),
            "slash": 0 if known else UNKNOWN,
        }
        wrong = beams != UNKNOWN and tip["beam_scores"][beams] < SURPRISE
        y = on_the_beam or tip.y
        if beams > 1 and len(group) > 1 and y == tip.y:
            side = -1 if chord.id == group[-1] else 1
            y = ink_probes.outer_edge(self.sheet.ink, tip, beams, side, self.sheet.line_thickness)
        self.sheet.counts.update({"beam_scores wrong": wrong, "tip moved": y != tip.y})
        self.sheet.add(Label(family, "tip", tip.x, y, attributes), tip, wrong or not detected)

    def _on_the_beam(self, chord: Hypothesis, tip: Hypothesis, group: list[int]) -> float | None:
        """For an inner stem of a group, the y at which it meets the line between the two outer tips."""
        chords = [self.case.by_id[number] for number in group]
        first, last = (self.case.by_id.get(end["tip"]) for end in (chords[0], chords[-1]))
        if not first or not last or not first.x < tip.x < last.x or any(c["stem"] != chord["stem"] for c in chords):
            return None
        y = float(np.interp(tip.x, (first.x, last.x), (first.y, last.y)))
        short, (least, most) = (tip.y - y) * chord["stem"], INSIDE_THE_BEAMS
        beam = np.array([(tip.x + dx, y + 0.2 * chord["stem"]) for dx in (-0.4, 0, 0.4)])
        if abs(short) <= least:
            return tip.y
        return y if least < short < most and ink_probes.inked(self.sheet.ink, beam) == 1 else None


def label_notes(case: Case, sheet: Sheet, bars: list[PairedBar]) -> None:
    for bar in bars:
        BarNotes(case, sheet, bar).label()
    # With no encoding, nothing says that a weak note which the reading left out is not there.
    sure = -np.inf if any(bar.self_labelled for bar in bars) else DENIABLE
    sheet.rest_of("head", case.posted("head", sheet.strip.id), sure)
    for family, up in zip(TIPS, (True, False), strict=True):
        sheet.rest_of(family, [tip for tip in case.posted("stem-tip", sheet.strip.id) if tip["up"] == up], sure)

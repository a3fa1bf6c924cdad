"""Pairs the notes that a case accepted with those of an encoding, bar by bar."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from bars import Bar, Note, read_truth, spell
from case_file import Case, Hypothesis
from score import align, joined  # type: ignore[attr-defined]  # the benchmark's, which mypy takes for training/score

LETTERS = "CDEFGAB"
LEAST_AGREEMENT = 0.7  # the share of a bar's notes that must find a partner for any to be believed
SIGNS_OF_A_LOST_NOTE = ("head-without-stem", "stem-without-head")
SPARE_BARS = 12  # of the encoding, beyond as many as were read


def fraction(duration: dict[str, int]) -> Fraction:
    return Fraction(duration["num"], duration["den"])


def length(value: dict[str, int]) -> Fraction:
    return Fraction(4) / Fraction(2) ** value["halvings"] * (2 - Fraction(1, 2 ** value["dots"]))


def degree(note: Note) -> int:
    """Its height in staff steps."""
    return 7 * int(note.pitch[1:].lstrip("#b")) + LETTERS.index(note.pitch[0])


def alteration(note: Note) -> int:
    return note.pitch.count("#") - note.pitch.count("b")


@dataclass(eq=False)
class ReadNote:
    head: Hypothesis
    chord: Hypothesis
    note: Note
    tuplet: Fraction
    truth: Note | None = None


@dataclass
class PairedBar:
    bar: Hypothesis
    reading: Hypothesis | None
    notes: list[ReadNote]
    truth: Bar = field(default_factory=Bar)
    missing: set[Note] = field(default_factory=set)  # in the truth, with no partner
    tied_to: set[Note] = field(default_factory=set)
    trusted: bool = False
    self_labelled: bool = False  # its "truth" is its own reading
    ties_known: bool = False
    opens_a_section: bool = False

    @property
    def exact(self) -> bool:
        return self.trusted and {read.note for read in self.notes} == self.truth.notes

    def holds(self, x: float) -> bool:
        return bool(self.bar["left"] <= x < self.bar["right"])

    def pair_with(self, truth: Bar) -> None:
        self.truth = truth
        for read in self.notes:
            read.truth = read.note if read.note in truth.notes else None
        self.missing = truth.notes - {read.note for read in self.notes}
        self._pair_by(lambda note: note.pitch)
        self._pair_by(lambda note: (note.onset, note.pitch))
        self._pair_by(lambda note: (note.onset, degree(note)))
        agreed = sum(read.truth is not None for read in self.notes)
        self.trusted = agreed >= LEAST_AGREEMENT * max(len(self.notes), len(truth.notes), 1)
        self._pair_by(lambda note: (note.onset, note.duration))

    def _pair_by(self, key: Callable[[Note], Hashable]) -> None:
        """In order of time, wherever both sides have equally many notes left with the same key."""
        for shared in {key(note) for note in self.missing}:
            wanted = sorted((note for note in self.missing if key(note) == shared), key=in_time)
            found = [read for read in self.notes if read.truth is None and key(read.note) == shared]
            if len(found) == len(wanted):
                for read, note in zip(sorted(found, key=lambda read: in_time(read.note)), wanted, strict=True):
                    read.truth = note
                    self.missing.remove(note)


def in_time(note: Note) -> tuple[Fraction, Fraction, int]:
    return note.onset, note.duration, degree(note)


def read_bar(case: Case, bar: Hypothesis) -> PairedBar:
    reading = next((found for found in case.accepted("reading", bar.frame) if abs(found.x - bar.x) < 0.1), None)
    notes = []
    for event in reading["events"] if reading else []:
        chord = case.by_id[event["symbol"]]
        tuplet = Fraction(event["tuplet"]["normal"], event["tuplet"]["actual"])
        duration = Fraction(0) if event["grace"] else length(event["value"]) * tuplet
        for head in (case.by_id[number] for number in chord.fields.get("heads", [])):
            if sounds := case.winner("pitch", head):
                pitch = sounds["pitch"]
                name = spell(LETTERS[pitch["letter"]], pitch["alter"], pitch["octave"])
                notes.append(ReadNote(head, chord, Note(fraction(event["onset"]), duration, name), tuplet))
    meters = (meter for meter in case.accepted("bar-meter", bar.frame) if abs(meter.x - bar.x) < 0.1)
    return PairedBar(bar, reading, notes, opens_a_section=any(meter["printed"] for meter in meters))


def tie_ends(truth: list[Bar]) -> list[set[Note]]:
    """For each bar, the notes that a tie reaches."""
    start, reached, ends = Fraction(0), set(), []
    for bar in truth:
        tied = (note for note in bar.notes if (note.onset, f"tie:{note.pitch}") in bar.marks)
        reached |= {(start + note.onset + note.duration, note.pitch) for note in tied}
        ends.append({note for note in bar.notes if (start + note.onset, note.pitch) in reached})
        start += bar.length
    return ends


def paired_bars(case: Case, truth_table: Path) -> list[PairedBar]:
    """The case may hold only the opening pages of the piece."""
    bars = [read_bar(case, bar) for strip in case.strips for bar in case.accepted("bar", strip.id)]
    truth = read_truth(truth_table)[: len(bars) + SPARE_BARS]
    read = [
        Bar(fraction(bar.reading["length"]) if bar.reading else Fraction(0), {read.note for read in bar.notes})
        for bar in bars
    ]
    ends = tie_ends(truth)
    for ours, theirs in align(truth, read):
        if not ours or not theirs:
            continue
        whole = joined(truth, ours)
        parts = [whole] if len(theirs) == 1 else halves(whole, bars[theirs[0]])
        for index, part in zip(theirs, parts, strict=True):
            bars[index].pair_with(part)
            bars[index].tied_to = ends[ours[0]]
            bars[index].ties_known = len(ours) == len(theirs)
    return bars


def halves(truth: Bar, first: PairedBar) -> list[Bar]:
    """A bar that goes on in the next system, cut where the pitches of its first part agree best."""
    read = Counter(read.note.pitch for read in first.notes)

    def difference(cut: Fraction) -> int:
        before = Counter(note.pitch for note in truth.notes if note.onset < cut)
        return (before - read).total() + (read - before).total()

    cut = min(sorted({truth.length, *(note.onset for note in truth.notes)}), key=difference)
    later = {note._replace(onset=note.onset - cut) for note in truth.notes if note.onset >= cut}
    return [
        Bar(cut, {note for note in truth.notes if note.onset < cut}, {m for m in truth.marks if m[0] < cut}),
        Bar(truth.length - cut, later, {(onset - cut, mark) for onset, mark in truth.marks if onset >= cut}),
    ]


def self_paired_bars(case: Case) -> list[PairedBar]:
    """Where there is no encoding, a bar stands for itself if it adds up and no head or stem is left over."""
    bars = [read_bar(case, bar) for strip in case.strips for bar in case.accepted("bar", strip.id)]
    for bar in bars:
        left_over = (found for kind in SIGNS_OF_A_LOST_NOTE for found in case.accepted(kind, bar.bar.frame))
        if bar.reading and bar.reading["fits"] and not any(bar.holds(found.x) for found in left_over):
            bar.pair_with(Bar(fraction(bar.reading["length"]), {read.note for read in bar.notes}))
            bar.self_labelled = True
    return bars

"""Pairs the notes that a case accepted with those of an encoding, bar by bar."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from bars import Bar, Note, read_truth, spell
from case_file import Case, Hypothesis
from score import align  # type: ignore[attr-defined]  # the benchmark's, which mypy takes for training/score

LETTERS = "CDEFGAB"
LEAST_AGREEMENT = 0.7  # the share of a bar's notes that must find a partner for any to be believed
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
    return PairedBar(bar, reading, notes)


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
        if len(ours) == len(theirs) == 1:
            bars[theirs[0]].pair_with(truth[ours[0]])
            bars[theirs[0]].tied_to = ends[ours[0]]
    return bars

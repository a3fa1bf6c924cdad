"""The bars of a case as list_bars prints them, paired with the truth. The benchmark must be on PYTHONPATH."""

from __future__ import annotations

import json
import subprocess
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from bars import Bar, Note, read_truth, spell
from score import align, joined  # type: ignore[attr-defined]  # the benchmark's, which mypy takes for training/score

Listed = dict[str, Any]
SPARE_BARS = 12  # of the encoding, beyond as many as were read
LETTERS = "CDEFGAB"


class Event(NamedTuple):
    symbol: int
    onset: Fraction
    duration: Fraction
    halvings: int
    dots: int
    whole_bar: bool


def events_of(rows: list[list[int]]) -> list[Event]:
    return [Event(row[0], Fraction(*row[1:3]), Fraction(*row[3:5]), row[5], row[6], bool(row[7])) for row in rows]


def notes_of(bar: Listed, rows: list[list[int]]) -> set[Note]:
    return {
        Note(event.onset, event.duration, spell(LETTERS[letter], alter, octave))
        for event in events_of(rows)
        for letter, alter, octave in bar["pitches"][event.symbol]
    }


def listed_bars(program: Path, case: Path, arguments: Sequence[str] = ()) -> list[Listed]:
    printed = subprocess.run([program, case, *arguments], check=True, stdout=subprocess.PIPE).stdout
    return [json.loads(line) | {"index": index} for index, line in enumerate(printed.splitlines())]


def with_truth(bars: list[Listed], table: Path, whole_piece: bool) -> list[tuple[Listed, Bar]]:
    """Leaves out the bars that the truth lacks or joins."""
    read = [Bar(Fraction(*bar["length"]), notes_of(bar, bar["accepted"])) for bar in bars]
    truth = read_truth(table)[: None if whole_piece else len(read) + SPARE_BARS]
    return [(bars[theirs[0]], joined(truth, ours)) for ours, theirs in align(truth, read) if ours and len(theirs) == 1]

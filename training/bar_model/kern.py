"""Reads the rhythm of a Humdrum file."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from bar_model.facts import length_of
from bar_model.written import Symbol, WrittenBar

PITCH = re.compile(r"([a-g]+|[A-G]+)([-#n]*)(X?)([<>]?)")
RECIPROCAL = re.compile(r"(\d+)(?:%(\d+))?(\.*)")
# In such a bar the print shows other values than the encoding has.
PRINTED_OTHERWISE = ("vis=", "@")


@dataclass
class Spine:
    staff: int | None  # None if it holds no notes
    voice: int
    time: Fraction = Fraction(0)
    beams: int = 0
    grace_beams: int = 0
    small: bool = False


def step_of(letters: str) -> int:
    octave = 3 + len(letters) if letters.islower() else 4 - len(letters)
    return 7 * octave + "cdefgab".index(letters[0].lower())


def read_token(token: str, spine: Spine) -> Symbol | None:
    """Moves the spine on. Gives nothing for what is not printed."""
    value, grace = RECIPROCAL.search(token), "q" in token
    if spine.staff is None or not (value or grace):
        return None
    share = Fraction(int(value[1]) or Fraction(1, 2), int(value[2] or 1)) if value else Fraction(8)
    halvings, dots = max(0, int(share).bit_length() - 1), len(value[3]) if value else 0
    duration = Fraction(0) if grace else length_of(0, dots) / share
    notes = [
        found for note in token.split(" ") if "r" not in note and "yy" not in note if (found := PITCH.search(note))
    ]
    moved = {">": -1, "<": 1, "": 0}[notes[0][4]] if notes else 0
    stem = 1 if "/" in token else -1 if "\\" in token else 0
    symbol = Symbol(
        spine.staff + moved, spine.voice, spine.time, duration, halvings, dots, [step_of(n[1]) for n in notes]
    )
    symbol.stem, symbol.small = stem, spine.small
    symbol.accidentals = sum("n" in note[2] or bool(note[3]) or note[2] == "#" for note in notes)
    symbol.beamed = bool(notes) and (spine.grace_beams if grace else spine.beams) > 0
    opened = token.count("L") - token.count("J")
    if grace:
        spine.grace_beams = max(0, spine.grace_beams + opened)
    else:
        spine.beams = max(0, spine.beams + opened)
    spine.time += duration
    return symbol if notes or "yy" not in token else None


def rearranged(spines: list[Spine], tokens: list[str], voices: Iterator[int]) -> list[Spine]:
    result = []
    for index, (spine, token) in enumerate(zip(spines, tokens, strict=True)):
        spine.small = token == "*cue" or (spine.small and token != "*Xcue")
        if token == "*^":
            result += [spine, replace(spine, voice=next(voices), beams=0)]
        elif token != "*-" and (token != "*v" or index == 0 or tokens[index - 1] != "*v"):
            result.append(spine)
    return result


def read_kern(path: Path) -> list[WrittenBar]:
    bars, bar, as_printed = [], WrittenBar(4, 4), True
    spines: list[Spine] = []
    voices = itertools.count()
    for line in path.read_text(encoding="utf-8", errors="replace").splitlines():
        tokens = line.split("\t")
        as_printed &= line.startswith("!!") or not any(sign in line for sign in PRINTED_OTHERWISE)
        if line.startswith("**"):
            staves = iter(reversed(range(tokens.count("**kern"))))
            spines = [Spine(next(staves) if token == "**kern" else None, next(voices)) for token in tokens]
        elif line.startswith("!") or len(tokens) != len(spines):
            continue
        elif line.startswith("*"):
            if meter := re.search(r"\*M(\d+)/(\d+)", line):
                bar.beats, bar.unit = int(meter[1]), int(meter[2])
            spines = rearranged(spines, tokens, voices)
        elif line.startswith("="):
            bars += [bar] if as_printed and bar.symbols else []
            bar, as_printed = WrittenBar(bar.beats, bar.unit), True
            spines = [Spine(spine.staff, spine.voice, small=spine.small) for spine in spines]
        else:
            bar.symbols += filter(None, map(read_token, tokens, spines))
    return bars

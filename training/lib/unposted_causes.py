"""Why no reading on the board has a bar's true notes."""

from collections import defaultdict
from fractions import Fraction

from lib.causes import step
from lib.outputs import Note, Pair
from lib.readings import Reading

TRIPLET = Fraction(2, 3)
LOST = "posted, but lost"


def partners(wanted: frozenset[Note], found: frozenset[Note]) -> dict[Note, Note] | None:
    """The true note of each read one: the same place on the staff, in the same order. None if the heads differ."""
    sides: list[dict[int, list[Note]]] = [defaultdict(list), defaultdict(list)]
    for side, notes in zip(sides, (found, wanted), strict=True):
        for note in sorted(notes, key=lambda note: (note.onset, note.duration)):
            side[step(note) if note.pitch != "?" else -1].append(note)
    read, true = sides
    if any(len(read[place]) != len(true[place]) for place in {*read, *true}):
        return None
    return {ours: theirs for place in read for ours, theirs in zip(read[place], true[place], strict=True)}


def is_plain(length: Fraction) -> bool:
    return length.denominator & (length.denominator - 1) == 0


def rhythm_cause(reading: Reading, true: dict[Note, Note]) -> str:
    """The causes that no search could get round come first."""
    if any(len({true[note].duration for note in stem.notes}) > 1 for stem in reading.stems):
        return "heads of one stem differ in value"
    wrong = [(stem, true[stem.notes[0]].duration) for stem in reading.stems]
    wrong = [(stem, length) for stem, length in wrong if length != stem.notes[0].duration]
    if any(not is_plain(length) and not is_plain(length / TRIPLET) for _, length in wrong):
        return "a tuplet other than a triplet"
    if any(not length or not stem.notes[0].duration for stem, length in wrong):
        return "grace note or not"
    if any(not {length, length / TRIPLET} & stem.values for stem, length in wrong):
        return "a value that was never posted"
    if any(not is_plain(length) or not is_plain(stem.notes[0].duration) for stem, length in wrong):
        return "search: triplets"
    if wrong:
        return "search: values"
    return "search: onsets" if any(ours.onset != theirs.onset for ours, theirs in true.items()) else "pitch"


def cause_of(pair: Pair, readings: list[Reading], true_length: Fraction, usual_length: Fraction) -> str:
    """Of a wrong bar. `readings` are those of the read bar, if the pair has exactly one on each side."""
    if len(pair.true_bars) != 1 or len(pair.read_bars) != 1:
        return "bar lines"
    if not readings:
        return "no reading"
    best = max(readings, key=lambda reading: reading.standing)
    if best.notes == pair.wanted:
        return "changed on export"
    if any(reading.notes == pair.wanted for reading in readings):
        return LOST
    if true_length != best.meter and true_length == usual_length:
        return "meter"
    true = partners(pair.wanted, best.notes)
    return rhythm_cause(best, true) if true else "heads missed, invented or misplaced"

"""Why a note is wrong, as far as the notes themselves tell."""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction

from lib.outputs import Note, Pair

DOT_RATIOS = {Fraction(3, 2), Fraction(7, 4), Fraction(7, 6)}
CLEF_STEPS = 12  # between the treble and the bass clef
SHORTEST_RUN = 3


def step(note: Note) -> int:
    return 7 * int(note.pitch.lstrip("ABCDEFG").lstrip("#b")) + "CDEFGAB".index(note.pitch[0])


def duration_cause(wanted: Note, found: Note) -> str:
    if not wanted.duration or not found.duration:
        return "duration: grace or not"
    ratio = max(wanted.duration, found.duration) / min(wanted.duration, found.duration)
    if any(note.duration.denominator & (note.duration.denominator - 1) for note in (wanted, found)):
        return "duration: tuplet"
    return "duration: dot" if ratio in DOT_RATIOS else "duration: value"


def pitch_cause(wanted: Note, found: Note) -> str | None:
    distance = abs(step(wanted) - step(found))
    names = {0: "accidental", 1: "step", 2: "step", 7: "octave", 14: "octave", CLEF_STEPS: "clef"}
    return f"pitch: {names[distance]}" if distance in names else None


# A missing note and an extra one are one mistake if a rule fits them. The rules that assume least come first.
RULES: list[Callable[[Note, Note], str | None]] = [
    lambda w, f: duration_cause(w, f) if (w.onset, w.pitch) == (f.onset, f.pitch) else None,
    lambda w, f: "pitch: accidental" if (w.onset, w.duration, step(w)) == (f.onset, f.duration, step(f)) else None,
    lambda w, f: "onset only" if (w.duration, w.pitch) == (f.duration, f.pitch) else None,
    lambda w, f: duration_cause(w, f) if w.pitch == f.pitch else None,
    lambda w, f: pitch_cause(w, f) if (w.onset, w.duration) == (f.onset, f.duration) else None,
]


def causes_in(pair: Pair) -> Counter[str]:
    """Counts as note F1 does: one for each missing note and one for each extra."""
    missing, extra = sorted(pair.wanted - pair.found), sorted(pair.found - pair.wanted)
    if not pair.true_bars or not pair.read_bars:
        return +Counter({"bar invented": len(extra), "bar lost": len(missing)})
    if len(pair.true_bars) != len(pair.read_bars):
        return +Counter({"bar split" if len(pair.read_bars) > 1 else "bars joined": len(missing) + len(extra)})
    causes: Counter[str] = Counter()
    for rule in RULES:
        for wanted in list(missing):
            for found in sorted(extra, key=lambda note: abs(note.onset - wanted.onset)):
                if cause := rule(wanted, found):
                    causes[cause] += 2
                    missing.remove(wanted)
                    extra.remove(found)
                    break
    sounding = {(note.onset, note.pitch) for note in pair.wanted & pair.found}
    for side, notes in (("missing", missing), ("extra", extra)):
        for note in notes:
            kind = "second voice on a head" if (note.onset, note.pitch) in sounding else "note"
            causes[f"{side} {kind if note.duration else 'grace note'}"] += 1
    return causes


def causes_by_pair(pairs: list[Pair]) -> list[Counter[str]]:
    """Wrong accidentals in bar after bar are put down to the key."""
    found = [causes_in(pair) for pair in pairs]
    altered = ["pitch: accidental" in causes for causes in found]
    for index, causes in enumerate(found):
        starts = range(max(0, index - SHORTEST_RUN + 1), index + 1)
        if any(sum(altered[start : start + SHORTEST_RUN]) == SHORTEST_RUN for start in starts):
            causes["pitch: key"] = causes.pop("pitch: accidental")
    return found

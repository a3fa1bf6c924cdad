"""Make examples for the bar model from case files and their encodings. The labels are model-labelled.

An encoding says which notes a bar has but not which ink they are, so each head is matched to a note of its pitch.
"""

from __future__ import annotations

import argparse
import pickle
from collections import Counter, defaultdict
from fractions import Fraction
from pathlib import Path

import numpy as np
from bars import Note
from scipy.optimize import linear_sum_assignment

from bar_model import facts as f
from bar_model.listed_bars import LETTERS, Listed, events_of, listed_bars, notes_of, with_truth

LEAST_MATCHED = 0.8  # share of the heads, and of the notes
FURTHEST_MATCH = 14.0  # staff spaces between a head and the place of its note's onset
DENIABLE = 6.0  # a chord that stands higher and that the truth lacks is taken for a difference between editions
CLEAR_REST = 3.0
AGAINST_CLEAR_INK = -8.0
LONG_RUN = 7  # notes; from here on a run may be squeezed into any time
WRONG_BAR_WEIGHT = 2.5
VALUES = [(halvings, dots, f.length_of(halvings, dots)) for halvings in range(8) for dots in range(3)]


def degree(note: Note) -> int:
    return 7 * int(note.pitch[1:].lstrip("#b")) + LETTERS.index(note.pitch[0])


def ink_score(row: f.Table, halvings: int, dots: int) -> float:
    shape = row[f.SHAPE_SCORES[2 - min(halvings, 2)]]
    return float(shape + row[f.BEAM_SCORES[max(0, halvings - 2)]] + row[f.DOT_SCORES[dots]])


def written(row: f.Table, duration: Fraction, alike: int) -> tuple[float, int, int, int]:
    """How a duration that `alike` notes of a beam have is printed: its score, halvings, dots and stretching."""
    ways = []
    for halvings, dots, length in VALUES:
        ratio = duration / length
        if not (0.1 if alike >= LONG_RUN else 0.3) < ratio < 1.9:
            continue
        stretching = f.stretching_of(ratio)
        if stretching < 2:
            prior = -stretching
        elif stretching < f.SHORTER:
            prior = -2 if alike > 1 or row[f.NUMBER] in (2, 4) else -11
        elif f.is_plain(duration):
            prior = -7 if alike >= LONG_RUN and row[f.SMALL] > 0 else -20
        else:
            prior = -11 if duration.denominator % 3 == 0 and alike < LONG_RUN and alike != 5 else -5
        ways.append((ink_score(row, halvings, dots) + prior, halvings, dots, stretching))
    return max(ways, default=(-40.0, 7, 0, f.SHORTER))


def places_of_onsets(heads: dict[int, list[int]], notes: dict[int, list[Note]], facts: f.Table) -> f.Table:
    """Rows of time and x, from the pitches that the bar has as often as the truth does."""
    seen = defaultdict(list)
    for step, wanted in notes.items():
        found = sorted(
            {round(facts[symbol, f.X], 1) for symbol in heads.get(step, []) if facts[symbol, f.STANDING] > 0}
        )
        onsets = sorted({note.onset for note in wanted})
        if len(found) == len(onsets):
            for onset, x in zip(onsets, found, strict=True):
                seen[onset].append(x)
    return np.array([(float(onset), np.median(seen[onset])) for onset in sorted(seen)]).reshape(-1, 2)


def matches(bar: Listed, facts: f.Table, truth: set[Note]) -> dict[int, list[Note]]:
    heads, notes = defaultdict(list), defaultdict(list)
    for symbol, pitches in enumerate(bar["pitches"]):
        for letter, _, octave in pitches:
            heads[7 * octave + letter].append(symbol)
    for note in sorted(truth):
        notes[degree(note)].append(note)
    places = places_of_onsets(heads, notes, facts)
    if not len(places):
        return {}

    def cost(row: f.Table, note: Note) -> float:
        distance = abs(row[f.X] - np.interp(float(note.onset), *places.T))
        looks = (
            written(row, note.duration, LONG_RUN)[0] - max(0, row[f.SMALL]) / 2
            if note.duration
            else min(0, row[f.SMALL])
        )
        return 1e3 if distance > FURTHEST_MATCH else float(distance**1.5 - looks / 4 - min(row[f.STANDING], 4) / 2)

    matched = defaultdict(list)
    for step in notes.keys() & heads.keys():
        costs = np.array([[cost(facts[symbol], note) for note in notes[step]] for symbol in heads[step]])
        for head, note in zip(*linear_sum_assignment(costs), strict=True):
            if costs[head, note] < 1e3:
                matched[heads[step][head]].append(notes[step][note])
    return matched


def truth_of_wrong_bar(bar: Listed, facts: f.Table, notes: set[Note]) -> f.Table | None:
    matched = matches(bar, facts, notes)
    count = sum(map(len, matched.values()))
    if count < LEAST_MATCHED * max(len(notes), len(notes_of(bar, bar["accepted"])), 1):
        return None
    times = {}
    for symbol, found in matched.items():
        (time, votes), *others = Counter((note.onset, note.duration) for note in found).most_common()
        if not others or votes > others[0][1]:
            times[symbol] = time
    truth, against = np.full((len(facts), f.TRUTHS), np.nan), 0
    sharing = {*np.flatnonzero(facts[:, f.SHARES] >= 0), *facts[:, f.SHARES].astype(int)}
    for symbol, row in enumerate(facts):
        if symbol in times and times[symbol][1]:
            onset, duration = times[symbol]
            group = [time[1] for other, time in times.items() if facts[other, f.BEAM] == row[f.BEAM]]
            _, halvings, dots, stretching = written(row, duration, group.count(duration))
            truth[symbol] = f.TIMED, halvings, dots, stretching, onset, onset + duration
            against += ink_score(row, halvings, dots) < AGAINST_CLEAR_INK
        elif symbol in times:
            truth[symbol, f.USE] = f.GRACE
        elif row[f.REST]:
            truth[symbol, f.USE] = f.TIMED if row[f.STANDING] > CLEAR_REST else np.nan
        elif symbol not in matched and symbol not in sharing and count == len(notes) and row[f.STANDING] < DENIABLE:
            truth[symbol, f.USE] = f.STRAY
    # An encoding that contradicts most of the ink follows another edition, or its encoder's habit.
    return None if against > max(3, len(times) / 2) else truth


def truth_of_right_bar(bar: Listed, facts: f.Table) -> f.Table:
    truth = np.full((len(facts), f.TRUTHS), np.nan)
    truth[:, f.USE] = f.STRAY
    for event in events_of(bar["accepted"]):
        truth[event.symbol, f.USE] = f.TIMED if event.duration else f.GRACE
        if event.duration and not event.whole_bar:
            stretching = f.stretching_of(event.duration / f.length_of(event.halvings, event.dots))
            truth[event.symbol, 1:] = event.halvings, event.dots, stretching, event.onset, event.onset + event.duration
    return truth


def examples_of(program: Path, case: Path, scans: Path, whole_piece: bool) -> list[f.Example]:
    examples = []
    for bar, true_bar in with_truth(listed_bars(program, case), scans / f"{case.stem}.tsv", whole_piece):
        facts = np.array(bar["facts"], np.float32)
        if not len(facts):
            continue
        right = notes_of(bar, bar["accepted"]) == true_bar.notes
        truth = truth_of_right_bar(bar, facts) if right else truth_of_wrong_bar(bar, facts, true_bar.notes)
        if truth is not None:
            examples.append(
                f.Example(facts, truth, np.array(bar["frame"], np.float32), 1 if right else WRONG_BAR_WEIGHT)
            )
    return examples


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("cases", type=Path, nargs="+")
    parser.add_argument("--scans", type=Path, required=True, help="the folder with each piece's truth table")
    parser.add_argument("--program", type=Path, required=True, help="list_bars")
    parser.add_argument("--openings", action="store_true", help="the cases hold only the first pages of their pieces")
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)
    for case in args.cases:
        if not (file := args.output / f"{case.stem}.pickle").exists():
            examples = examples_of(args.program, case, args.scans, not args.openings)
            file.write_bytes(pickle.dumps(examples))
            print(
                f"{case.stem}: {len(examples)} bars, {sum(e.weight > 1 for e in examples)} of them misread", flush=True
            )


if __name__ == "__main__":
    main()

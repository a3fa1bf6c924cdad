"""Make examples for the bar model from encodings, by spacing their symbols as an engraver might.

Nothing is drawn. What the detector would see of each symbol is filled in during training, from real print (wear.py).
"""

from __future__ import annotations

import argparse
import pickle
import random
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import numpy as np
from lib.pieces import may_train_on

from bar_model import facts as f
from bar_model.invent import invented
from bar_model.kern import read_kern
from bar_model.musescore import read_musescore
from bar_model.written import Symbol, WrittenBar

MOST_SYMBOLS = 110
TREBLE, BASS = 34, 22  # the steps of their middle lines
OLD_PLATES = 0.3  # the share of bars that are set loosely, with long notes in the middle of their time
BARS_A_FILE = 500
PART_BARS = 0.04
GRACE_ROOM, ACCIDENTAL_ROOM, HEAD_WIDTH = 1.5, 1.2, 1.3  # staff spaces


def voices_of(symbols: list[Symbol]) -> list[list[int]]:
    voices = defaultdict(list)
    for index, symbol in enumerate(symbols):
        voices[symbol.voice, not symbol.duration].append(index)
    return list(voices.values())


def beams_of(symbols: list[Symbol]) -> f.Table:
    beams = np.arange(len(symbols))
    for voice in voices_of(symbols):
        chords = [index for index in voice if symbols[index].steps]
        for before, index in zip(chords, chords[1:], strict=False):
            if symbols[index].beamed:
                beams[index] = beams[before]
    return beams


def set_heights(symbols: list[Symbol], facts: f.Table, chooser: random.Random) -> None:
    """Also turns the stems: away from another voice on the staff, or else from the middle line."""
    distance = chooser.uniform(9, 15)
    for staff in {symbol.staff for symbol in symbols}:
        here = [index for index, symbol in enumerate(symbols) if symbol.staff == staff]
        middle = np.mean([step for index in here for step in symbols[index].steps] or [TREBLE])
        line = TREBLE + 7 * (middle > TREBLE + 8) if middle > (TREBLE + BASS) / 2 + 2 * staff - 1 else BASS
        voices = sorted({symbols[index].voice for index in here})
        for index in here:
            symbol, row = symbols[index], facts[index]
            side = 0 if len(voices) == 1 else 1 if symbol.voice == voices[0] else -1
            low, high = min(symbol.steps, default=line), max(symbol.steps, default=line)
            row[f.HEIGHT] = ((low + high) / 2 - line) / 2 if symbol.steps else side * chooser.uniform(0, 3)
            row[f.SPAN] = 1 + (high - low) / 2 if symbol.steps else 2
            row[f.Y] = 10 + staff * distance - row[f.HEIGHT]
            row[f.STEM] = symbol.stem or side
    for index, (symbol, row) in enumerate(zip(symbols, facts, strict=True)):
        group = facts[facts[:, f.BEAM] == row[f.BEAM]]
        if not symbol.steps or symbol.halvings <= 0:
            row[f.STEM] = 0
            continue
        row[f.STEM] = row[f.STEM] or (1 if not symbol.duration or group[:, f.HEIGHT].mean() < 0 else -1)
        reach = np.max(row[f.STEM] * (row[f.Y] - group[:, f.Y])) * chooser.uniform(0.3, 0.8)
        row[f.STEM_LENGTH] = (
            min(reach, 6) + row[f.SPAN] / 2 + chooser.uniform(2.2, 3.4) * (1 if symbol.duration else 0.7)
        )
        beamed = np.flatnonzero(facts[:, f.BEAM] == row[f.BEAM])
        row[f.BEAM_LEFT] = np.clip((1 if index > beamed[0] else -1) * chooser.gauss(9, 2.5), -12, 12)
        row[f.BEAM_RIGHT] = np.clip((1 if index < beamed[-1] else -1) * chooser.gauss(9, 2.5), -12, 12)


def set_columns(symbols: list[Symbol], facts: f.Table, chooser: random.Random) -> float:
    """Gives the bar's width. A gap is its share of the room that the shortest sounding note asks for."""
    old = chooser.random() < OLD_PLATES
    onsets = np.array([float(symbol.onset) for symbol in symbols])
    ends = np.array([float(symbol.onset + symbol.duration) for symbol in symbols])
    timed = ends > onsets
    times = np.unique(np.append(onsets, ends.max()))
    growth, least = chooser.uniform(0.1 if old else 0.3, 0.7), chooser.uniform(1.6, 3.2)
    shortest = min((ends - onsets)[timed].min(), chooser.choice([0.25, 0.5, 1]))
    x, places = chooser.uniform(8, 17) if chooser.random() < 0.22 else chooser.uniform(1.1, 2.6), []
    for time, later in zip(times, [*times[1:], None], strict=True):
        column = np.flatnonzero(onsets == time)
        graces = [[i for i in column if not timed[i] and symbols[i].staff == s] for s in set(facts[column, f.STAFF])]
        for index in column:
            facts[index, f.LEAD] = ACCIDENTAL_ROOM * min(symbols[index].accidentals, 2) * chooser.uniform(0.8, 1.3)
        lead = facts[column, f.LEAD].max(initial=0)
        x += lead * chooser.uniform(0.2, 1) + GRACE_ROOM * max(map(len, graces), default=0)
        facts[column, f.X] = x
        for run in filter(None, graces):
            facts[run, f.X] -= lead + GRACE_ROOM * np.arange(len(run), 0, -1)
            facts[column[timed[column] & (facts[column, f.STAFF] == facts[run[0], f.STAFF])], f.LEAD] += GRACE_ROOM
        places.append(x)
        if later is not None:
            sounding = (ends - onsets)[(onsets <= time) & (ends > time)].min(initial=4)
            room = least * (sounding / shortest) ** growth * min(1, (later - time) / sounding)
            x += room * chooser.lognormvariate(0, 0.18 if old else 0.07)
    spare = np.maximum(0, np.interp(ends, times, places) - facts[:, f.X] - 1.3 * least) * timed
    alone = np.bincount(facts[:, f.BEAM].astype(int), minlength=len(facts))[facts[:, f.BEAM].astype(int)] == 1
    centred = np.array([s.whole_bar or (s.halvings <= 0 and not s.steps) for s in symbols])
    share = np.where(alone, 1, 0.5) * np.where(ends - onsets >= chooser.choice([0, 1, 2]), chooser.uniform(0, 0.5), 0)
    facts[:, f.X] += spare * np.where(centred, 0.5, share * old)
    facts[:, f.X] += [chooser.gauss(0, 0.25 if old else 0.07) for _ in symbols]
    return max(x - chooser.uniform(0, 0.8), facts[:, f.X].max() + 0.8)


def part_voices(symbols: list[Symbol], facts: f.Table, chooser: random.Random) -> None:
    """Two voices on one pitch share a head, and two that would collide stand side by side."""
    for index, symbol in enumerate(symbols):
        for earlier, other in enumerate(symbols[:index]):
            if other.staff != symbol.staff or other.onset != symbol.onset or not (symbol.steps and other.steps):
                continue
            if not (symbol.duration and other.duration):
                continue
            unison = set(symbol.steps) & set(other.steps) and facts[index, f.STEM] * facts[earlier, f.STEM] < 0
            if unison and chooser.random() < 0.85:
                facts[index, [f.X, f.SHARES]] = facts[earlier, f.X], earlier
                continue
            if min(symbol.steps) - max(other.steps) < 2 and min(other.steps) - max(symbol.steps) < 2:
                facts[chooser.choice([index, earlier]), f.X] += HEAD_WIDTH * chooser.uniform(0.3, 1.1)


def set_numbers(symbols: list[Symbol], facts: f.Table, bar: WrittenBar, chooser: random.Random) -> None:
    """Most triplets go without their number, and few other tuplets do. Some bars have fingering."""

    def put(index: int, number: int, odds: float) -> None:
        row = facts[index]
        above = row[f.STEM] * (row[f.STEM_LENGTH] + 1.3) if chooser.random() < 0.55 else -(row[f.STEM] or -1) * 2.2
        row[[f.NUMBER, f.NUMBER_ODDS, f.NUMBER_DX, f.NUMBER_DY]] = number, odds, chooser.gauss(0.1, 0.6), above

    if chooser.random() < 0.25:
        for index in (index for index, symbol in enumerate(symbols) if symbol.steps and chooser.random() < 0.25):
            put(index, chooser.randint(1, 5), chooser.gauss(-7, 3))
    marked = chooser.choice([0, 0, 0.3, 0.9, 0.95])
    duplets_span = chooser.choice([bar.beat] * 5 + [bar.length])
    for voice in voices_of(symbols):
        group: list[int] = []
        for index in voice:
            symbol = symbols[index]
            ratio = symbol.duration / f.length_of(symbol.halvings, symbol.dots)
            group = [] if ratio in (0, 1) or symbol.whole_bar else [*group, index]
            end, duplets = symbol.onset + symbol.duration, ratio in f.RATIOS[2:]
            beam_goes_on = ratio != Fraction(2, 3) and np.any(facts[index + 1 :, f.BEAM] == facts[index, f.BEAM])
            if len(group) < 2 or (end % duplets_span if duplets else beam_goes_on or not f.is_plain(end)):
                continue
            alike = len({symbols[member].duration for member in group}) == 1
            if chooser.random() < (marked if ratio == Fraction(2, 3) else 0.4 + marked / 2):
                number = len(group) if alike and (duplets or len(group) >= ratio.denominator) else ratio.denominator
                put(group[(len(group) - chooser.randint(0, 1)) // 2], number, chooser.gauss(2, 3))
            group = []


def part_of(bar: WrittenBar, chooser: random.Random) -> list[Symbol]:
    """The beginning or the end of a bar, as before and after a repeat sign or a line break."""
    cuts = {symbol.onset for symbol in bar.symbols if symbol.onset}
    cuts = {cut for cut in cuts if not any(s.onset < cut < s.onset + s.duration for s in bar.symbols)}
    if not cuts:
        return bar.symbols
    cut = chooser.choice(sorted(cut for cut in cuts if cut % bar.beat == 0) or sorted(cuts))
    if chooser.random() < 0.5:
        return [symbol for symbol in bar.symbols if symbol.onset < cut]
    return [replace(symbol, onset=symbol.onset - cut) for symbol in bar.symbols if symbol.onset >= cut]


def laid_out(bar: WrittenBar, chooser: random.Random) -> f.Example | None:
    symbols = part_of(bar, chooser) if chooser.random() < PART_BARS else bar.symbols
    if len(symbols) > MOST_SYMBOLS or not any(symbol.duration for symbol in symbols):
        return None
    facts, truth = np.zeros((len(symbols), f.FACTS), np.float32), np.full((len(symbols), f.TRUTHS), np.nan)
    facts[:, f.BEAM], facts[:, f.SHARES] = beams_of(symbols), -1
    for symbol, row, true in zip(symbols, facts, truth, strict=True):
        row[[f.STAFF, f.REST, f.HEADS]] = symbol.staff, not symbol.steps, len(symbol.steps)
        row[[f.HALVINGS, f.DOTS]] = np.clip(symbol.halvings, 0, 7), min(symbol.dots, 2)
        row[f.SMALL] = bool(symbol.steps) and (symbol.small or not symbol.duration)
        true[f.USE] = f.TIMED if symbol.duration else f.GRACE
        if symbol.duration and not symbol.whole_bar:
            stretching = f.stretching_of(symbol.duration / f.length_of(symbol.halvings, symbol.dots))
            true[1:] = row[f.HALVINGS], row[f.DOTS], stretching, symbol.onset, symbol.onset + symbol.duration
    set_heights(symbols, facts, chooser)
    width = set_columns(symbols, facts, chooser)
    part_voices(symbols, facts, chooser)
    set_numbers(symbols, facts, bar, chooser)
    short = max(symbol.onset + symbol.duration for symbol in symbols) < bar.length
    opens = chooser.random() < (0.6 if short else 0.04)
    frame = np.array([width + 0.5, bar.length, bar.beat, opens, opens or chooser.random() < (0.8 if short else 0.04)])
    weight = 1 + np.any(truth[:, f.STRETCHING] > 0) + np.any(truth[:, f.STRETCHING] > 1)
    return f.Example(facts, truth, frame.astype(np.float32), float(weight)).from_the_left()


def read(path: Path) -> list[WrittenBar]:
    return read_kern(path) if path.suffix == ".krn" else read_musescore(path)


def save(bars: list[WrittenBar], file: Path) -> None:
    chooser = random.Random(file.name)
    if not file.exists():
        file.write_bytes(pickle.dumps([example for bar in bars if (example := laid_out(bar, chooser))]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("encodings", type=Path, nargs="+", help="Humdrum or MuseScore files")
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)
    paths = [path for path in args.encodings if may_train_on(path, path.parent)]
    with ProcessPoolExecutor() as pool:
        pieces = dict(zip((path.stem for path in paths), pool.map(read, paths), strict=True))
        made = invented([bar for bars in pieces.values() for bar in bars], random.Random(0))
        pieces |= {f"invented-{first}": made[first : first + BARS_A_FILE] for first in range(0, len(made), BARS_A_FILE)}
        list(pool.map(save, pieces.values(), (args.output / f"{name}.pickle" for name in pieces)))


if __name__ == "__main__":
    main()

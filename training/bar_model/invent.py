"""New bars from the parts of real ones, so that rare tuplets come often and in every company."""

from __future__ import annotations

import math
import random
from collections import defaultdict
from dataclasses import replace
from fractions import Fraction

from bar_model.facts import is_plain, length_of
from bar_model.written import Symbol, WrittenBar

OTHER_VOICES = 100_000  # beyond the numbers that any file uses
BORROWED, REGROUPED = 5000, 12000  # bars
COUNTS = [2, 2, 3, 3, 4, 4, 5, 5, 5, 6, 7, 7, 9, 10, 11, *range(12, 28)]
FREE_RUN = 9  # notes; a longer run may be printed small, with any number of beams
Meter = tuple[int, int]


def by_meter(bars: list[WrittenBar]) -> dict[Meter, list[WrittenBar]]:
    """The full bars of two staves in which no voice changes its staff."""
    found = defaultdict(list)
    for bar in bars:
        voices = {(symbol.voice, symbol.staff) for symbol in bar.symbols}
        full = max(symbol.onset + symbol.duration for symbol in bar.symbols) == bar.length
        if full and len(dict(voices)) == len(voices) and {staff for _, staff in voices} == {0, 1}:
            found[bar.beats, bar.unit].append(bar)
    return found


def joined(meter: Meter, staff: int, one: list[Symbol], other: list[Symbol]) -> WrittenBar:
    added = [replace(symbol, voice=symbol.voice + OTHER_VOICES) for symbol in other if symbol.staff != staff]
    return WrittenBar(*meter, [symbol for symbol in one if symbol.staff == staff] + added)


def crossed(meters: dict[Meter, list[WrittenBar]], chooser: random.Random) -> list[WrittenBar]:
    """One bar's upper staff over another's lower."""
    made = []
    for meter, alike in meters.items():
        for staff in (0, 1):
            # Each rhythm counts once, however often a piece repeats it.
            rhythms = {tuple((s.onset, s.duration) for s in bar.symbols if s.staff == staff): bar for bar in alike}
            for rhythm, bar in rhythms.items():
                tuplets = not all(is_plain(duration) for _, duration in rhythm)
                for other in chooser.choices(alike, k=2 if tuplets else chooser.random() < 0.2):
                    made.append(joined(meter, staff, bar.symbols, other.symbols))
    return made


def in_compound_time(symbol: Symbol, doubled: bool) -> Symbol:
    """Plain notes become duplets or, in twice their values, quadruplets. Whole beats are dotted instead."""
    moved = replace(symbol, onset=symbol.onset * Fraction(3, 2), duration=symbol.duration * Fraction(3, 2))
    if symbol.duration.denominator == 1:
        return replace(moved, dots=symbol.dots or int(symbol.duration > 0))
    halvings = symbol.halvings - doubled
    return replace(moved, halvings=halvings, beamed=symbol.beamed and halvings >= 3)


def borrowed(meters: dict[Meter, list[WrittenBar]], chooser: random.Random) -> list[WrittenBar]:
    """One staff, or both, in the rhythm of a simple meter under a compound one, or the other way round."""
    made = []
    for _ in range(BORROWED):
        beats, staff = chooser.choice([2, 2, 3, 3, 4]), chooser.randrange(2)
        simple, compound = (chooser.choice(meters[meter]).symbols for meter in ((beats, 4), (3 * beats, 8)))
        if chooser.random() < 0.35:
            if all(s.duration % Fraction(3, 2) or s.dots == 1 or not s.duration for s in compound):
                third = [
                    replace(s, onset=s.onset * Fraction(2, 3), duration=s.duration * Fraction(2, 3)) for s in compound
                ]
                triplets = [replace(s, dots=0) if s.duration.denominator == 1 else s for s in third]
                made.append(joined((beats, 4), staff, triplets, simple))
            continue
        doubled = chooser.random() < 0.4
        duplets = [in_compound_time(symbol, doubled) for symbol in simple]
        made.append(joined((3 * beats, 8), staff, duplets, duplets if chooser.random() < 0.3 else compound))
    return made


def run_in_place_of(group: list[Symbol], count: int, chooser: random.Random) -> list[Symbol]:
    first, span = group[0], sum((symbol.duration for symbol in group), Fraction(0))
    lengths = [span / count] * count
    if count == 5 and span.numerator == 1 and chooser.random() < 0.4:  # a triplet and two plain notes under one beam
        lengths = ([span / 6] * 3 + [span / 4] * 2)[:: chooser.choice([1, -1])]
    halvings = math.floor(math.log2(4 / max(lengths)) + chooser.choice([0.01, 0.01, 0.01, 0.6]))
    small = count > FREE_RUN and chooser.random() < 0.4
    halvings = min(chooser.randint(3, max(3, halvings)) if small else halvings, 6)
    rest, step = chooser.choice([0, count - 1, *[None] * 8]), chooser.choice([-2, -1, 1, 2]) * min(1, 8 / count)
    run = []
    for index, length in enumerate(lengths):
        steps = [] if index == rest else [pitch + round(step * index) for pitch in first.steps[: 1 + (count < 7)]]
        beamed = halvings >= 3 and index > (rest == 0) and bool(steps)
        onset = first.onset + sum(lengths[:index])
        run.append(Symbol(first.staff, first.voice, onset, length, halvings, 0, steps, first.stem, beamed, small))
        run[-1].accidentals = int(bool(steps) and chooser.random() < 0.2)
    return run


def regrouped(bar: WrittenBar, chooser: random.Random) -> WrittenBar | None:
    """Some beam groups or long notes of one voice give way to runs of another count."""
    voice = chooser.choice(bar.symbols).voice
    groups: list[list[Symbol]] = []
    for symbol in (symbol for symbol in bar.symbols if symbol.voice == voice and symbol.duration):
        if symbol.beamed and groups and groups[-1][-1].steps:
            groups[-1].append(symbol)
        else:
            groups.append([symbol])
    count, share, seed = chooser.choice(COUNTS), chooser.choice([0.4, 1]), chooser.random()
    symbols, changed = [symbol for symbol in bar.symbols if symbol.voice != voice], False
    for index, group in enumerate(groups):
        span = sum((symbol.duration for symbol in group), Fraction(0))
        goes_on = index + 1 < len(groups) and any(
            s.beamed for later in groups[index + 1 : index + 3] for s in later[:1]
        )
        fits = group[0].steps and not group[0].beamed and not goes_on and span % Fraction(1, 2) == 0
        if fits and Fraction(1, 20) < span / count <= length_of(2, 0) and chooser.random() < share:
            symbols += run_in_place_of(group, count, random.Random(seed))
            changed = True
        else:
            symbols += group
    return WrittenBar(bar.beats, bar.unit, symbols) if changed else None


def invented(bars: list[WrittenBar], chooser: random.Random) -> list[WrittenBar]:
    meters = by_meter(bars)
    full = [bar for alike in meters.values() for bar in alike]
    runs = (regrouped(bar, chooser) for bar in chooser.choices(full, k=REGROUPED))
    return [*crossed(meters, chooser), *borrowed(meters, chooser), *filter(None, runs)]

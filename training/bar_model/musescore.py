"""Reads the rhythm of a MuseScore 3 file."""

from __future__ import annotations

import math
from fractions import Fraction
from pathlib import Path
from xml.etree.ElementTree import Element, parse

from bar_model.facts import length_of
from bar_model.written import Symbol, WrittenBar

VALUES = ["whole", "half", "quarter", "eighth", "16th", "32nd", "64th", "128th", "256th", "512th", "1024th"]
GRACES = ("acciaccatura", "appoggiatura", "grace4", "grace16", "grace32", "grace8after", "grace16after", "grace32after")
VOICES_A_STAFF = 4


def step_of(note: Element) -> int:
    fifths = int(note.findtext("tpc", "14")) + 1
    octave = (int(note.findtext("pitch", "60")) - (fifths // 7 - 2)) // 12 - 1
    return 7 * octave + "CDEFGAB".index("FCGDAEB"[fifths % 7])


def beamed_by_default(before: Symbol, symbol: Symbol, bar: WrittenBar) -> bool:
    span = bar.beat if bar.beat >= 1 else bar.length
    if before.halvings == symbol.halvings == 3 and symbol.duration == Fraction(1, 2) and bar.unit == 4:
        span = {4: Fraction(2), 3: bar.length}.get(bar.beats, span)
    return before.onset + before.duration == symbol.onset and before.onset // span == symbol.onset // span


def symbol_of(element: Element, staff: int, voice: int, time: Fraction, ratio: Fraction) -> Symbol:
    kind, dots = element.findtext("durationType", ""), int(element.findtext("dots", "0"))
    halvings = VALUES.index(kind) if kind in VALUES else -(kind == "breve")
    duration = length_of(halvings, dots) * ratio
    if kind == "measure":
        duration = 4 * Fraction(element.findtext("duration", "1"))
    if any(child.tag in GRACES for child in element):
        duration = Fraction(0)
    notes = [note for note in element.iterfind("Note") if note.findtext("visible") != "0"]
    staff += int(element.findtext("staffMove", "0"))
    symbol = Symbol(staff, voice, time, duration, halvings, dots, [step_of(note) for note in notes])
    symbol.stem = {"up": 1, "down": -1}.get(element.findtext("StemDirection", ""), 0)
    symbol.small = element.find("small") is not None or element.find("Note/small") is not None
    symbol.accidentals, symbol.whole_bar = len(element.findall("Note/Accidental")), kind == "measure"
    return symbol


def read_voice(elements: Element, staff: int, voice: int, bar: WrittenBar) -> None:
    time = Fraction(0)
    ratios: list[Fraction] = []
    last: dict[bool, Symbol] = {}  # the latest chord that a beam may go on from, of grace notes and of others
    for element in elements:
        if element.tag == "location":
            time += 4 * Fraction(element.findtext("fractions", "0"))
        elif element.tag == "Tuplet":
            ratios.append(
                Fraction(int(element.findtext("normalNotes", "1")), int(element.findtext("actualNotes", "1")))
            )
        elif element.tag == "endTuplet":
            del ratios[-1:]
        elif element.tag in ("Chord", "Rest"):
            symbol = symbol_of(element, staff, voice, time, math.prod(ratios, start=Fraction(1)))
            time += symbol.duration
            mode, grace = element.findtext("BeamMode", ""), not symbol.duration
            if symbol.steps:
                before = last.pop(grace, None)
                if symbol.halvings >= 3 and mode != "no":
                    joins = before and mode != "begin" and (mode or beamed_by_default(before, symbol, bar))
                    symbol.beamed, last[grace] = bool(joins), symbol
            if symbol.steps or (element.tag == "Rest" and element.findtext("visible") != "0"):
                bar.symbols.append(symbol)


def read_musescore(path: Path) -> list[WrittenBar]:
    staves = [staff.findall("Measure") for staff in parse(path).iterfind("Score/Staff")]
    bars, meter = [], (4, 4)
    for measures in zip(*staves, strict=True):
        if (signature := measures[0].find("voice/TimeSig")) is not None:
            meter = int(signature.findtext("sigN", "4")), int(signature.findtext("sigD", "4"))
        bar = WrittenBar(*meter)
        for staff, measure in enumerate(measures):
            for voice, elements in enumerate(measure.iterfind("voice")):
                read_voice(elements, staff, VOICES_A_STAFF * staff + voice, bar)
        # A tremolo's chords are printed with other values than they have.
        if bar.symbols and all(measure.find("voice/Chord/Tremolo") is None for measure in measures):
            bars.append(bar)
    return bars

"""The rival readings of each bar in a case file: their notes, and the evidence that chose among them."""

import json
import sqlite3
from collections import Counter, defaultdict
from contextlib import closing
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from lib.outputs import Note

# A multi-bar rest is one bar on the page and several in the output.
BARS = """WITH RECURSIVE written(id, frame, page, x, more) AS (
            SELECT bar.id, bar.frame, bar.page, bar.frame_x0, coalesce(rest.count - 1, 0) FROM hypotheses bar
            LEFT JOIN (SELECT json_extract(fields, '$.bar') AS bar, max(json_extract(fields, '$.count')) AS count
                       FROM hypotheses WHERE kind = 'multi-bar-rest' AND status = 'accepted' GROUP BY 1) rest
            ON rest.bar = bar.id WHERE bar.kind = 'bar' AND bar.status = 'accepted'
            UNION ALL SELECT id, frame, page, x, more - 1 FROM written WHERE more > 0)
          SELECT written.id FROM written JOIN hypotheses strip ON strip.id = written.frame
          ORDER BY written.page, json_extract(strip.fields, '$.order'), x"""
LIVE = """SELECT id, kind, fields, standing, favoured, status = 'accepted' FROM hypotheses
          WHERE live AND kind IN ('reading', 'chord', 'value', 'pitch', 'bar-meter')"""


class Stem(NamedTuple):
    """A chord as a reading has it."""

    notes: list[Note]
    values: frozenset[Fraction]  # the printed lengths that are on the board for it; 0 for a grace note


class Reading(NamedTuple):
    notes: frozenset[Note]
    standing: float
    evidence: Counter[str]  # its own, and that of its values against the favoured ones
    id: int
    stems: list[Stem]
    meter: Fraction  # in quarters


class Row(NamedTuple):
    id: int
    kind: str
    fields: dict[str, Any]
    standing: float
    favoured: bool
    accepted: bool


def spelled(pitch: dict[str, int]) -> str:
    return f"{'CDEFGAB'[pitch['letter']]}{'#' * pitch['alter']}{'b' * -pitch['alter']}{pitch['octave']}"


def printed_length(fields: dict[str, Any]) -> Fraction:
    value = fields["value"]
    length = Fraction(8, 2 ** (value["halvings"] + 1)) * (2 - Fraction(1, 2 ** value["dots"]))
    return Fraction(0 if fields["grace"] else length)


def duration(event: dict[str, Any]) -> Fraction:
    return printed_length(event) * Fraction(event["tuplet"]["normal"], event["tuplet"]["actual"])


def readings_by_bar(case: Path) -> list[list[Reading]]:
    """In the order of the output's bars."""
    with closing(sqlite3.connect(case)) as database:
        bars = [bar for (bar,) in database.execute(BARS)]
        rows = {row[0]: Row(row[0], row[1], json.loads(row[2]), *row[3:]) for row in database.execute(LIVE)}
        terms: dict[int, Counter[str]] = defaultdict(Counter)
        for hypothesis, name, odds in database.execute("SELECT hypothesis, name, log_odds FROM evidence"):
            terms[hypothesis][name] += odds
        supports = defaultdict(list)
        for hypothesis, support in database.execute("SELECT hypothesis, support FROM rests_on"):
            supports[hypothesis].append(support)
        claims = database.execute("SELECT hypothesis, about FROM claims WHERE name = 'reading'").fetchall()

    pitches = {r.fields["head"]: spelled(r.fields["pitch"]) for r in rows.values() if r.kind == "pitch" and r.favoured}
    favourites = {r.fields["symbol"]: r.id for r in rows.values() if r.kind == "value" and r.favoured}

    values = defaultdict(set)
    for value in (r.fields for r in rows.values() if r.kind == "value"):
        values[value["symbol"]].add(printed_length(value))

    def stem(event: dict[str, Any]) -> Stem:
        onset, heads = Fraction(event["onset"]["num"], event["onset"]["den"]), rows[event["symbol"]].fields["heads"]
        notes = [Note(onset, duration(event), pitches.get(head, "?")) for head in heads]
        return Stem(notes, frozenset(values[event["symbol"]]))

    def reading(row: Row) -> Reading:
        stems = [stem(event) for event in row.fields["events"] if event["symbol"] in rows]
        notes = frozenset(note for chord in stems for note in chord.notes)
        meters = [rows[id_].fields["meter"] for id_ in supports[row.id] if id_ in rows and "meter" in rows[id_].fields]
        meter = Fraction(4 * meters[0]["beats"], meters[0]["unit"]) if meters else Fraction(0)
        evidence = terms[row.id].copy()
        for value in (rows[id_] for id_ in supports[row.id] if id_ in rows and rows[id_].kind == "value"):
            evidence.update(terms[value.id])
            evidence.subtract(terms[favourites.get(value.fields["symbol"], value.id)])
        return Reading(notes, row.standing, evidence, row.id, stems, meter)

    by_bar = defaultdict(list)
    for hypothesis, bar in claims:
        if hypothesis in rows:
            by_bar[bar].append(reading(rows[hypothesis]))
    return [by_bar[bar] for bar in bars]

"""The marks and ties that were proposed in a case file, under the names that the benchmark's truth gives them."""

import json
import sqlite3
from collections import defaultdict
from contextlib import closing
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from lib.readings import BARS, spelled

PROPOSED = """SELECT own.id, own.kind, own.fields, own.author, own.standing, own.status = 'accepted',
                     own.reason IS 'beaten' AND own.kind IN ('slur', winner.kind)
              FROM hypotheses own LEFT JOIN hypotheses winner ON winner.id = own.cause
              WHERE own.live AND own.kind IN ('slur', 'tie', 'note-mark', 'dynamic', 'hairpin')"""
ACCEPTED = "SELECT id, fields FROM hypotheses WHERE kind = ? AND status = 'accepted'"
WEIGHTS = "SELECT key, value FROM profile WHERE key LIKE 'sources.%.weight.%'"
NOTE_MARKS = {
    "staccatissimo": "staccato",
    "marcato": "accent",
    **dict.fromkeys(("trill", "turn", "mordent", "inverted-mordent"), "ornament"),
}


class Proposal(NamedTuple):
    id: int
    source: str
    bar: int
    onset: Fraction
    name: str  # "slur", "tie:C4", "dynamic:p", ...
    standing: float
    accepted: bool
    beaten: bool  # by its like, or as a slur by a tie: the truth then says nothing of its own evidence
    measured: dict[str, float]  # by the name of the weight
    weighed: float  # the part of its standing that those measurements gave


class Case:
    def __init__(self, path: Path) -> None:
        with closing(sqlite3.connect(path)) as database:
            self.bars = {bar: index for index, (bar,) in enumerate(database.execute(BARS))}
            readings, self._chords, pitches = (
                {id_: json.loads(fields) for id_, fields in database.execute(ACCEPTED, (kind,))}
                for kind in ("reading", "chord", "pitch")
            )
            bar_of = dict(database.execute("SELECT hypothesis, about FROM claims WHERE name = 'reading'"))
            self._weights = {key: float(value) for key, value in database.execute(WEIGHTS)}
            self._rows = database.execute(PROPOSED).fetchall()
            self._terms: dict[int, dict[str, float]] = defaultdict(dict)
            for hypothesis, name, odds in database.execute("SELECT hypothesis, name, log_odds FROM evidence"):
                self._terms[hypothesis][name] = odds
        self._pitches = {fields["head"]: spelled(fields["pitch"]) for fields in pitches.values()}
        self._times: dict[int, tuple[int, Fraction]] = {}  # of chords, rests and heads
        for reading, fields in readings.items():
            for event in fields["events"]:
                onset = Fraction(event["onset"]["num"], event["onset"]["den"])
                for part in (event["symbol"], *self._chords.get(event["symbol"], {}).get("heads", ())):
                    self._times[part] = (self.bars[bar_of[reading]], onset)

    def proposals(self) -> list[Proposal]:
        found = []
        for id_, kind, fields, source, standing, accepted, beaten in self._rows:
            owner, name = self._owner_and_name(kind, json.loads(fields))
            if owner not in self._times:
                continue
            weights = {term: self._weights.get(f"sources.{source}.weight.{term}") for term in self._terms[id_]}
            measured = {term: self._terms[id_][term] / weight for term, weight in weights.items() if weight}
            weighed = sum(self._terms[id_][term] for term in measured)
            found.append(
                Proposal(id_, source, *self._times[owner], name, standing, accepted, beaten, measured, weighed)
            )
        return found

    def _owner_and_name(self, kind: str, fields: dict[str, Any]) -> tuple[int, str]:
        match kind:
            case "slur":
                return fields["from"], "slur"
            case "tie":
                return fields["from"], f"tie:{self._pitches.get(fields['from'])}"
            case "dynamic":
                return fields["at"]["symbol"], f"dynamic:{fields['letters']}"
            case "hairpin":
                return fields["from"]["symbol"], "hairpin"
        return fields["symbol"], NOTE_MARKS.get(fields["kind"], fields["kind"])

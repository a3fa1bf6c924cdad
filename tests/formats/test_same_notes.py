"""Every format gives the notes of the JSON file, in each program that reads it."""

import json
import os
import subprocess
import sys
import xml.etree.ElementTree as ET
from pathlib import Path

import jsonschema
import pytest
import readers
from conftest import MILD, ROOT, SAMPLES, WILD

TICK = 1 / 960
ORDERLY = [*SAMPLES, "tremolo", "empty", *MILD]
ALL = [*ORDERLY, *WILD]


def files(suffix):
    """Neither program reads all of Humdrum, so kern_test.cpp replays the wild scores in it."""
    return [f"{name}.{suffix}" for name in (ORDERLY if suffix == "krn" else ALL)]


@pytest.mark.parametrize("name", ALL)
def test_json_follows_its_schema(written, name):
    schema = json.loads((ROOT / "docs/notes.schema.json").read_text())
    jsonschema.Draft202012Validator(schema).validate(readers.events(written / name))


@pytest.mark.parametrize("name", files("musicxml") + files("krn"))
def test_music21(written, name):
    assert readers.music21_notes(written / name) == readers.json_notes(written / name)


@pytest.mark.parametrize("name", files("mei") + files("krn"))
def test_verovio(written, name):
    assert readers.verovio_notes(written / name) == readers.json_notes(written / name)


@pytest.mark.parametrize("name", ORDERLY)
def test_musescore(written, resaved, name):
    assert readers.music21_notes(resaved / f"{name}.musicxml") == readers.json_notes(written / name)


@pytest.mark.parametrize("name", WILD)
def test_musescore_opens_a_wild_score(written, resaved, name):
    """Its times cannot be compared: MuseScore rounds septuplets to its own grid, and the errors add up."""
    bars = ET.parse(resaved / f"{name}.musicxml").findall("part[1]/measure")
    assert len(bars) == len(readers.events(written / name)["bars"])


@pytest.mark.parametrize("name", [*SAMPLES, "empty", *MILD, *WILD])
def test_midi_strikes_and_holds_every_note_and_no_other(written, name):
    score = readers.events(written / name)
    played, now = [], 0
    for number in score["play_order"]:
        bar = score["bars"][number - 1]
        played += [(now + each["onset"] - bar["onset"], each) for each in score["notes"] if each["bar"] == number]
        now += bar["duration"]
    strokes = [
        stroke for track in readers.midi_tracks(written / f"{name}.mid") for stroke in readers.midi_strokes(track)
    ]

    def strikes(stroke, onset, each):
        lead = onset - stroke[0]
        return stroke[2] == each["midi"] and (-TICK < lead < 1 if each["grace"] else abs(lead) < TICK)

    for onset, each in played:
        assert each["tie_stop"] or any(strikes(stroke, onset, each) for stroke in strokes), each
        middle = onset + each["duration"] / 2
        assert each["grace"] or any(key == each["midi"] and a <= middle <= b for a, b, key, _ in strokes), each
    for stroke in strokes:
        assert any(strikes(stroke, onset, each) for onset, each in played), stroke


def test_musicxml_passes_the_schema_and_the_checker(written):
    checker = Path(os.environ.get("TAFEL_SHARED", ROOT.parent / "shared")) / "bench/check.py"
    if not checker.exists():
        pytest.skip(f"the MusicXML schema and its checker are not at {checker}")
    result = subprocess.run(
        [sys.executable, "-B", checker, *written.glob("*.musicxml")], capture_output=True, text=True
    )
    assert result.returncode == 0, result.stdout + result.stderr

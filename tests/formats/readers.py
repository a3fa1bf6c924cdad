"""The notes of a file, as other programs read them."""

import json
import os
import subprocess
import xml.etree.ElementTree as ET
from typing import NamedTuple

import mido
import music21
import verovio

MEI = {"": "http://www.music-encoding.org/ns/mei"}
XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
ET.register_namespace("", MEI[""])


class Note(NamedTuple):
    """Times are in quarters, rounded alike for all readers. A grace note is known by its key alone."""

    onset: float
    duration: float
    key: int


def note(onset, duration, key):
    # The small sum keeps binary fractions from lying just between two roundings.
    return Note(round(float(onset) + 1e-5, 3), round(float(duration) + 1e-5, 3), key) if duration else Note(0, 0, key)


def events(path):
    return json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))


def json_notes(path):
    return sorted(note(each["onset"], each["duration"], each["midi"]) for each in events(path)["notes"])


def music21_score(path):
    if path.suffix == ".krn":  # from a file, music21 would read it as Latin-1
        return music21.converter.parseData(path.read_text(encoding="utf-8"), format="humdrum")
    return music21.converter.parse(path, forceSource=True)


def music21_notes(path):
    chords = music21_score(path).flatten().notes
    return sorted(note(chord.offset, chord.quarterLength, pitch.midi) for chord in chords for pitch in chord.pitches)


def verovio_toolkit(path):
    verovio.enableLog(verovio.LOG_OFF)
    toolkit = verovio.toolkit()
    toolkit.setOptions({"breaks": "none", "mdivAll": True, "expandNever": True})
    assert toolkit.loadFile(str(path))
    return toolkit


def verovio_tree(path):
    return ET.fromstring(verovio_toolkit(path).getMEI())


def verovio_notes(path):
    toolkit = verovio_toolkit(path)
    tree = ET.fromstring(toolkit.getMEI())
    keys = {head: toolkit.getMIDIValuesForElement(head.get(XML_ID))["pitch"] for head in tree.iterfind(".//note", MEI)}
    graces = {head for chord in tree.iterfind(".//*[@grace]") for head in chord.iter()}
    # Verovio's times are those of playing, in which arpeggios and grace notes delay other notes.
    for parent in tree.iter():
        parent[:] = [child for child in parent if child not in graces and not child.tag.endswith("}arpeg")]
    assert toolkit.loadData(ET.tostring(tree, encoding="unicode"))
    starts, ends = {}, {}
    for moment in toolkit.renderToTimemap():
        starts |= dict.fromkeys(moment.get("on", []), moment["qstamp"])
        ends |= dict.fromkeys(moment.get("off", []), moment["qstamp"])
    times = {name: (start, ends[name] - start) for name, start in starts.items()}
    return sorted(note(*((0, 0) if head in graces else times[head.get(XML_ID)]), key) for head, key in keys.items())


def convert_with_musescore(paths, folder):
    """Saves each file anew in `folder`. One call serves all, since MuseScore is slow to start."""
    job = folder / "job.json"
    job.write_text(json.dumps([{"in": str(path), "out": str(folder / f"{path.stem}.musicxml")} for path in paths]))
    own = dict.fromkeys(["HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"], str(folder))
    environment = os.environ | own | {"QT_QPA_PLATFORM": "offscreen"}
    subprocess.run(["mscore3", "--job", job], env=environment, check=True)


def midi_tracks(path):
    """For each track, its messages with their times in quarters."""
    file = mido.MidiFile(path, charset="utf-8")
    tracks = []
    for track in file.tracks:
        ticks = 0
        tracks.append([((ticks := ticks + message.time) / file.ticks_per_beat, message) for message in track])
    return tracks


def midi_strokes(track):
    """(start, end, key, velocity) in order of time. No key may go down twice, or stay down."""
    down, strokes = {}, []
    for time, message in track:
        if message.type == "note_on":
            assert message.note not in down
            down[message.note] = (time, message.velocity)
        elif message.type == "note_off":
            start, velocity = down.pop(message.note)
            strokes.append((start, time, message.note, velocity))
    assert not down
    return sorted(strokes)

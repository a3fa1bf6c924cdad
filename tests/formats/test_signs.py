"""What each format holds besides its notes. The scores are those of tests/io/sample_scores.cpp."""

import xml.etree.ElementTree as ET
from collections import Counter

import pytest
import readers
from conftest import WILD
from readers import MEI, XML_ID

TITLE = "<b>\"Осень\" & 'Dvořák': 1 2 \ufffd!"


def messages(track, kind):
    return [(time, message) for time, message in track if message.type == kind]


def test_a_hostile_title_survives(written):
    for suffix in ("musicxml", "mxl", "krn"):
        assert readers.music21_score(written / f"song.{suffix}").metadata.bestTitle == TITLE
    for suffix in ("mei", "krn"):
        assert readers.verovio_tree(written / f"song.{suffix}").findtext(".//titleStmt/title", None, MEI) == TITLE
    assert readers.midi_tracks(written / "song.mid")[0][0][1].name == TITLE
    assert readers.events(written / "song")["title"] == TITLE


@pytest.mark.parametrize("suffix", ["mei", "krn", "musicxml"])
def test_verovio_finds_the_marks(written, suffix):
    tree = readers.verovio_tree(written / f"marked.{suffix}")
    found = Counter(element.tag.partition("}")[2] for element in tree.find("music", MEI).iter())
    expected = {"artic": 5, "fermata": 1, "trill": 1, "turn": 1, "mordent": 2, "arpeg": 1, "slur": 2, "tie": 1}
    expected |= {"dynam": 3, "hairpin": 2, "pedal": 2, "octave": 1, "tempo": 1, "dir": 1, "tuplet": 1}
    assert {name: found[name] for name in expected} == expected
    assert "".join(tree.find(".//dir", MEI).itertext()).strip() == "dolce: <&>"


@pytest.mark.parametrize("suffix", ["mei", "krn", "musicxml"])
def test_verovio_finds_the_endings_and_the_lyrics(written, suffix):
    tree = readers.verovio_tree(written / f"formal.{suffix}")
    assert [ending.get("n") for ending in tree.iterfind(".//ending", MEI)] == ["1", "2"]
    assert tree.find(".//ending/measure", MEI).get("right") == "rptend"
    assert tree.findall(".//measure", MEI)[6].get("right") == "end"
    syllables = readers.verovio_tree(written / f"song.{suffix}").iterfind(".//verse[@n='1']/syl", MEI)
    assert [each.text for each in syllables] == ["Lie", "der", "kreis", "*&"]


@pytest.mark.parametrize("name", ["marked", "formal", "song", "tremolo"])
def test_musescore_keeps_the_signs(written, resaved, name):
    signs = """staccato staccatissimo accent strong-accent tenuto fermata trill-mark turn mordent inverted-mordent
        arpeggiate tremolo fingering slur tied dynamics wedge pedal octave-shift metronome words
        repeat ending segno coda multiple-rest lyric"""

    def count(folder):
        found = Counter(element.tag for element in ET.parse(folder / f"{name}.musicxml").iter())
        return {sign: found[sign] for sign in signs.split()}

    # MuseScore joins bars of rest only where all parts rest.
    assert count(resaved) == count(written) | ({"multiple-rest": 0} if name == "song" else {})


def test_kern_splits_and_joins_spines_and_lists_its_sections(written):
    lines = [line.split("\t") for line in (written / "marked.krn").read_text().splitlines()]
    assert sum(line.count("*^") for line in lines) == 2
    assert [line.count("*v") for line in lines if "*v" in line] == [2, 2]
    assert "*>[A,B,B1,B,B2,C,D,C,E,F,F]" in (written / "formal.krn").read_text()


def test_mei_ties_each_bar_and_note_to_its_place(written):
    tree = ET.parse(written / "marked.mei")
    score = readers.events(written / "marked")
    corners = ("ulx", "uly", "lrx", "lry")
    zones = {"#" + zone.get(XML_ID): [int(zone.get(c)) for c in corners] for zone in tree.iterfind(".//zone", MEI)}
    assert [zones[bar.get("facs")] for bar in tree.iterfind(".//measure", MEI)] == [b["box"] for b in score["bars"]]
    heads = sorted((head.get("pname").upper(), zones[head.get("facs")]) for head in tree.iterfind(".//note", MEI))
    assert heads == sorted((each["pitch"][0], each["box"]) for each in score["notes"])
    assert tree.find(".//graphic", MEI).get("target") == "scan%20%26%20copy.png"


def test_mei_has_a_division_for_each_movement(written):
    movements = ET.parse(written / "formal.mei").findall(".//mdiv", MEI)
    assert [(m.get("label"), len(m.findall(".//measure", MEI))) for m in movements] == [(None, 7), ("Second piece", 5)]


def test_json_tells_a_notes_time_hand_and_origin(written):
    score = readers.events(written / "marked")
    triplet = next(each for each in score["notes"] if each["exact_onset_in_bar"] == "1/3")
    expected = {"pitch": "D5", "hand": "right", "bar": 2, "exact_duration": "1/3", "page": 1, "confidence": 0.75}
    assert {key: triplet[key] for key in expected} == expected
    assert triplet["onset"] == pytest.approx(4 + 1 / 3)
    assert [each["pitch"] for each in score["notes"] if (each["hand"], each["staff"]) == ("left", 1)] == ["E4"]
    assert len({each["hypothesis"] for each in score["notes"]}) == len(score["notes"])


def test_midi_has_a_track_a_hand_with_tempo_meter_key_and_pedal(written):
    conductor, right, left = readers.midi_tracks(written / "marked.mid")
    assert [track[0][1].name for track in (right, left)] == ["Piano, right hand", "Piano, left hand"]
    assert [m.tempo for _, m in messages(conductor, "set_tempo")] == [666667]
    assert [(m.numerator, m.denominator) for _, m in messages(conductor, "time_signature")] == [(4, 4)]
    assert [(time, m.key) for time, m in messages(conductor, "key_signature")] == [(0, "C"), (8, "D")]
    for hand in (right, left):
        assert [(time, m.control, m.value) for time, m in messages(hand, "control_change")] == [
            (0, 64, 127),
            (2, 64, 0),
        ]


def test_midi_joins_ties_and_follows_the_dynamics(written):
    strokes = readers.midi_strokes(readers.midi_tracks(written / "marked.mid")[1])
    assert (6, 9, 81, 112) in strokes
    velocity = {start: loudness for start, _, _, loudness in strokes}
    assert velocity[0] == 48 < velocity[1], "an accent in piano"
    assert velocity[0] < velocity[2] < velocity[3] < velocity[5] < velocity[6], "a crescendo"
    assert velocity[9] > velocity[10] > velocity[11], "a sforzando, then a diminuendo"


def test_midi_plays_repeats_and_jumps(written):
    conductor, right, _ = readers.midi_tracks(written / "formal.mid")
    first, figure = [71, 72, 74, 72, 76, 77, 79, 77, 81], [70, 74, 70, 74]
    assert [key for _, _, key, _ in readers.midi_strokes(right)] == [*first, *figure, 77, *figure]
    meters = [(time, m.numerator, m.denominator) for time, m in messages(conductor, "time_signature")]
    assert meters == [(0, 1, 4), (1, 2, 4), (17, 6, 8)]


def test_midi_plays_tremolos_and_sings(written):
    _, right, left = (readers.midi_strokes(track) for track in readers.midi_tracks(written / "tremolo.mid"))
    assert [stroke[:3] for stroke in right] == [(n / 4, (n + 1) / 4, 72) for n in range(4)] + [(1, 2, 74)]
    assert [stroke[:3] for stroke in left] == [(0, 0.5, 36), (0.5, 1, 48), (1, 1.5, 36), (1.5, 2, 48)]
    voice = readers.midi_tracks(written / "song.mid")[1]
    assert "".join(m.text for _, m in messages(voice, "lyrics")) == "Liederkreis *& "


@pytest.mark.parametrize("name", WILD)
def test_verovio_engraves_every_note_of_a_wild_score(written, name):
    toolkit = readers.verovio_toolkit(written / f"{name}.mei")
    pages = [ET.fromstring(toolkit.renderToSVG(page + 1)) for page in range(toolkit.getPageCount())]
    heads = [head for page in pages for head in page.iterfind(".//*[@class='note']")]
    assert len(heads) == len(readers.events(written / name)["notes"])

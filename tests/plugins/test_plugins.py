"""The skeletons, the examples and misbehaving plug-ins, against an installed Tafel."""

import json
import os
import sqlite3
import subprocess
import sys
import xml.etree.ElementTree as ET
from pathlib import Path

import mido
import pytest

PREFIX = Path(os.environ["TAFEL_PREFIX"])
TAFEL = PREFIX / "bin/tafel"
EXAMPLES = PREFIX / "share/tafel/examples/plugins"
PAGE = EXAMPLES / "octaves/octaves.pdf"
OPINION = EXAMPLES / "second-opinion/second_opinion.py"
# Words and marks take most of the time of so small a page.
QUICK = ["--set", "groups.text=false", "--set", "groups.markings=false"]


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}:{os.environ['PATH']}")
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")


def run(*command, code=0):
    done = subprocess.run(command, capture_output=True, text=True, timeout=200)
    assert done.returncode == code, done.stdout + done.stderr
    return done


def read(*flags, code=0):
    return run(TAFEL, "read", PAGE, "-o", "out.musicxml", *QUICK, *flags, code=code)


def plugin_flags(names):
    return [word for name in names for word in ("--plugin", name)]


def pitches(file="out.musicxml"):
    signs = {"1": "#", "-1": "b"}
    return sorted(
        each.findtext("step") + signs.get(each.findtext("alter"), "") + each.findtext("octave")
        for each in ET.parse(file).iter("pitch")
    )


def engraved():
    return sorted(line.split("\t")[3] for line in PAGE.with_suffix(".notes").read_text().splitlines()[1:])


def query(sql):
    with sqlite3.connect("out.tafel") as case:
        return case.execute(sql).fetchall()


def program(name, body, head=""):
    Path(f"{name}.py").write_text(
        "import os, time\nfrom tafel_plugin import *\n"
        f"class It(Source):\n  name = '{name}'\n  wakes = [on('reading')]\n  scope = 'piece'\n  timing = 'critic'\n"
        f"  {head}\n  def run(self, board, focus, out):\n    {body}\nserve(It())\n"
    )
    return f"{name}.py"


def shell(name, body):
    Path(name).write_text(f"#!/bin/sh\n{body}\n")
    Path(name).chmod(0o755)
    return name


def library(name, body):
    Path("plugin.cpp").write_text(f"struct Info {{ unsigned version; void (*add)(void*); }};\n{body}")
    run("c++", "-shared", "-fPIC", "plugin.cpp", "-o", name)
    return name


@pytest.mark.parametrize("kind", ["cpp", "python", "rules"])
def test_a_skeleton_passes_its_own_test(kind):
    run(TAFEL, "new-source", "my-idea", "--kind", kind, "-o", "it's here")
    assert "passed" in run("it's here/my-idea/test.sh").stdout
    assert "exists already" in run(TAFEL, "new-source", "my-idea", "--kind", kind, "-o", "it's here", code=2).stderr


def test_the_rules_example_is_listed_and_teaches_its_sign():
    rules = EXAMPLES / "harmonic/harmonic.rules"
    assert "harmonic-shapes" in run(TAFEL, "sources", "--plugin", rules).stdout
    run(TAFEL, "read", rules.with_suffix(".pdf"), "--plugin", rules)
    assert "<harmonic" in Path("harmonic.musicxml").read_text()


def test_the_cpp_example_mends_octaves_and_its_case_stands_without_it():
    run("cmake", "-S", EXAMPLES / "octaves", "-B", "build", f"-DCMAKE_PREFIX_PATH={PREFIX}")
    run("cmake", "--build", "build")
    Path("build/mine.toml").write_text("plugins = 'octaves.so'\n[sources.octave-mender]\nweight = -6")
    read("--profile", "build/mine.toml")
    assert pitches() == engraved()

    assert "false octave" in run(TAFEL, "why", "out.tafel", "--bar", "1").stdout
    doubling = query("SELECT id FROM hypotheses WHERE kind = 'octaves.doubling'")[0][0]
    told = json.loads(run(TAFEL, "why", "out.tafel", "--id", str(doubling), "--json").stdout)
    assert (told["name"], set(told["fields"])) == ("an octave on one stem", {"upper", "lower"})

    run(TAFEL, "pin", "out.tafel", str(doubling))
    run(TAFEL, "export", "out.tafel", "-o", "pinned.musicxml")
    assert pitches("pinned.musicxml") == engraved()
    assert query("SELECT log_odds FROM evidence WHERE name = 'false-octave'") == [(-6,), (-6,)]

    # With the plug-in at hand, it argues on after a verdict.
    head = query("SELECT json_extract(fields, '$.head') FROM hypotheses WHERE description = 'A5' AND kind = 'pitch'")
    run(TAFEL, "assert", "out.tafel", "accidental", "flat", "--id", str(head[0][0]), "--plugin", "build/octaves.so")
    run(TAFEL, "export", "out.tafel", "-o", "asserted.musicxml")
    assert {"Ab4", "Ab5"} <= set(pitches("asserted.musicxml"))


def test_the_python_example_takes_a_pitch_from_midi_and_a_rhythm_from_musicxml():
    read("--format", "midi")
    alone = pitches()
    assert alone != engraved()

    midi = mido.MidiFile("out.mid")
    for message in [message for track in midi.tracks for message in track if getattr(message, "note", 0) == 65][:2]:
        message.note = 66
    midi.save("other.mid")
    score = ET.parse("out.musicxml")
    # The left hand's second bar, a half and a quarter, the other way round.
    half, quarter = score.findall(".//measure[2]/note[staff='2']/duration")
    half.text, quarter.text = quarter.text, half.text
    score.write("other.musicxml")

    read("--plugin", OPINION, "--set", "sources.second-opinion.file=other.mid")
    assert pitches().count("F#4") == alone.count("F#4") + 1
    heavy = "sources.second-opinion.weight=60"  # the print is clear, and the bar model agrees with it
    read("--plugin", OPINION, "--set", "sources.second-opinion.file=other.musicxml", "--set", heavy)
    values = ET.parse("out.musicxml").findall(".//measure[2]/note[staff='2']/type")
    assert [value.text for value in values] == ["quarter", "half"]
    assert "gone.mid" in read("--plugin", OPINION, "--set", "sources.second-opinion.file=gone.mid", code=2).stderr


def test_a_program_sees_the_ink_and_no_case_runs_it():
    body = """open('ran', 'w'); print('this is no message')
    for head in board.find('head', 'accepted'):
      for crop in board.crop(head.frame, head.box), board.crop_page(head.page, head.page_box):
        assert len(crop.pixels) == crop.width * crop.height and min(crop.pixels) < 100 < max(crop.pixels)
      out.post('ink.seen', {'x': 1.5}, layer='symbol', frame=head.frame, box=head.box, evidence={'dark': 1})"""
    Path("mine.toml").write_text(f"plugins = ['{program('ink', body)}']")
    assert "warning" not in read("--profile", "mine.toml").stderr
    seen = query("SELECT id FROM hypotheses WHERE kind = 'ink.seen'")
    assert len(seen) == len(engraved())
    os.remove("ran")
    run(TAFEL, "refute", "out.tafel", str(query("SELECT min(id) FROM hypotheses WHERE kind = 'chord'")[0][0]))
    run(TAFEL, "why", "out.tafel", "--id", str(seen[0][0]))
    assert not Path("ran").exists()


def test_every_kind_of_failure_is_named_and_the_score_is_written():
    entry = 'extern "C" Info tafelPlugin()'
    failures = {
        library("old.so", f"void gone(void*); {entry} {{ return {{0, [](void* c) {{ gone(c); }}}}; }}"): "interface 0",
        library("angry.so", f"{entry} {{ return {{2, [](void*) {{ throw 1; }}}}; }}"): "threw something",
        library("plain.so", ""): "lacks the function tafelPlugin",
        shell("text.so", ""): "cannot be loaded",
        shell("future", """echo '{"type": "declare", "protocol": 99}'"""): "speaks protocol 99",
        shell("chatty", "echo Hello"): 'wrote "Hello"',
        shell("quits", "exit 3"): "exit code 3",
        program("throws", "raise ValueError('no luck')"): "ValueError: no luck",
        program("nonsense", "out.weigh(10**6, 'x', 1)"): "no hypothesis 1000000",
        program("asks", "board.find('heads')"): 'no kind "heads"',
        program("dies", "os.kill(os.getpid(), 9)"): "is dropped: it died",
        program("hangs", "os.system('sleep 1000')"): "is dropped: it did not finish",
    }
    lines = read(*plugin_flags(failures), "--set", "programs.timeout=5", "--set", "sources.quits.x=1").stderr
    for name, cause in failures.items():
        assert sum(Path(name).stem in line and cause in line for line in lines.splitlines() if "warning" in line) == 1
    assert len(pitches()) == len(engraved())
    assert "protocol 99" in run(TAFEL, "sources", "--plugin", "future", code=1).stderr


def test_the_users_own_mistakes_are_usage_errors():
    idea = program("idea", "pass", "settings = {'weight': 1}")
    Path("bad.rules").write_text("shape {")
    for flags, cause in [
        (["--plugin", "missing.so"], "no such plug-in"),
        (["--plugin", "bad.rules"], "bad.rules:1:7"),
        (["--plugin", idea, "--set", "sources.idea.wieght=2"], "did you mean 'sources.idea.weight'?"),
        (["--plugin", program("chords", "pass")], "a source named 'chords' already"),
    ]:
        assert cause in read(*flags, code=2).stderr

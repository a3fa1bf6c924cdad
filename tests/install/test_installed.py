"""What an installation gives, away from the source tree."""

import re
import subprocess
import sys
import urllib.request
from pathlib import Path

import pytest
from conftest import DATA, MELODY, MELODY_BARS, PREFIX, ROOT, put, rows_of, run


def commands():
    return run("tafel", "--complete", "").stdout.split()


def flags_in_help(command):
    return set(re.findall(r"^  (?:-\w,)?(--[\w-]+)", run("tafel", command, "--help").stdout, re.MULTILINE)) - {"--help"}


def test_it_finds_its_own_data_even_through_a_link():
    Path("link").symlink_to(PREFIX / "bin/tafel")
    assert run("./link", "--data-folder").stdout == f"{DATA}\n"
    assert re.fullmatch(r"tafel \d+\.\d+\.\d+\n", run("./link", "--version").stdout)
    assert run("env", "TAFEL_DATA=/elsewhere", "tafel", "--data-folder").stdout == "/elsewhere\n"


def test_every_built_in_profile_finds_its_files():
    names = run("tafel", "--complete", "read", "--profile", "").stdout.split()
    assert names == sorted(file.stem for file in (ROOT / "configs").glob("*.toml"))
    for name in names:
        run("tafel", "sources", "--profile", name)


def test_the_inspector_serves_its_page_and_its_engraver(out):
    words = ["tafel", "inspect", out / "melody.tafel", "--port", "0"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as inspector:
        try:
            origin = inspector.stdout.readline().split("#")[0].rstrip("/")
            fetch = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
            assert b"<html" in fetch(f"{origin}/").read()
            assert len(fetch(f"{origin}/verovio/verovio-module.mjs").read()) > 1_000_000
        finally:
            inspector.terminate()


def test_the_man_page_and_the_docs_have_every_command_and_flag():
    page = run("env", "MANWIDTH=200", "man", "--warnings", "-M", PREFIX / "share/man", "tafel")
    assert page.stderr == ""
    docs = {file.name: file.read_text() for file in (PREFIX / "share/doc/tafel/docs").rglob("*.md")}
    assert {"read", "why", "inspect"} < set(commands())
    assert "--skip-existing" in flags_in_help("read")
    for command in commands():
        section = page.stdout.split(f"\n   tafel {command}")[1].split("\n   tafel ")[0]
        assert re.search(rf"[ |]{command}\b", docs["commands.md"]), command
        for flag in flags_in_help(command):
            assert flag in section, command
            assert any(flag in text for text in docs.values()), flag


@pytest.mark.parametrize(
    ("line", "offers"),
    [
        ("do", "doubts"),
        ("read x.pdf --sk", "--skip-existing"),
        ("read --format mi", "midi"),
        ("read --set controller.ver", "controller.verify="),
        ("read x", ""),
    ],
)
def test_bash_completes(line, offers):
    script = """source "$0"; compopt() { :; }; COMP_WORDS=(tafel "$@"); COMP_CWORD=$#
        _tafel tafel; echo "${COMPREPLY[*]}" """
    completion = PREFIX / "share/bash-completion/completions/tafel"
    assert run("bash", "-c", script, completion, *line.split()).stdout.strip() == offers


def test_a_program_links_the_library(out):
    run("cmake", "-S", DATA / "examples/library", "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={PREFIX}")
    run("cmake", "--build", "build")
    assert run("build/read_score", MELODY, "x.musicxml").stdout == f"{MELODY_BARS} bars\n"
    assert Path("x.musicxml").read_bytes() == (out / "melody.musicxml").read_bytes()
    assert bytes(DATA) in Path("build/read_score").read_bytes()


def test_the_workflow_reads_a_corpus_and_keeps_what_it_has():
    awkward = "scans/op 1/it's {a} $name"
    put(f"{awkward}.pdf", MELODY)
    put(f"{awkward}.PNG")
    workflow = [sys.executable, "-m", "snakemake", "-s", DATA / "examples/corpus/Snakefile", "--cores", "1"]
    run(*workflow, "--config", "flags=--format midi")
    assert [(Path(row["input"]).suffix, row["status"], row["bars"]) for row in rows_of("out/summary.csv")] == [
        (".PNG", "failed", ""),
        (".pdf", "read", str(MELODY_BARS)),
    ]
    assert sorted(file.suffix for file in Path("out/op 1").iterdir()) == [".mid", ".musicxml", ".tafel"]
    again = run(*workflow, "--config", "flags=--format midi")
    assert "Nothing to be done" in again.stdout + again.stderr

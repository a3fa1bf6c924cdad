"""What was written against a release, taken from git history, works with a fresh installation."""

import json
import os
import subprocess
from pathlib import Path

import pytest

RELEASES = {"0.1": "651adbc"}
LIBRARY = ["agents", "app", "blackboard", "controller", "io", "knowledge"]
ROOT = Path(__file__).parents[2]
PREFIX = Path(os.environ["TAFEL_PREFIX"])
TAFEL = PREFIX / "bin/tafel"


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=280, **options)
    assert done.returncode == 0, (done.stdout + done.stderr)[:6000]
    return done.stdout


def build(source):
    run("cmake", "-S", source, "-B", "build", f"-DCMAKE_PREFIX_PATH={PREFIX}")
    run("cmake", "--build", "build")


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module", params=RELEASES)
def release(request, tmp_path_factory):
    commit = RELEASES[request.param]
    if subprocess.run(["git", "-C", ROOT, "cat-file", "-e", commit], capture_output=True).returncode != 0:
        pytest.skip(f"this copy of the source lacks the commit {commit}")
    tree = tmp_path_factory.mktemp("release")
    run("git", "-C", ROOT, "archive", "-o", tree / "tree.tar", commit, "configs", "examples", *LIBRARY)
    run("tar", "-xf", "tree.tar", cwd=tree)
    return tree


def has_a_name(tag):
    """ctags also lists hidden friends, specialisations, and the expressions of concepts, which nobody could name."""
    return tag["scope"] != "std" and " friend " not in tag["pattern"] and not tag.get("typeref", "").endswith(".")


def public_names(tree, headers):
    """A declaration that uses each name of a namespace, and each public type of a class."""
    listing = run("ctags", "--output-format=json", "--kinds-C++=cefgpstv", "--fields=+aZ", *headers, cwd=tree)
    tags = [tag for tag in map(json.loads, listing.splitlines()) if "scope" in tag]
    hidden = tuple(f"{tag['scope']}::{tag['name']}" for tag in tags if tag.get("access", "public") != "public")
    for tag in filter(has_a_name, tags):
        name = f"{tag['scope']}::{tag['name']}"
        if tag["scopeKind"] == "namespace":
            yield f"using {name};"
        elif tag["kind"] in ("class", "struct", "enum") and not name.startswith(hidden) and "__anon" not in name:
            yield f"using Nested = {name};"


def test_every_header_and_name_still_compiles(release):
    headers = sorted(str(path.relative_to(release)) for path in release.rglob("*.hpp"))
    uses = sorted(set(public_names(release, headers)))
    assert len(uses) > len(headers)
    lines = [f'#include "{header}"' for header in headers]
    lines += [f"namespace use_{number} {{ {use} }}" for number, use in enumerate(uses)]
    Path("all.cpp").write_text("\n".join(lines))
    folders = [PREFIX / "include/tafel", "/usr/include/opencv4", "/usr/include/poppler"]
    run("c++", "-std=c++20", "-fsyntax-only", *[f"-isystem{folder}" for folder in folders], "all.cpp")


def test_every_key_of_its_profiles_is_still_taken(release):
    for profile in (release / "configs").glob("*.toml"):
        Path("mine.toml").write_text(f"extends = ['{profile.stem}', '{profile}']")
        run(TAFEL, "sources", "--profile", "mine.toml")
    # A copy of the default profile, which states each key, reads as it did.
    run(TAFEL, "read", release / "examples/minuet.pdf", "--profile", release / "configs/default.toml")
    notes = (release / "examples/minuet.notes").read_text().splitlines()[1:]
    assert Path("minuet.musicxml").read_text().count("<pitch>") == len(notes)


def test_the_library_example_reads(release):
    build(release / "examples/library")
    assert run("build/read_score", release / "examples/minuet.pdf", "out.musicxml").endswith(" bars\n")
    assert "<pitch>" in Path("out.musicxml").read_text()


def test_the_plugin_examples_have_their_say(release):
    plugins = release / "examples/plugins"
    page = plugins / "octaves/octaves.pdf"
    build(plugins / "octaves")
    run(TAFEL, "read", page, "--plugin", "build/octaves.so", "-o", "mended.musicxml")
    assert "false octave" in run(TAFEL, "why", "mended.tafel", "--bar", "1")

    opinion = ["--plugin", plugins / "second-opinion/second_opinion.py"]
    run(TAFEL, "read", page, *opinion, "--set", "sources.second-opinion.file=mended.musicxml", "-o", "second.musicxml")
    assert "second-opinion" in run(TAFEL, "trace", "second.tafel")

    run(TAFEL, "read", plugins / "harmonic/harmonic.pdf", "--plugin", plugins / "harmonic/harmonic.rules")
    assert "<harmonic" in Path("harmonic.musicxml").read_text()


@pytest.mark.parametrize("kind", ["cpp", "python", "rules"])
def test_the_skeletons_pass_their_own_tests(release, kind):
    data = {**os.environ, "TAFEL_DATA": str(release)}
    run(TAFEL, "new-source", "my-idea", "--kind", kind, env=data)
    assert "passed" in run("my-idea/test.sh")

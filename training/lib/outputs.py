"""What Tafel wrote for a set of scans, paired bar by bar with the truth as the benchmark's scorer pairs it."""

import argparse
import importlib
import json
import os
import subprocess
import sys
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parents[2]


class Note(NamedTuple):
    onset: Fraction
    duration: Fraction
    pitch: str


class Pair(NamedTuple):
    """Bars that hold the same music, by their indices. One side may have none, or two."""

    true_bars: range
    read_bars: range
    wanted: frozenset[Note]
    found: frozenset[Note]

    def right(self) -> bool:
        return bool(self.true_bars) and self.wanted == self.found


class Piece(NamedTuple):
    name: str
    collection: str
    case: Path
    pairs: list[Pair]
    true_marks: list[set[tuple[Fraction, str]]]  # of each true bar: onset and name
    true_lengths: list[Fraction]  # in quarters


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("set", help="a set's name under SHARED/scans, or a folder with pieces.tsv")
    parser.add_argument("out", type=Path, help="holds PIECE.musicxml and PIECE.tafel; other pieces are skipped")
    parser.add_argument("pieces", nargs="*", help="only the pieces whose ids contain one of these")
    shared = os.environ.get("TAFEL_SHARED", ROOT.parent / "shared")
    parser.add_argument("--shared", type=Path, default=shared, help="holds scans/ and bench/ (or set TAFEL_SHARED)")
    parser.add_argument("--tafel", type=Path, default=ROOT / "build/tafel", help="the program")


def pieces(args: argparse.Namespace) -> Iterator[Piece]:
    folder = Path(args.set) if Path(args.set, "pieces.tsv").exists() else args.shared / "scans" / args.set
    for needed in (folder / "pieces.tsv", args.shared / "bench/score.py", args.out):
        if not needed.exists():
            sys.exit(f"{needed} is missing")
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(args.shared / "bench"))
    scorer = importlib.import_module("score")
    rows = [
        row
        for row in scorer.pieces(folder)
        if scorer.output_files(args.out, row["id"]) and any(word in row["id"] for word in args.pieces or [""])
    ]
    if not rows:
        sys.exit(f"{args.out} holds none of these pieces")
    for row in rows:
        truth, read = scorer.read_truth(folder / f"{row['id']}.tsv"), scorer.recognised(args.out, row["id"])
        pairs = [
            Pair(
                ours, theirs, frozenset(scorer.joined(truth, ours).notes), frozenset(scorer.joined(read, theirs).notes)
            )
            for ours, theirs in scorer.align(truth, read)
        ]
        marks, lengths = [bar.marks for bar in truth], [bar.length for bar in truth]
        yield Piece(row["id"], row["collection"], args.out / f"{row['id']}.tafel", pairs, marks, lengths)


def bar_reports(tafel: Path, piece: Piece) -> list[dict[str, Any]]:
    """What `tafel doubts` says of each bar, in the order of the bars."""
    if not tafel.exists():
        sys.exit(f"{tafel} is missing")
    done = subprocess.run([tafel.resolve(), "doubts", piece.case, "--json"], capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr.strip())
    return sorted(json.loads(done.stdout), key=lambda report: report["bar"])

"""Read the opening pages of training scans with Tafel, to make the case files that label_scans.py learns from."""

from __future__ import annotations

import argparse
import csv
import subprocess
from collections import defaultdict
from itertools import zip_longest
from pathlib import Path


def chosen_pieces(scans: Path, pieces_an_edition: int) -> list[dict[str, str]]:
    """The editions take turns. Every ninth short piece is kept aside for validation."""
    with (scans / "pieces.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    validation = [row for row in rows if int(row["pages"]) <= 4][2::9]
    editions = defaultdict(list)
    for row in rows:
        if row not in validation:
            editions[row["collection"]].append(row)
    samples = []
    for pieces in editions.values():
        count = min(pieces_an_edition, len(pieces))
        samples.append([pieces[index * len(pieces) // count] for index in range(count)])
    return [row for turn in zip_longest(*samples) for row in turn if row]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("--scans", type=Path, required=True, help="the training set, with its pieces.tsv")
    parser.add_argument("--tafel", type=Path, required=True, help="the program")
    parser.add_argument("--model", type=Path, required=True, help="an exported detector.json")
    parser.add_argument("--pieces", type=int, required=True, help="the most of each edition")
    parser.add_argument("--pages", type=int, required=True, help="the most of each piece")
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)
    for piece in chosen_pieces(args.scans, args.pieces):
        pages = f"1-{min(args.pages, int(piece['pages']))}"
        command = [args.tafel, "read", args.scans / f"{piece['id']}.pdf", "-o", f"{args.output}/", "--pages", pages]
        command += ["--skip-existing", "--set", "groups.text=false", "--set", f"sources.detector.model={args.model}"]
        if subprocess.run(command, check=False).returncode:
            print(f"{piece['id']} could not be read, and is left out", flush=True)


if __name__ == "__main__":
    main()

"""Which scans and encodings may be trained on."""

from __future__ import annotations

import csv
from collections import Counter
from pathlib import Path

# These collections foresee how Tafel does on prints that it has never seen.
KEPT_ASIDE = ("other-edition", "debussy-durand")
# No network learns from every fifth piece of the others, so that weights and confidence can be fitted on those.
HELD_OUT_EVERY, FIRST_HELD_OUT = 5, 3
# Mazurkas that the measuring sets hold too, by the start of their names in the encodings and in scans/train.
MEASURED = ("030-1-BH-002", "067-", "068-", "chopin-mazurka30-2", "chopin-mazurka68-3")


def listed(scans: Path) -> list[dict[str, str]]:
    if not (scans / "pieces.tsv").exists():
        return []
    with (scans / "pieces.tsv").open(encoding="utf-8") as table:
        return list(csv.DictReader(table, delimiter="\t"))


def kept_aside(scans: Path) -> set[str]:
    return {row["id"] for row in listed(scans) if row["collection"] in KEPT_ASIDE}


def held_out(scans: Path) -> set[str]:
    seen: Counter[str] = Counter()
    chosen = set()
    for row in listed(scans):
        seen[row["collection"]] += 1
        if seen[row["collection"]] % HELD_OUT_EVERY == FIRST_HELD_OUT:
            chosen.add(row["id"])
    return {piece for piece in chosen - kept_aside(scans) if not piece.startswith(MEASURED)}


def may_train_on(file: Path, home: Path) -> bool:
    """`home` is the folder that the file's piece comes from."""
    return file.name.partition(".")[0] not in kept_aside(home) | held_out(home) and not file.name.startswith(MEASURED)

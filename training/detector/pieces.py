"""Which scans and encodings may be trained on."""

from __future__ import annotations

import csv
from pathlib import Path

# These collections foresee how Tafel does on prints that it has never seen.
KEPT_ASIDE = ("other-edition", "debussy-durand")
# Mazurkas that the measuring sets hold too, by the start of their names in the encodings and in scans/train.
MEASURED = ("030-1-BH-002", "067-", "068-", "chopin-mazurka30-2", "chopin-mazurka68-3")


def listed(scans: Path) -> list[dict[str, str]]:
    with (scans / "pieces.tsv").open(encoding="utf-8") as table:
        return list(csv.DictReader(table, delimiter="\t"))


def may_train_on(file: Path, home: Path) -> bool:
    """`home` is the folder that the file's piece comes from."""
    rows = listed(home) if (home / "pieces.tsv").exists() else []
    kept_aside = {row["id"] for row in rows if row["collection"] in KEPT_ASIDE}
    return file.name.partition(".")[0] not in kept_aside and not file.name.startswith(MEASURED)

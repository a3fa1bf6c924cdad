"""Engrave encodings with Verovio, each in a layout of its own, and keep the pages as compressed SVG."""

from __future__ import annotations

import argparse
import gzip
import random
from pathlib import Path

import verovio
from lib.pieces import may_train_on

ATTRIBUTES = [
    *(f"{element}@{name}" for element in ("note", "chord") for name in ("dur", "dots", "staff")),
    *("rest@dots", "staff@n", "tie@startid", "tie@endid"),
]
LARGEST_BYTES = 40_000  # Verovio's time grows faster than a score's length
PAGES_A_PIECE = 3


def layout(rng: random.Random) -> dict[str, object]:
    return {
        "font": rng.choice(["Leipzig", "Leipzig", "Bravura", "Leland", "Gootville"]),
        "spacingLinear": rng.uniform(0.08, 0.24),
        "spacingNonLinear": rng.uniform(0.45, 0.62),
        "spacingStaff": rng.randint(5, 14),
        "spacingSystem": rng.randint(2, 8),
        "graceFactor": rng.uniform(0.55, 0.78),
        "beamMaxSlope": rng.randint(6, 20),
        "leftMarginAccid": rng.uniform(0.2, 1.0),
        "rightMarginAccid": rng.uniform(0.1, 0.6),
        "leftMarginNote": rng.uniform(0.2, 1.0),
        "rightMarginKeySig": rng.uniform(0.4, 1.2),
        "slurMidpointThickness": rng.uniform(0.3, 0.7),
        "tieMidpointThickness": rng.uniform(0.3, 0.7),
        "svgAdditionalAttribute": ATTRIBUTES,
        "header": "none",
        "footer": "none",
        "breaks": "auto",
    }


def engrave(encoding: Path, folder: Path) -> None:
    rng = random.Random(encoding.name)
    toolkit = verovio.toolkit()
    toolkit.setOptions(layout(rng))
    if not toolkit.loadFile(str(encoding)):
        return
    pages = range(1, toolkit.getPageCount() + 1)
    for page in rng.sample(pages, min(len(pages), PAGES_A_PIECE)):
        partial = folder / "partial"
        partial.write_bytes(gzip.compress(toolkit.renderToSVG(page).encode(), 1))
        partial.rename(folder / f"{encoding.stem}.{page}.svgz")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("encodings", type=Path, nargs="+")
    args = parser.parse_args()
    verovio.enableLog(verovio.LOG_OFF)
    args.output.mkdir(parents=True, exist_ok=True)
    encodings = sorted(args.encodings)
    random.Random(0).shuffle(encodings)
    for encoding in encodings:
        tried = args.output / f"{encoding.stem}.tried"  # so that a rerun passes over a file that crashed Verovio
        if tried.exists() or encoding.stat().st_size > LARGEST_BYTES or not may_train_on(encoding, encoding.parent):
            continue
        tried.touch()
        engrave(encoding, args.output)


if __name__ == "__main__":
    main()

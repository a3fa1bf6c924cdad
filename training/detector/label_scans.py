"""Turn case files and their encodings into labelled strips. The benchmark's folder must be on PYTHONPATH."""

from __future__ import annotations

import argparse
import gc
import json
from collections import Counter
from pathlib import Path

import cv2
import numpy as np
from case_file import Case
from lib.pieces import may_train_on
from note_labels import label_notes
from pairing import paired_bars, self_paired_bars
from scanned_strip import SCAN_SCALE, ScannedStrip
from sheet import Sheet
from sign_labels import label_signs

FEWEST_LABELS = 20


def label_case(path: Path, truth_table: Path, folder: Path) -> Counter[str]:
    case = Case(path)
    bars = paired_bars(case, truth_table) if truth_table.exists() else self_paired_bars(case)
    counts = Counter({"bars": len(bars), "bars exact": sum(bar.exact for bar in bars)})
    for index, strip in enumerate(case.strips):
        trusted = [bar for bar in bars if bar.trusted and bar.bar.frame == strip.id]
        if not trusted:
            continue
        sheet = Sheet(strip, case.strip_ink(strip, SCAN_SCALE))
        label_notes(case, sheet, trusted)
        label_signs(case, sheet, trusted)
        if len(sheet.labels) >= FEWEST_LABELS and not strip["ossias"]:
            labels, lessons = np.array([label.row() for label in sheet.labels]), np.reshape(sheet.lessons, (-1, 2))
            labelled = ScannedStrip(sheet.ink, labels, sheet.known(), lessons)
            labelled.save(folder / f"{path.stem}.{index}.npz")
            counts += sheet.counts + Counter({"strips": 1, "bars used": len(trusted)})
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("cases", type=Path, nargs="+")
    parser.add_argument(
        "--scans", type=Path, required=True, help="the folder with each piece's truth table, if it has one"
    )
    args = parser.parse_args()
    cv2.setNumThreads(1)
    gc.set_threshold(100_000)  # a case is millions of small objects, none of them garbage
    args.output.mkdir(parents=True, exist_ok=True)
    totals: Counter[str] = Counter()
    for path in (path for path in args.cases if may_train_on(path, args.scans)):
        record = args.output / f"{path.stem}.json"
        if not record.exists():
            record.write_text(json.dumps(label_case(path, args.scans / f"{path.stem}.tsv", args.output)))
        totals.update(json.loads(record.read_text()))
    print(", ".join(f"{name} {count}" for name, count in sorted(totals.items())))


if __name__ == "__main__":
    main()

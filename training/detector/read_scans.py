"""Read training scans with Tafel, to make the case files that label_scans.py learns from."""

from __future__ import annotations

import argparse
import subprocess
from pathlib import Path

from pieces import listed, may_train_on

SETTINGS = ["groups.text=false", "sources.other-readings.enabled=false"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("scans", type=Path, nargs="+", help="PDF files")
    parser.add_argument("--tafel", type=Path, required=True, help="the program")
    parser.add_argument("--model", type=Path, help="an exported detector.json, in place of the program's own")
    parser.add_argument("--pages", type=int, help="the most of each piece; it must be listed in a pieces.tsv")
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)
    settings = SETTINGS + ([f"sources.detector.model={args.model}"] if args.model else [])
    for scan in args.scans:
        if (args.output / f"{scan.stem}.tafel").exists() or not may_train_on(scan, scan.parent):
            continue
        command = [args.tafel, "read", scan, "-o", f"{args.output}/", "--threads", "1"]
        command += [word for setting in settings for word in ("--set", setting)]
        if args.pages:
            pages = next(int(row["pages"]) for row in listed(scan.parent) if row["id"] == scan.stem)
            command += ["--pages", f"1-{min(args.pages, pages)}"]
        if subprocess.run(command, check=False).returncode:
            print(f"{scan.name} could not be read, and is left out", flush=True)


if __name__ == "__main__":
    main()

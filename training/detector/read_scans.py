"""Read training scans with Tafel, to make the case files that the networks learn from."""

from __future__ import annotations

import argparse
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from lib.pieces import held_out, listed


def read(scan: Path, args: argparse.Namespace) -> None:
    if (args.output / f"{scan.stem}.tafel").exists():
        return
    command = [args.tafel, "read", scan, "-o", f"{args.output}/", "--threads", "1", "--set", "groups.text=false"]
    if args.pages:
        pages = next(int(row["pages"]) for row in listed(scan.parent) if row["id"] == scan.stem)
        command += ["--pages", f"1-{min(args.pages, pages)}"]
    if subprocess.run(command, check=False).returncode:
        print(f"{scan.name} could not be read, and is left out", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("scans", type=Path, nargs="+", help="PDF files")
    parser.add_argument("--tafel", type=Path, required=True, help="the program")
    parser.add_argument("--pages", type=int, help="the most of each piece; it must be listed in a pieces.tsv")
    parser.add_argument("--held-out", action="store_true", help="only the pieces that no network learns from")
    args = parser.parse_args()
    scans = [scan for scan in args.scans if not args.held_out or scan.stem in held_out(scan.parent)]
    args.output.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(lambda scan: read(scan, args), scans))


if __name__ == "__main__":
    main()

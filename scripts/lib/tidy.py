#!/usr/bin/env python3
"""Run clang-tidy on a build's sources, or on those whose paths contain one of the given words.

Nearly all of clang-tidy's time goes into library headers, so each folder's sources are checked as one unit that
includes them all. A folder whose files cannot share a unit, because private names clash, is halved until they can.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def flags_of(command: str) -> list[str]:
    words = shlex.split(command)
    # Joined files shadow each other's private names; the compiler checks warnings file by file.
    return [word for word in words[1 : words.index("-o")] if not word.startswith("-W")]


def findings(sources: list[Path], flags: dict[Path, list[str]]) -> str:
    longest = max((flags[source] for source in sources), key=len)
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{source}"  // NOLINT(bugprone-suspicious-include)\n' for source in sources)
        unit.flush()
        command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", unit.name, "--", *longest]
        result = subprocess.run(command, capture_output=True, text=True, check=False)
    if "[clang-diagnostic-error]" in result.stdout and len(sources) > 1:
        half = len(sources) // 2
        return findings(sources[:half], flags) + findings(sources[half:], flags)
    return (result.stdout or result.stderr or f"clang-tidy failed on {sources[0]}\n") if result.returncode else ""


def main(build: Path, words: list[str]) -> int:
    entries = json.loads((build / "compile_commands.json").read_text())
    flags = {Path(entry["file"]): flags_of(entry["command"]) for entry in entries}
    folders: dict[Path, list[Path]] = defaultdict(list)
    for source in sorted(flags):
        if not words or any(word in str(source.relative_to(ROOT)) for word in words):
            folders[source.parent].append(source)
    if not folders:
        sys.exit("tidy: no source matches")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        report = "".join(pool.map(lambda sources: findings(sources, flags), folders.values()))
    print(report, end="")
    return 1 if report else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))

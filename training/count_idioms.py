"""Count which length follows which in the voices of kern files, for knowledge/rhythm/idioms.tsv."""

from __future__ import annotations

import argparse
import re
from collections import Counter
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

UNIT = 96  # to a quarter: the coarsest grid that holds plain values and triplets
FEWEST = 2
Idiom = tuple[int, int, int, int, int]


@dataclass
class Voice:
    music: bool
    time: Fraction = Fraction(0)
    previous: Fraction = Fraction(0)
    beams: int = 0


def length_of(token: str) -> Fraction:
    """0 for what takes no time."""
    found = re.search(r"(\d+)(?:%(\d+))?(\.*)", token)
    if not found or "q" in token or not int(found[1]):
        return Fraction(0)
    return Fraction(4 * int(found[2] or 1), int(found[1])) * (2 - Fraction(1, 2 ** len(found[3])))


def rearranged(voices: list[Voice], tokens: list[str]) -> list[Voice]:
    result = []
    for index, (voice, token) in enumerate(zip(voices, tokens, strict=True)):
        if token == "*^":
            result += [voice, replace(voice, previous=Fraction(0), beams=0)]
        elif token != "*-" and (token != "*v" or index == 0 or tokens[index - 1] != "*v"):
            result.append(voice)
    return result


def idioms_of(path: Path) -> Counter[Idiom]:
    """Only full bars count, since the others do not say where their beats are."""
    counts: Counter[Idiom] = Counter()
    in_bar: list[Idiom] = []
    voices: list[Voice] = []
    beat = full = Fraction(1)
    for line in path.read_text(encoding="utf-8", errors="replace").splitlines():
        tokens = line.split("\t")
        if line.startswith("**"):
            voices = [Voice(token == "**kern") for token in tokens]
        elif line.startswith("!") or len(tokens) != len(voices):
            continue
        elif line.startswith("*"):
            if meter := re.search(r"\*M(\d+)/(\d+)", line):
                beats, unit = int(meter[1]), int(meter[2])
                full, beat = Fraction(4 * beats, unit), Fraction(12 if beats > 3 and beats % 3 == 0 else 4, unit)
            voices = rearranged(voices, tokens)
        elif line.startswith("="):
            counts.update(in_bar if max(voice.time for voice in voices) == full else [])
            in_bar, voices = [], [Voice(voice.music) for voice in voices]
        else:
            for voice, token in zip(voices, tokens, strict=True):
                if not voice.music or not (length := length_of(token.split(" ")[0])):
                    continue
                times = [UNIT * time for time in (beat, voice.time % beat, voice.previous, length)]
                if "yy" not in token and all(time.denominator == 1 for time in times):
                    a, b, c, d = map(int, times)
                    in_bar.append((a, b, c, int(voice.beams > 0 and "r" not in token), d))
                voice.time, voice.previous = voice.time + length, length
                voice.beams += token.count("L") - token.count("J")
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("encodings", type=Path, nargs="+")
    args = parser.parse_args()
    counts: Counter[Idiom] = Counter()
    for path in args.encodings:
        counts.update(idioms_of(path))
    rows = ["\t".join(map(str, (*idiom, count))) for idiom, count in sorted(counts.items()) if count >= FEWEST]
    args.table.write_text("\n".join(["beat\tplace\tprevious\tbeamed\tlength\tcount", *rows]) + "\n")
    print(f"{counts.total()} notes and rests in {len(rows)} idioms")


if __name__ == "__main__":
    main()

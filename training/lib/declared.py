"""The default weights, where the C++ sources declare them."""

import re
from pathlib import Path

from lib.outputs import ROOT

# {"key", 1.5, ...} in a declaration, and {kName, "name", Topic::kTopic, 1.5, ...} among the rules of rhythm
WEIGHT = re.compile(r'"([\w.-]+)",\s+(?:Topic::\w+,\s+)?(-?[\d.]+),')


def file_of(source: str) -> Path:
    return next(file for file in (ROOT / "agents").rglob("*.cpp") if f'.name = "{source}"' in file.read_text())


def read(file: Path) -> dict[str, float]:
    return {key: float(value) for key, value in WEIGHT.findall(file.read_text())}


def write(file: Path, weights: dict[str, float]) -> None:
    def rewritten(found: re.Match[str]) -> str:
        if found[1] not in weights:
            return found[0]
        print(f"{file.name}: {found[1]}: {found[2]} -> {weights[found[1]]:g}")
        return f"{found[0][: found.start(2) - found.start()]}{weights[found[1]]:g},"

    file.write_text(WEIGHT.sub(rewritten, file.read_text()))

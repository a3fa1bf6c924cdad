"""The parts of a case file that labelling needs: its hypotheses, and its strips' images."""

from __future__ import annotations

import json
import sqlite3
from collections import defaultdict
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cv2
import numpy as np
from crops import Image

HYPOTHESES = """SELECT id, kind, status = 'accepted', belief, frame, (frame_x0 + frame_x1) / 2,
    (frame_y0 + frame_y1) / 2, frame_x1 - frame_x0, author, fields FROM hypotheses WHERE live AND kind NOT IN ({})"""
PAGES = """SELECT page - 1, bytes FROM blobs CROSS JOIN hypotheses h ON h.id = hypothesis
    WHERE kind = 'page-image' AND status = 'accepted'"""
UNUSED_KINDS = ("value", "note-mark", "curve", "slur", "close-call", "bar-misses-meter")  # half of all rows
OWNERS = ("head", "symbol", "sign")


@dataclass(eq=False)
class Hypothesis:
    id: int
    kind: str
    accepted: bool
    belief: float
    frame: int
    x: float
    y: float
    width: float
    author: str
    fields: dict[str, Any]

    def __getitem__(self, name: str) -> Any:
        return self.fields[name]


class Case:
    def __init__(self, path: Path) -> None:
        query = HYPOTHESES.format(", ".join("?" * len(UNUSED_KINDS)))
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as database:
            rows = [[*row[:-1], json.loads(row[-1])] for row in database.execute(query, UNUSED_KINDS)]
            pages = database.execute(PAGES).fetchall()
        self.by_id = {row[0]: Hypothesis(*row) for row in rows}
        self._pages = {page: cv2.imdecode(np.frombuffer(data, np.uint8), cv2.IMREAD_GRAYSCALE) for page, data in pages}
        self._in_frame: dict[tuple[str, int], list[Hypothesis]] = defaultdict(list)
        self._about: dict[tuple[str, int], list[Hypothesis]] = defaultdict(list)
        for found in sorted(self.by_id.values(), key=lambda found: (not found.accepted, -found.belief)):
            self._in_frame[found.kind, found.frame].append(found)
            if owner := next((found[name] for name in OWNERS if name in found.fields), None):
                self._about[found.kind, owner].append(found)
        strips = (found for found in self.by_id.values() if found.kind == "strip" and found.accepted)
        self.strips = sorted(strips, key=lambda strip: (strip["page"], strip["order"]))

    def posted(self, kind: str, frame: int) -> list[Hypothesis]:
        """The accepted ones first, then by belief."""
        return self._in_frame[kind, frame]

    def accepted(self, kind: str, frame: int) -> list[Hypothesis]:
        return sorted((found for found in self.posted(kind, frame) if found.accepted), key=lambda found: found.x)

    def rivals(self, kind: str, owner: Hypothesis) -> list[Hypothesis]:
        """What was proposed about a head or a symbol: the winner first, then by belief."""
        return self._about[kind, owner.id]

    def winner(self, kind: str, owner: Hypothesis) -> Hypothesis | None:
        return next((found for found in self.rivals(kind, owner) if found.accepted), None)

    def strip_ink(self, strip: Hypothesis, scale: int) -> Image:
        """The straightened system at `scale` pixels a space, with ink 255 and paper 0."""
        page, grid = self._pages[strip["page"]], strip["grid"]
        reduction = page.shape[1] / self.posted("page-image", strip.frame)[0]["width"]
        size = (round(strip["width"] * scale), round(strip["height"] * scale))
        across = interpolation(size[0], grid["columns"]).T
        down = interpolation(size[1], grid["rows"])
        knots = ((np.reshape(grid[axis], (grid["rows"], -1)) + 0.5) * reduction - 0.5 for axis in "xy")
        x, y = (down @ (at.astype(np.float32) @ across) for at in knots)
        if (step := float(x[0, -1] - x[0, 0]) / size[0]) > 1.3:
            page = cv2.GaussianBlur(page, (0, 0), 0.3 * step)
        grey = cv2.remap(page, x, y, cv2.INTER_LINEAR, borderValue=(255,))
        black, white = np.percentile(grey[::3, ::3], (2, 55))
        levels = np.clip((white - np.arange(256)) * (255 / max(white - black, 60)), 0, 255).astype(np.uint8)
        return cv2.LUT(grey, levels)


def interpolation(pixels: int, knots: int) -> Image:
    """Each pixel centre's linear weights on knots that run from edge to edge."""
    at = (np.arange(pixels) + 0.5) / pixels * (knots - 1)
    return np.asarray(np.maximum(0, 1 - np.abs(at[:, None] - np.arange(knots))), np.float32)

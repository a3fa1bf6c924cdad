"""Looks at a scan's ink where the encoding says that something must be. Places are in staff spaces."""

from __future__ import annotations

import numpy as np
import outlines
from case_file import Hypothesis
from crops import Image
from outlines import Points
from scanned_strip import SCAN_SCALE

STEM_SIDE = 0.55  # from a head's centre
STEM_LENGTHS = (2.3, 5.5)


def inked(ink: Image, points: Points) -> float:
    """The share of the points that lie on ink."""
    columns, rows = (points * SCAN_SCALE).astype(int).T
    return float((ink[rows.clip(0, len(ink) - 1), columns.clip(0, ink.shape[1] - 1)] > 128).mean())


def shows_head(ink: Image, x: float, y: float, hollow: bool) -> bool:
    core, rim, outside = (inked(ink, outlines.ellipse(0.6 * by, 0.45 * by, 0.35) + (x, y)) for by in (0.35, 0.85, 1.6))
    return outside < 0.6 and (rim > 0.75 and core < 0.6 if hollow else rim > 0.85 and core == 1)


def lone_stem(ink: Image, x: float, y: float) -> tuple[float, float] | None:
    """The far end of a head's stem, if the ink shows exactly one. Old plates may have a falling one on the right."""
    ends = []
    for side, direction in ((1, -1), (-1, 1), (1, 1)):
        rows = (int(y * SCAN_SCALE) + direction * np.arange(SCAN_SCALE // 2, 7 * SCAN_SCALE)).clip(0, len(ink) - 1)
        columns = (int((x + side * STEM_SIDE) * SCAN_SCALE) + np.arange(-4, 5)).clip(0, ink.shape[1] - 1)
        run = np.logical_and.accumulate((ink[np.ix_(rows, columns)] > 128).any(1)).sum() / SCAN_SCALE + 0.5
        if run > STEM_LENGTHS[0]:
            ends.append((x + side * STEM_SIDE, y + direction * run))
    return ends[0] if len(ends) == 1 and abs(ends[0][1] - y) < STEM_LENGTHS[1] else None


def line_thickness(ink: Image, middle: float) -> float:
    """Of the lines of the staff around `middle`."""
    band = ink[max(0, round((middle - 2.5) * SCAN_SCALE)) : round((middle + 2.5) * SCAN_SCALE), ::7] > 128
    return float(np.percentile(band.mean(0), 35))


def outer_edge(ink: Image, tip: Hypothesis, beams: int, side: int, line: float) -> float:
    """The detector may take an inner beam for a stem's end. The beams run on to `side`, 1 for the right.

    `line` is the thickness of a staff line, which must not pass for a beam.
    """
    outwards = -1 if tip["up"] else 1
    distances = np.arange(round((0.85 * beams - 0.3) * SCAN_SCALE))
    rows = np.clip(int(tip.y * SCAN_SCALE) + outwards * distances, 0, len(ink) - 1)
    columns = np.clip(int(tip.x * SCAN_SCALE) + side * np.arange(-3, SCAN_SCALE // 2), 0, ink.shape[1] - 1)
    inked = ink[np.ix_(rows, columns)] > 128
    gap = np.ones(round(0.35 * SCAN_SCALE))  # some engravers' stems do not cross the white between beams
    along_stem = np.logical_and.accumulate(np.convolve(inked[:, :7].any(1), gap, "same") > 0)
    thickness = round(max(0.3, 2.2 * line) * SCAN_SCALE)
    starts = np.flatnonzero(np.convolve(along_stem & inked[:, 3:].all(1), np.ones(thickness), "valid") == thickness)
    beyond = (starts[-1] + thickness) / SCAN_SCALE if len(starts) else 0
    return float(tip.y + outwards * (beyond - 0.1) if beyond > 0.55 else tip.y)

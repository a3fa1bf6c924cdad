"""A labelled system of real print, and training crops from it."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
from crops import CELL_SCALE, HEIGHT, Crop, Image, as_printed, labels_in_view, random_view, scanned, warp
from vocabulary import FAMILIES, PIXELS_PER_SPACE, STRIDE

SCAN_SCALE = 2 * PIXELS_PER_SPACE
AT_A_LESSON = 0.6  # the share of crops that show a place where the detector was wrong
AS_PRINTED = 0.35


@dataclass
class ScannedStrip:
    ink: Image  # 255 on paper 0, at SCAN_SCALE
    labels: Image  # rows as Label.row gives them
    known: Image  # for each cell, a bit for each family whose labels are complete there
    lessons: Image  # places where the detector was wrong

    def save(self, path: Path) -> None:
        partial = path.with_suffix(".partial")
        with partial.open("wb") as file:
            np.savez(file, ink=self.ink, labels=self.labels, known=self.known, lessons=self.lessons)
        partial.rename(path)

    @staticmethod
    def load(path: Path) -> ScannedStrip:
        with np.load(path) as arrays:
            return ScannedStrip(**arrays)

    def crop(self, rng: np.random.Generator) -> Crop:
        places = self.lessons if len(self.lessons) and rng.random() < AT_A_LESSON else self.labels[:, 1:3]
        centre = places[rng.integers(len(places))] + rng.uniform(-5, 5, 2)
        half = HEIGHT / PIXELS_PER_SPACE / 2 - 1
        centre[1] = min(max(centre[1], half), len(self.ink) / SCAN_SCALE - half)
        view = random_view(rng, centre)
        ink = warp(self.ink, view, SCAN_SCALE, 2)
        image = as_printed(ink) if rng.random() < AS_PRINTED else scanned(ink, rng, rng.uniform(0.2, 0.9))
        bits = warp(self.known, view, CELL_SCALE, 1 / STRIDE, interpolation=cv2.INTER_NEAREST)
        known = (bits >> np.arange(len(FAMILIES), dtype=np.uint16)[:, None, None]) & 1
        return Crop(image, labels_in_view(self.labels, view), None, known.astype(np.uint8))

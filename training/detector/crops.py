"""Prints a scene, and cuts training crops from it that look scanned."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray
from scene import Scene
from vocabulary import ATTRIBUTES, FAMILIES, MASKS, PIXELS_PER_SPACE, STRIDE

HEIGHT, WIDTH = 208, 176
PRINT_SCALE = 40  # pixels per space
CELL_SCALE = PIXELS_PER_SPACE / STRIDE
MARGIN = 8.0
SHIFT = 4  # OpenCV's fractional bits
Image = NDArray[Any]


@dataclass
class Crop:
    image: Image  # ink 1, paper 0
    labels: Image  # rows as Label.row gives them, in pixels of the crop
    masks: Image | None  # None where they are unknown
    known: Image | None = None  # by family, the cells whose labels are complete; None for all


def fixed_point(points: Image, scale: float) -> Image:
    return np.asarray(np.round(((points + MARGIN) * scale - 0.5) * 2**SHIFT), np.int32)


def smooth_noise(rng: np.random.Generator, shape: tuple[int, ...], grain: float) -> Image:
    coarse = rng.standard_normal((int(shape[0] / grain) + 2, int(shape[1] / grain) + 2), np.float32)
    return cv2.resize(coarse, (shape[1], shape[0]), interpolation=cv2.INTER_LINEAR)


def random_view(rng: np.random.Generator, centre: Image) -> Image:
    """An affine map from staff spaces to the crop's pixels, with the errors that straightening leaves."""
    height = rng.uniform(0.96, 1.04)
    linear = np.array([[height * rng.uniform(0.86, 1.12), rng.normal(0, 0.012)], [rng.normal(0, 0.003), height]])
    linear *= PIXELS_PER_SPACE
    return np.column_stack([linear, np.array([WIDTH, HEIGHT]) / 2 - linear @ centre])


def warp(
    image: Image,
    view: Image,
    source_scale: float,
    target_scale: float,
    margin: float = 0.0,
    interpolation: int = cv2.INTER_LINEAR,
) -> Image:
    """Scales are pixels per space of the source, and pixels of the result per pixel of the crop."""
    linear = view[:, :2] * target_scale / source_scale
    offset = (view[:, 2] - view[:, :2] @ (margin, margin)) * target_scale + linear @ (0.5, 0.5) - 0.5
    size = (round(WIDTH * target_scale), round(HEIGHT * target_scale))
    return cv2.warpAffine(image, np.column_stack([linear, offset]), size, flags=interpolation)


def labels_in_view(labels: Image, view: Image) -> Image:
    moved = labels.copy()
    moved[:, 1:3] = labels[:, 1:3] @ view[:, :2].T + view[:, 2]
    x, y = moved[:, 1], moved[:, 2]
    return np.asarray(moved[(x > -4) & (x < WIDTH + 4) & (y > -4) & (y < HEIGHT + 4)], np.float32)


def as_printed(ink: Image) -> Image:
    return cv2.resize(ink, (WIDTH, HEIGHT), interpolation=cv2.INTER_AREA).astype(np.float32) / 255


def clogged(ink: Image, rng: np.random.Generator) -> Image:
    """Wet ink fills narrow gaps, as between beams and inside sharps and half notes, and spares open lines."""
    blurred = cv2.GaussianBlur(ink, (0, 0), len(ink) / HEIGHT * rng.uniform(1.0, 1.7))
    return np.asarray(np.maximum(ink, (blurred > 255 * rng.uniform(0.42, 0.58)) * np.uint8(255)))


def swollen(ink: Image, rng: np.random.Generator) -> Image:
    """A reprint from a photograph: every edge grows, raggedly, and leaves only pinholes of small counters."""
    pixel = len(ink) / HEIGHT
    blurred = cv2.GaussianBlur(ink, (0, 0), pixel * rng.uniform(0.55, 0.95))
    level = rng.uniform(0.19, 0.36) * np.exp(smooth_noise(rng, ink.shape, pixel * 2.5) * rng.uniform(0.1, 0.4))
    return np.asarray(np.maximum(ink, (blurred > 255 * level) * np.uint8(255)))


def faded(ink: Image, rng: np.random.Generator) -> Image:
    """A plate that took too little ink in places: there hairlines vanish and only solid shapes are left."""
    pixel = len(ink) / HEIGHT
    blurred = cv2.GaussianBlur(ink, (0, 0), pixel * 0.9)
    level = np.minimum(0.75, rng.uniform(0.1, 0.4) + 0.2 * smooth_noise(rng, ink.shape, pixel * rng.uniform(12, 50)))
    return np.asarray(ink * (blurred > 255 * level), np.uint8)


def scanned(ink: Image, rng: np.random.Generator, wear: float) -> Image:
    """Ink that spreads or starves, on a scanner that blurs, adds noise and mostly thresholds."""
    if wear == 0 and rng.random() < 0.7:
        return as_printed(ink)
    scale = rng.uniform(1.0, 1.3) if rng.random() < 0.15 * wear else rng.uniform(1.25, 2.6)
    if rng.random() < 0.12 * wear:
        ink, wear = faded(ink, rng), wear / 2
    if rng.random() < 0.35 * wear:
        ink, wear = swollen(ink, rng), wear / 2
    if rng.random() < 0.3 * wear:
        ink = clogged(ink, rng)
    image = cv2.resize(ink, (int(WIDTH * scale), int(HEIGHT * scale)), interpolation=cv2.INTER_AREA)
    image = cv2.GaussianBlur(image.astype(np.float32) / 255, (0, 0), scale * rng.uniform(0.25, 0.5 + 0.45 * wear))
    level = rng.uniform(0.4 - 0.24 * wear, 0.45 + 0.05 * wear) + smooth_noise(rng, image.shape, 40) * 0.06 * wear
    grain = smooth_noise(rng, image.shape, rng.uniform(1, 2.5)) * rng.uniform(0.02, 0.05 + 0.13 * wear)
    image += grain * np.minimum(1, 0.25 + 3 * image)
    if rng.random() < 0.15 * wear:  # solid ink that did not take
        image -= np.maximum(0, smooth_noise(rng, image.shape, scale * 1.3) - rng.uniform(1.0, 1.6))
    for _ in range(int(rng.exponential(10 * wear)) if rng.random() < 0.4 else 0):
        at = (int(rng.integers(image.shape[1])), int(rng.integers(image.shape[0])))
        cv2.circle(image, at, int(scale * rng.exponential(0.5)), (1.0,), -1)
    sharpness = 50 if rng.random() < 0.8 else rng.uniform(1.2, 4)
    image = np.clip(np.maximum(level, 0.12) * -sharpness + image * sharpness + 0.5, 0, 1)
    image = cv2.resize(image, (WIDTH, HEIGHT), interpolation=cv2.INTER_AREA)
    return np.asarray(image * (1 if sharpness == 50 else rng.uniform(0.65, 1)), np.float32)


class PrintedPage:
    def __init__(self, scene: Scene, rng: np.random.Generator) -> None:
        self.rng, self.wear, self.coloured = rng, scene.style.wear, scene.style.coloured_heads
        self.labels = np.array([label.row() for label in scene.labels])
        width, height = np.minimum(self.labels[:, 1:3].max(0), 220) + 3 * MARGIN
        self.ink = np.zeros((int(height * PRINT_SCALE), int(width * PRINT_SCALE)), np.uint8)
        hairline = 255 if rng.random() > 0.4 * self.wear else int(rng.uniform(170, 240))
        for ink in sorted(scene.ink, key=lambda ink: (ink.level is not None, not ink.faint)):
            contours = [fixed_point(contour, PRINT_SCALE) for contour in ink.outline]
            cv2.fillPoly(self.ink, contours, (ink.level or (hairline if ink.faint else 255),), cv2.LINE_8, SHIFT)
        self.masks = np.zeros((len(MASKS), int(height * CELL_SCALE), int(width * CELL_SCALE)), np.uint8)
        for name, points, filled in scene.masks:
            plane, contour = self.masks[MASKS.index(name)], [fixed_point(points, CELL_SCALE)]
            if filled:
                cv2.fillPoly(plane, contour, (255,), cv2.LINE_AA, SHIFT)
            else:
                cv2.polylines(plane, contour, False, (255,), 1, cv2.LINE_AA, SHIFT)
        # Crops gather round symbols, and more so round rare kinds, dots and counts of beams.
        columns = [
            0,
            *(3 + list(ATTRIBUTES).index(name) for name in ("kind", "dots", "beams", "small", "form", "octave")),
        ]
        _, sorts, counts = np.unique(self.labels[:, columns], axis=0, return_inverse=True, return_counts=True)
        notes = self.labels[:, 0] <= list(FAMILIES).index("clef")
        self.appeal = counts[sorts.ravel()] ** -0.55 * np.where(notes, 1.0, 0.45)

    def crop(self) -> Crop:
        chosen = self.rng.choice(len(self.labels), p=self.appeal / self.appeal.sum())
        view = random_view(self.rng, self.labels[chosen, 1:3] + self.rng.uniform(-5, 5, 2))
        ink = warp(self.ink, view, PRINT_SCALE, 3, MARGIN)
        image = as_printed(ink) if self.coloured else scanned(ink, self.rng, self.wear)
        masks = np.stack([warp(plane, view, CELL_SCALE, 1 / STRIDE, MARGIN) for plane in self.masks])
        return Crop(image, labels_in_view(self.labels, view), np.minimum(1, masks.astype(np.float32) / 200))

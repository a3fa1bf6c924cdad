"""Makes a clean page look scanned."""

from pathlib import Path

import cv2
import numpy as np


def smooth_noise(rng: np.random.Generator, shape: tuple[int, ...], grain: int) -> np.ndarray:
    coarse = rng.standard_normal((shape[0] // grain + 2, shape[1] // grain + 2), dtype=np.float32)
    return cv2.resize(coarse, (shape[1], shape[0]), interpolation=cv2.INTER_CUBIC)


def degrade(clean: Path, scan: Path, seed: int) -> None:
    """From 600 dpi: skew, warp, blur, ink that spreads unevenly, specks, 200 to 300 dpi and noise.

    The suffix of `scan` chooses a grey JPEG or a bilevel PNG.
    """
    rng = np.random.default_rng(seed)
    page = cv2.resize(cv2.imread(str(clean), cv2.IMREAD_GRAYSCALE), None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    ink = 1 - page.astype(np.float32) / 255
    height, width = ink.shape
    x, y = np.meshgrid(np.arange(width, dtype=np.float32), np.arange(height, dtype=np.float32))
    slope = float(np.radians(rng.uniform(-1.5, 1.5)))
    across = x - slope * (y - height / 2) + 1.5 * smooth_noise(rng, ink.shape, 600)
    down = y + slope * (x - width / 2) + 2.5 * smooth_noise(rng, ink.shape, 600)
    ink = cv2.GaussianBlur(cv2.remap(ink, across, down, cv2.INTER_LINEAR), (0, 0), rng.uniform(0.5, 1.1))
    uneven = 0.03 * smooth_noise(rng, ink.shape, 200) + 0.04 * smooth_noise(rng, ink.shape, 3)
    ink = np.clip(rng.uniform(1.4, 2.4) * (ink - rng.uniform(0.04, 0.12) + uneven), 0, 1)
    for _ in range(rng.integers(50, 300)):
        cv2.circle(ink, (int(rng.integers(width)), int(rng.integers(height))), int(rng.integers(1, 3)), (1.0,), -1)
    scale = rng.uniform(2 / 3, 1)
    ink = cv2.resize(ink, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
    ink += rng.uniform(0.02, 0.06) * rng.standard_normal(ink.shape, dtype=np.float32)
    if scan.suffix == ".png":
        cv2.imwrite(str(scan), np.where(ink > 0.35, 0, 255).astype(np.uint8), [cv2.IMWRITE_PNG_BILEVEL, 1])
    else:
        paper = rng.uniform(205, 240) + 8 * smooth_noise(rng, ink.shape, 700)
        grey = np.clip(paper * (1 - rng.uniform(0.7, 0.9) * ink), 0, 255).astype(np.uint8)
        cv2.imwrite(str(scan), grey, [cv2.IMWRITE_JPEG_QUALITY, int(rng.integers(50, 85))])

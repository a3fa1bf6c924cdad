"""What the detector is asked to get right on a batch of crops."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import torch
from crops import HEIGHT, WIDTH, Crop, Image
from network import OFFSETS, Detector, spot_features
from torch import Tensor
from torch.nn import functional
from vocabulary import ATTRIBUTES, FAMILIES, MASKS, STRIDE, UNKNOWN

ROWS, COLUMNS = HEIGHT // STRIDE, WIDTH // STRIDE
WIDE_PEAKS = {"rest": 1.4, "clef": 1.7, "meter": 1.4, "bar-line": 1.4, "mark": 1.3, "dynamic": 1.8, "digit": 1.2}
SIGMAS = np.array([WIDE_PEAKS.get(family, 1.0) for family in FAMILIES])  # in cells
BORDER = 5  # cells whose surroundings are cut off
WEAKEST_PEAK = -3.0
MOST_PEAKS = 700
HAS_BF16 = "avx512_bf16" in Path("/proc/cpuinfo").read_text()  # emulated, it crawls
REAL = list(ATTRIBUTES).index("real")
KINDS = torch.tensor([len(kinds) for kinds in FAMILIES.values()])
# Mistakes that change a note weigh more than mistakes that change its look.
WEIGHTS = {"kind": 1.5, "beams": 2.0, "dots": 1.5, "on-line": 1.5, "tuplet": 0.5, "slash": 0.3}


def heat_maps(crop: Crop) -> Image:
    maps = np.zeros((len(FAMILIES), ROWS, COLUMNS), np.float32)
    for family, x, y in crop.labels[:, :3] / (1, STRIDE, STRIDE):
        top, left = max(0, int(y) - 5), max(0, int(x) - 5)
        patch = maps[int(family), top : int(y) + 6, left : int(x) + 6]
        dy, dx = np.arange(patch.shape[0]) + top + 0.5 - y, np.arange(patch.shape[1]) + left + 0.5 - x
        np.maximum(patch, np.exp(-(dy[:, None] ** 2 + dx**2) / (2 * SIGMAS[int(family)] ** 2)), out=patch)
    return maps


def map_targets(crops: list[Crop]) -> tuple[Tensor, Tensor]:
    """Every map's target, and how much each cell counts."""
    target = np.zeros((len(crops), len(FAMILIES) + len(MASKS), ROWS, COLUMNS), np.float32)
    weight = np.zeros_like(target)
    for index, crop in enumerate(crops):
        target[index, : len(FAMILIES)] = heat_maps(crop)
        weight[index, : len(FAMILIES)] = 1 if crop.known is None else crop.known
        if crop.masks is not None:
            target[index, len(FAMILIES) :] = crop.masks
            weight[index, len(FAMILIES) :] = 0.2
    return torch.from_numpy(target), torch.from_numpy(weight)


def labelled_spots(crops: list[Crop], rng: np.random.Generator) -> tuple[Tensor, Tensor, Tensor]:
    """Cells at or beside each label, their attributes, and the way from the cell to the anchor."""
    rows = np.vstack([np.column_stack([np.full(len(crop.labels), n), crop.labels]) for n, crop in enumerate(crops)])
    exact = rows[:, [3, 2]] / STRIDE
    cells = np.floor(exact + rng.normal(0, 0.35, exact.shape) * SIGMAS[rows[:, 1].astype(int), None])
    inside = ((cells >= BORDER) & (cells < (ROWS - BORDER, COLUMNS - BORDER))).all(1)
    spots = torch.from_numpy(np.column_stack([rows[:, :2], cells])[inside]).long()
    return spots, torch.from_numpy(rows[inside, 4:]).long(), torch.from_numpy((exact - cells - 0.5)[inside]).float()


def peak_spots(heat: Tensor, target: Tensor, weight: Tensor) -> tuple[Tensor, Tensor]:
    """The net's own peaks, and whether each is a symbol: this teaches `real` to be a calibrated chance."""
    inner = heat[:, :, BORDER:-BORDER, BORDER:-BORDER]
    spots = (inner > WEAKEST_PEAK).nonzero() + torch.tensor([0, 0, BORDER, BORDER])
    crop, family, y, x = spots.unbind(1)
    around = torch.stack([heat[crop, family, y + dy, x + dx] for dy in (-1, 0, 1) for dx in (-1, 0, 1)])
    spots = spots[(around[4] >= around.amax(0)) & (weight[crop, family, y, x] > 0)]
    spots = spots[torch.randperm(len(spots))[:MOST_PEAKS]]
    attributes = torch.full((len(spots), len(ATTRIBUTES)), UNKNOWN)
    attributes[:, REAL] = (target[spots.unbind(1)] > 0.15).long()
    return spots, attributes


def cross_entropy_of_maps(maps: Tensor, target: Tensor, weight: Tensor) -> Tensor:
    """Has the gradient of the binary cross entropy, without its slow logarithms. Its value is the squared error."""
    with torch.no_grad():
        error = maps.sigmoid().sub_(target)
        gradient = error * weight
        value = (gradient * error).sum()
    pull = (maps * gradient).sum()
    return pull - pull.detach() + value


def losses(net: Detector, crops: list[Crop], rng: np.random.Generator) -> dict[str, Tensor]:
    images = torch.from_numpy(np.stack([crop.image for crop in crops]))[:, None]
    with torch.autocast("cpu", torch.bfloat16, enabled=HAS_BF16):
        maps, *features = net.marker(images.contiguous(memory_format=torch.channels_last))
    maps = maps.float()
    target, weight = (t.contiguous(memory_format=torch.channels_last) for t in map_targets(crops))
    symbols = 25.0 * len(crops)
    result = {"maps": cross_entropy_of_maps(maps, target, weight) / symbols / 2}

    spots, attributes, offsets = labelled_spots(crops, rng)
    peaks, reality = peak_spots(maps.detach()[:, : len(FAMILIES)], target, weight)
    spots, attributes = torch.cat([spots, peaks]), torch.cat([attributes, reality])
    *logits, shifts = net.describer(spot_features(features, spots)).split([*ATTRIBUTES.values(), OFFSETS], 1)
    logits[0] = logits[0].masked_fill(torch.arange(ATTRIBUTES["kind"]) >= KINDS[spots[:, 1], None], -30.0)
    for name, odds, truth in zip(ATTRIBUTES, logits, attributes.unbind(1), strict=True):
        loss = functional.cross_entropy(odds, truth, ignore_index=UNKNOWN, reduction="sum")
        result[name] = loss * WEIGHTS.get(name, 1.0) / symbols
    result["offset"] = (
        functional.smooth_l1_loss(shifts[: len(offsets)], offsets, reduction="sum", beta=0.3) / symbols / 3
    )
    return result

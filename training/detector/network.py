"""The detector: a U-shaped net that marks symbols, and a small perceptron that describes each marked spot."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional
from vocabulary import ATTRIBUTES, FAMILIES, MASKS

WIDTHS = (24, 48, 80, 96)  # at strides 2, 4, 8 and 16
DESCRIPTION = sum(WIDTHS[:3]) + len(FAMILIES) + 4
OFFSETS = 2


def convolution(inputs: int, outputs: int, stride: int = 1, size: int = 3) -> nn.Sequential:
    layer = nn.Conv2d(inputs, outputs, size, stride, (size - 1) // 2, bias=False)
    return nn.Sequential(layer, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class Residual(nn.Module):
    def __init__(self, width: int) -> None:
        super().__init__()
        self.body = nn.Sequential(convolution(width, width), convolution(width, width)[:2])

    def forward(self, x: Tensor) -> Tensor:
        return functional.relu(x + self.body(x))


class Marker(nn.Module):
    """Gives heat maps and masks at stride 2, then features at strides 2, 4 and 8."""

    def __init__(self) -> None:
        super().__init__()
        a, b, c, d = WIDTHS
        self.down = nn.ModuleList([
            convolution(1, a, 2, 6),
            nn.Sequential(convolution(a, b, 2), convolution(b, b), Residual(b)),
            nn.Sequential(convolution(b, c, 2), Residual(c)),
            nn.Sequential(convolution(c, d, 2), Residual(d)),
        ])  # fmt: skip
        self.narrow = nn.ModuleList(nn.Conv2d(wide, thin, 1) for wide, thin in ((d, c), (c, b), (b, a)))
        self.up = nn.ModuleList(convolution(width, width) for width in (c, b, a))
        self.maps = nn.Conv2d(a, len(FAMILIES) + len(MASKS), 1)
        assert self.maps.bias is not None
        nn.init.constant_(self.maps.bias, -5.0)

    def forward(self, x: Tensor) -> tuple[Tensor, ...]:
        skips = []
        for layer in self.down:
            skips.append(x := layer(x))
        features = []
        for narrow, layer, skip in zip(self.narrow, self.up, skips[2::-1], strict=True):
            features.append(x := layer(functional.interpolate(narrow(x), scale_factor=2.0) + skip))
        return self.maps(x), *features[::-1]


def describer() -> nn.Sequential:
    """From a spot's features to the logits of every attribute, then its offset from the cell's centre."""
    hidden = [nn.Linear(DESCRIPTION, 256), nn.ReLU(), nn.Linear(256, 192), nn.ReLU()]
    return nn.Sequential(*hidden, nn.Linear(192, sum(ATTRIBUTES.values()) + OFFSETS))


def spot_features(features: list[Tensor], spots: Tensor) -> Tensor:
    """Spots are rows of crop, family, cell row, cell column. The low bits say where a cell lies in the coarser ones."""
    crop, family, y, x = spots.unbind(1)
    levels = [level.permute(0, 2, 3, 1)[crop, y >> shift, x >> shift] for shift, level in enumerate(features)]
    bits = torch.stack([y & 1, x & 1, (y >> 1) & 1, (x >> 1) & 1], 1)
    return torch.cat([*levels, functional.one_hot(family, len(FAMILIES)).float(), bits.float()], 1)


class Detector(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.marker = Marker()
        self.describer = describer()

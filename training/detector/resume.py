"""Turn exported networks back into a checkpoint, so that training can go on from the committed weights.

Older networks may know fewer kinds, masks and attributes. The new outputs start as "not there".
"""

from __future__ import annotations

import argparse
import json
from pathlib import Path

import cv2
import numpy as np
import onnx
import torch
from network import DESCRIPTION, OFFSETS, Detector
from torch import Tensor, nn
from train import engraved_crops
from vocabulary import ATTRIBUTES, FAMILIES, MASKS

SAMPLE_CROPS = 48
NOT_THERE = -5.0  # the logit with which a new output starts


def exported_layers(file: Path) -> list[list[Tensor]]:
    """The weight and bias of each layer, in the order in which they run."""
    graph = onnx.load(file).graph
    values = {value.name: torch.tensor(onnx.numpy_helper.to_array(value)) for value in graph.initializer}
    return [[values[name] for name in node.input[1:]] for node in graph.node if node.op_type in ("Conv", "Gemm")]


def widened(layer: list[Tensor], old: dict[str, int], new: dict[str, int]) -> list[Tensor]:
    """A last layer whose named groups of outputs have grown. The first class of a new group is its default."""
    known = dict(zip(old, zip(*(part.split(list(old.values())) for part in layer), strict=True), strict=True))
    weights, biases = [], []
    for name, size in new.items():
        weight, bias = known.get(name, (torch.zeros_like(layer[0][:1]), torch.zeros(1)))
        weights += [weight, torch.zeros(size - len(bias), *weight.shape[1:])]
        biases += [bias, torch.full((size - len(bias),), NOT_THERE)]
    return [torch.cat(weights), torch.cat(biases)]


@torch.no_grad()
def restore(net: nn.Module, exported: list[list[Tensor]], sample: Tensor, kernel_size: float) -> None:
    """Export folds each batch norm into its convolution. Statistics of a sample part them again, changing no output.

    The optimiser's steps have a fixed size, so a kernel, whose scale its norm hides, gets that of the other matrices.
    """
    layers = iter(exported)
    biases: list[tuple[Tensor, Tensor]] = []

    def fill(layer: nn.Module, inputs: tuple[Tensor]) -> None:
        if isinstance(layer, nn.BatchNorm2d):
            assert layer.running_mean is not None and layer.running_var is not None
            scale, bias = biases.pop()
            variance, mean = torch.var_mean(inputs[0], (0, 2, 3))
            layer.running_mean.copy_(mean)
            layer.running_var.copy_(variance)
            layer.weight.copy_((variance + layer.eps).sqrt() * scale)
            layer.bias.copy_(bias + mean * scale)
        elif isinstance(layer, nn.Conv2d | nn.Linear):
            weight, bias = next(layers)
            if layer.bias is None:
                scale = weight.square().mean((1, 2, 3)).sqrt().clamp(1e-8) / kernel_size
                weight = weight / scale[:, None, None, None]
                biases.append((scale, bias))
            else:
                layer.bias.copy_(bias)
            layer.weight.copy_(weight)

    for layer in net.modules():
        layer.register_forward_pre_hook(fill)
    net(sample)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="one that export.py wrote")
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("--pages", type=Path, required=True, help="the folder that engrave.py filled")
    args = parser.parse_args()
    cv2.setNumThreads(1)
    net, crops = Detector().eval(), engraved_crops(args.pages, 0)
    marker, describer = (exported_layers(args.folder / f"{name}.onnx") for name in ("marker", "describer"))
    attributes = dict(json.loads((args.folder / "detector.json").read_text())["attributes"])
    marker[-1] = widened(marker[-1], {"maps": len(marker[-1][1])}, {"maps": len(FAMILIES) + len(MASKS)})
    describer[-1] = widened(describer[-1], attributes | {"offsets": OFFSETS}, ATTRIBUTES | {"offsets": OFFSETS})
    restore(net.describer, describer, torch.zeros(1, DESCRIPTION), 1)
    kernel_size = float(net.describer.state_dict()["2.weight"].std())
    images = torch.from_numpy(np.stack([next(crops).image for _ in range(SAMPLE_CROPS)]))[:, None]
    restore(net.marker, marker, images, kernel_size)
    torch.save({"net": net.state_dict(), "average": net.state_dict(), "step": 0}, args.checkpoint)


if __name__ == "__main__":
    main()

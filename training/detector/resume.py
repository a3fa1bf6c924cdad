"""Turn exported networks back into a checkpoint, so that training can go on from the committed weights."""

from __future__ import annotations

import argparse
from pathlib import Path

import numpy as np
import onnx
import torch
from network import DESCRIPTION, Detector
from torch import Tensor, nn
from train import engraved_crops

SAMPLE_CROPS = 48


def exported_layers(file: Path) -> list[list[Tensor]]:
    """The weight and bias of each layer, in the order in which they run."""
    graph = onnx.load(file).graph
    values = {value.name: torch.tensor(onnx.numpy_helper.to_array(value)) for value in graph.initializer}
    return [[values[name] for name in node.input[1:]] for node in graph.node if node.op_type in ("Conv", "Gemm")]


@torch.no_grad()
def restore(net: nn.Module, file: Path, sample: Tensor, kernel_size: float) -> None:
    """Export folds each batch norm into its convolution. Statistics of a sample part them again, changing no output.

    The optimiser's steps have a fixed size, so a kernel, whose scale its norm hides, gets that of the other matrices.
    """
    layers = iter(exported_layers(file))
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
    parser.add_argument("--step", type=int, required=True, help="how many steps the weights have had")
    args = parser.parse_args()
    net, crops = Detector().eval(), engraved_crops(args.pages, 0)
    restore(net.describer, args.folder / "describer.onnx", torch.zeros(1, DESCRIPTION), 1)
    kernel_size = float(net.describer.state_dict()["2.weight"].std())
    images = torch.from_numpy(np.stack([next(crops).image for _ in range(SAMPLE_CROPS)]))[:, None]
    restore(net.marker, args.folder / "marker.onnx", images, kernel_size)
    torch.save({"net": net.state_dict(), "average": net.state_dict(), "step": args.step}, args.checkpoint)


if __name__ == "__main__":
    main()

"""Round an exported marker to 8-bit integers, by what it does on the strips of some case files."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import cv2
import numpy as np
import onnx
from case_file import Case
from numpy.typing import NDArray
from onnx import numpy_helper

Floats = NDArray[np.float64]

# Without VNNI, two products are added in 16 bits. Weights of 7 bits cannot overflow that, so every processor agrees.
TOP_WEIGHT = 63
PATCHES_A_STRIP = 1200
STRIPS_A_CASE = 3
RANGE_PERCENTILE = 90  # of the strips' greatest values; the rare ones beyond it are clipped
DAMPING = 0.003


@dataclass
class Layer:
    """A convolution and all that happens to its output before the next one."""

    weights: Floats
    bias: Floats
    stride: int
    tensors: list[str]  # what it stores on the way; the last is its output
    relu: bool = False
    doubles: bool = False
    adds: int | None = None  # the layer whose output is added
    peaks: list[Floats] = field(default_factory=list)
    moments: Floats = field(default_factory=lambda: np.zeros(1))


def layers_of(model: onnx.ModelProto) -> list[Layer]:
    values = {tensor.name: numpy_helper.to_array(tensor).astype(np.float64) for tensor in model.graph.initializer}
    layers: list[Layer] = []
    for node in model.graph.node:
        if node.op_type == "Conv":
            stride = next(attribute.ints[0] for attribute in node.attribute if attribute.name == "strides")
            layers.append(Layer(values[node.input[1]], values[node.input[2]], stride, [node.output[0]]))
        elif node.op_type == "Resize":
            layers[-1].doubles = True
            layers[-1].tensors.append(node.output[0])
        elif node.op_type in ("Relu", "Add"):
            layers[-1].relu |= node.op_type == "Relu"
            if node.op_type == "Add":
                layers[-1].adds = next(i for i, layer in enumerate(layers) if layer.tensors[-1] in node.input)
            layers[-1].tensors[-1] = node.output[0]
    # Integer kernels want four channels at least: the first layer reads each 2 by 2 block of pixels as one cell.
    first = layers[0]
    first.weights = first.weights.reshape(-1, 3, 2, 3, 2).transpose(0, 2, 4, 1, 3).reshape(-1, 4, 3, 3)
    first.stride = 1
    return layers


def strips_of(cases: list[Path]) -> Iterator[Floats]:
    for path in cases:
        case = Case(path)
        for strip in case.strips[:STRIPS_A_CASE]:
            ink = case.strip_ink(strip, 10) / 255
            yield np.pad(ink, [(0, -size % 16) for size in ink.shape])


def patches(tensor: Floats, size: int, random: np.random.Generator) -> Floats:
    """Inputs of one convolution, each with a 1 for the bias; busy places are drawn more often than paper."""
    windows = np.lib.stride_tricks.sliding_window_view(tensor, (size, size), (1, 2))
    busy = np.abs(tensor - np.median(tensor[:, ::4, ::4], (1, 2), keepdims=True)).sum(0)
    busy = busy[size // 2 :, size // 2 :][: windows.shape[1], : windows.shape[2]].astype(np.float64)
    y, x = np.unravel_index(random.choice(busy.size, PATCHES_A_STRIP, p=busy.ravel() / busy.sum()), busy.shape)
    chosen = windows[:, y, x].transpose(1, 0, 2, 3).reshape(PATCHES_A_STRIP, -1)
    return np.hstack([chosen, np.ones((PATCHES_A_STRIP, 1))])


def observe(model: onnx.ModelProto, layers: list[Layer], cases: list[Path]) -> None:
    names = [name for layer in layers for name in layer.tensors]
    known = {output.name for output in model.graph.output}
    model.graph.output.extend(
        onnx.helper.make_tensor_value_info(name, onnx.TensorProto.FLOAT, None) for name in names if name not in known
    )
    net = cv2.dnn.readNetFromONNX(np.frombuffer(model.SerializeToString(), np.uint8))
    random = np.random.default_rng(0)
    for ink in strips_of(cases):
        net.setInput(ink[None, None].astype(np.float32))
        seen = {name: tensor[0] for name, tensor in zip(names, net.forward(names), strict=True)}
        incoming = np.stack([ink[y::2, x::2] for y in (0, 1) for x in (0, 1)])
        for layer in layers:
            sample = patches(incoming, layer.weights.shape[2], random)
            layer.moments = layer.moments + sample.T @ sample
            layer.peaks.append(np.max([np.abs(seen[name]).max((1, 2)) for name in layer.tensors], 0))
            incoming = seen[layer.tensors[-1]]


def output_steps(layers: list[Layer]) -> list[Floats]:
    """What one unit of each channel stands for. Tensors that are added to each other share their steps."""
    roots: list[int] = []
    for index, layer in enumerate(layers):
        roots.append(index if layer.adds is None else roots[layer.adds])
    steps = []
    for root in roots[:-1]:
        group = [layer for layer, other in zip(layers, roots, strict=True) if other == root]
        reach = np.max([np.percentile(layer.peaks, RANGE_PERCENTILE, 0) for layer in group], 0)
        steps.append(np.maximum(reach, reach.max() / 100) / (255 if all(layer.relu for layer in group) else 127))
    return [*steps, np.ones(len(layers[-1].bias))]


def rounded(layer: Layer, input_steps: Floats) -> tuple[Floats, Floats, Floats]:
    """Whole weights, the bias in their units, and those units. Later weights make up for each rounding error."""
    per_input = np.append(np.repeat(input_steps, layer.weights[0, 0].size), 1)
    weights = np.column_stack([layer.weights.reshape(len(layer.bias), -1), layer.bias]) * per_input
    units = np.maximum(np.abs(weights[:, :-1]).max(1), 1e-12) / TOP_WEIGHT
    weights /= units[:, None]
    moments = layer.moments / np.outer(per_input, per_input)
    damping = np.append(np.full(len(moments) - 1, DAMPING * moments.diagonal().mean()), 0)
    spread = np.linalg.cholesky(np.linalg.inv(moments + np.diag(damping))).T
    for column in range(len(moments) - 1):
        error = weights[:, column] - np.clip(np.round(weights[:, column]), -TOP_WEIGHT, TOP_WEIGHT)
        weights[:, column:] -= np.outer(error / spread[column, column], spread[column, column:])
    return np.round(weights[:, :-1]), weights[:, -1], units


def short(values: Floats) -> list[float]:
    return [float(f"{value:.6g}") for value in values]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds marker.onnx, and takes marker-int8.json and .bin")
    parser.add_argument("cases", type=Path, nargs="+", help="case files of training scans")
    args = parser.parse_args()
    model = onnx.load(args.folder / "marker.onnx")
    layers = layers_of(model)
    observe(model, layers, args.cases)
    steps = output_steps(layers)
    plan, data = [], b""
    for layer, before, after in zip(layers, [np.full(4, 1 / 255), *steps], steps, strict=False):
        weights, bias, units = rounded(layer, before)
        data += weights.astype(np.int8).tobytes()
        shape = {"size": layer.weights.shape[2], "stride": layer.stride, "relu": layer.relu, "doubles": layer.doubles}
        numbers = {"bias": short(bias), "scales": short(units / after), "steps": short(after)}
        plan.append({"output": layer.tensors[-1], "adds": -1 if layer.adds is None else layer.adds, **shape, **numbers})
    (args.folder / "marker-int8.json").write_text(json.dumps(plan) + "\n")
    (args.folder / "marker-int8.bin").write_bytes(data)


if __name__ == "__main__":
    main()

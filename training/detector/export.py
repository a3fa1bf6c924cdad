"""Write a checkpoint as the ONNX files and the manifest that Tafel loads."""

from __future__ import annotations

import argparse
import json
from pathlib import Path

import torch
from network import DESCRIPTION, Detector
from vocabulary import ATTRIBUTES, FAMILIES, MASKS

OPSET = 11  # the newest that Debian's OpenCV reads


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("folder", type=Path)
    args = parser.parse_args()
    net = Detector().eval()
    net.load_state_dict(torch.load(args.checkpoint)["average"])
    args.folder.mkdir(parents=True, exist_ok=True)
    for stale in args.folder.glob("marker-int8.*"):
        stale.unlink()
    for name, part, example, outputs in (
        ("marker", net.marker, torch.zeros(1, 1, 64, 64), ["maps", "fine", "middle", "coarse"]),
        ("describer", net.describer, torch.zeros(1, DESCRIPTION), ["attributes"]),
    ):
        torch.onnx.export(
            part, (example,), args.folder / f"{name}.onnx", output_names=outputs, opset_version=OPSET, dynamo=False
        )
    manifest = {"families": list(FAMILIES.items()), "masks": MASKS, "attributes": list(ATTRIBUTES.items())}
    (args.folder / "detector.json").write_text(json.dumps(manifest) + "\n")


if __name__ == "__main__":
    main()

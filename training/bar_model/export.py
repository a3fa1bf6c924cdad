"""Write a checkpoint as the files that Tafel loads, and a made-up bar by which a test compares the two programs."""

from __future__ import annotations

import argparse
import json
import random
from fractions import Fraction
from pathlib import Path

import numpy as np
import torch

from bar_model import facts as f
from bar_model.lay_out import laid_out
from bar_model.network import HEADS, LAYERS, BarNetwork
from bar_model.targets import QUESTIONS, WINDOW
from bar_model.train import padded
from bar_model.written import Symbol, WrittenBar


def sample_bar() -> f.Example:
    """Triplets over two voices, with random ink, so that every feature has some value."""
    third, chooser, rng = Fraction(1, 3), random.Random(1), np.random.default_rng(1)
    symbols = [Symbol(0, 0, i * third, third, 3, 0, [30 + i], beamed=i % 3 > 0) for i in range(9)]
    symbols += [Symbol(1, 1, Fraction(i), Fraction(1), 2, 0, [22, 24] if i < 2 else []) for i in range(3)]
    symbols.append(Symbol(1, 2, Fraction(0), Fraction(3), 1, 1, [22], accidentals=1))
    example = laid_out(WrittenBar(3, 4, symbols), chooser)
    assert example is not None
    example.facts[:, f.SMALL :] = rng.uniform(-6, 0, (len(example.facts), f.FACTS - f.SMALL))
    example.facts[:, f.STANDING] = rng.uniform(-1, 8, len(example.facts))
    example.facts[1, f.NUMBER : f.NUMBER_DY + 1] = 3, 2, 0.2, 4
    example.facts = example.facts.round(2)
    return example


@torch.no_grad()
def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("manifest", type=Path)
    parser.add_argument("sample", type=Path)
    args = parser.parse_args()
    weights = {name: tensor.half() for name, tensor in torch.load(args.checkpoint)["average"].items()}
    tensors = [[name, *torch.atleast_2d(tensor).shape] for name, tensor in weights.items()]
    args.manifest.parent.mkdir(parents=True, exist_ok=True)
    args.manifest.write_text(
        json.dumps({"layers": LAYERS, "heads": HEADS, "window": WINDOW, "tensors": tensors}) + "\n"
    )
    args.manifest.with_suffix(".bin").write_bytes(b"".join(tensor.numpy().tobytes() for tensor in weights.values()))

    net, example = BarNetwork(), sample_bar()
    net.load_state_dict(weights)
    bars, _ = padded([example])
    logits = net(bars.symbols(), bars.pairs(), bars.present)
    tables = {"frame": example.frame, "facts": example.facts, "pairs": logits["order"][0].flatten(1).numpy()}
    tables["symbols"] = torch.cat([logits[name][0] for name in QUESTIONS], 1).numpy()
    args.sample.write_text(
        json.dumps({name: table.astype(float).round(4).tolist() for name, table in tables.items()}) + "\n"
    )


if __name__ == "__main__":
    main()

"""Train the bar model, or go on from its checkpoint."""

from __future__ import annotations

import argparse
import pickle
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import torch
from lib.muon import Optimiser
from lib.pieces import held_out, may_train_on
from torch import Tensor
from torch.nn import functional
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

from bar_model import facts as f
from bar_model.features import Bars
from bar_model.network import BarNetwork
from bar_model.targets import UNKNOWN, answers
from bar_model.wear import Wear

SYMBOLS_A_BATCH = 1200
BARS_A_DRAW = 2000  # these are sorted by length, so that a batch needs little padding
MOST_SYMBOLS = 120
WEIGHTS = {"use": 2, "halvings": 2, "dots": 2, "stretching": 1.5, "beat": 0.4, "phase": 0.6, "end": 0.6, "order": 0.4}
OTHER_METER_WEIGHT = 0.2
WARM_UP, REPORT_EVERY = 100, 1000


def loaded(files: list[Path]) -> list[f.Example]:
    examples = [e for file in sorted(files) for e in pickle.loads(file.read_bytes()) if len(e.facts) <= MOST_SYMBOLS]
    for before, example, after in zip(examples, examples[1:], examples[2:], strict=False):
        # Where three bars running miss their meter alike, it was misread. One such piece must not mislead the model.
        ends = {np.nanmax(bar.truth[:, f.END], initial=0) for bar in (before, example, after)}
        if len(ends) == 1 and ends != {example.frame[f.LENGTH]}:
            example.weight = OTHER_METER_WEIGHT
    return examples


def batched(examples: list[f.Example]) -> list[list[f.Example]]:
    batches: list[list[f.Example]] = [[]]
    for example in sorted(examples, key=lambda example: len(example.facts)):
        if len(batches[-1]) * len(example.facts) > SYMBOLS_A_BATCH:
            batches.append([])
        batches[-1].append(example)
    return batches


def padded(batch: list[f.Example]) -> tuple[Bars, dict[str, Tensor]]:
    shape = len(batch), max(len(example.facts) for example in batch)
    facts, truth = np.zeros((*shape, f.FACTS), np.float32), np.full((*shape, f.TRUTHS), np.nan)
    for row, example in enumerate(batch):
        facts[row, : len(example.facts)], truth[row, : len(example.facts)] = example.facts, example.truth
    present = torch.arange(shape[1]) < torch.tensor([len(example.facts) for example in batch])[:, None]
    frames = torch.from_numpy(np.stack([example.frame for example in batch]))
    return Bars(torch.from_numpy(facts), frames, present), answers(torch.from_numpy(truth), frames)


def losses(net: torch.nn.Module, batch: list[f.Example]) -> dict[str, Tensor]:
    bars, truth = padded(batch)
    return {
        name: functional.cross_entropy(
            logits.flatten(0, -2), truth[name].flatten(), ignore_index=UNKNOWN, reduction="sum"
        )
        for name, logits in net(bars.symbols(), bars.pairs(), bars.present).items()
    }


def endless(sources: list[tuple[list[f.Example], float, bool]], rng: np.random.Generator) -> Iterator[list[f.Example]]:
    """Each source is its examples, its share, and whether they are real print."""
    wear = Wear([example for examples, _, real in sources if real for example in examples], rng)
    total = sum(share for _, share, _ in sources)
    while True:
        drawn = []
        for examples, share, real in sources:
            chances = np.array([example.weight for example in examples])
            chosen = rng.choice(len(examples), int(BARS_A_DRAW * share / total), p=chances / chances.sum())
            drawn += [wear.worn(examples[index], real) for index in chosen]
        batches = batched(drawn)
        yield from (batches[index] for index in rng.permutation(len(batches)))


@torch.no_grad()
def validated(net: torch.nn.Module, examples: list[f.Example]) -> str:
    totals: Counter[str] = Counter()
    for batch in batched(examples):
        totals.update({name: loss.item() for name, loss in losses(net, batch).items()})
    return " ".join(f"{name} {total / sum(len(e.facts) for e in examples):.4f}" for name, total in totals.items())


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("--real", nargs=3, action="append", metavar=("FOLDER", "SCANS", "SHARE"), required=True)
    parser.add_argument("--laid-out", nargs=2, action="append", metavar=("FOLDER", "SHARE"), required=True)
    parser.add_argument("--until", type=int, required=True, help="the step at which to stop")
    parser.add_argument("--decay", type=int, default=1, help="last steps, over which the rate falls to nothing")
    parser.add_argument("--rate", type=float, default=0.003)
    return parser.parse_args()


def main() -> None:
    args = arguments()
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(0)
    sources = [(loaded(list(Path(folder).glob("*.pickle"))), float(share), False) for folder, share in args.laid_out]
    unseen = []
    for folder, scans, share in args.real:
        files = list(Path(folder).glob("*.pickle"))
        sources.append((loaded([file for file in files if may_train_on(file, Path(scans))]), float(share), True))
        unseen += loaded([file for file in files if file.stem in held_out(Path(scans))])
    print("bars:", *(len(examples) for examples, _, _ in sources), "and", len(unseen), "held out", flush=True)
    net, first = BarNetwork(), 0
    if args.checkpoint.exists():
        saved = torch.load(args.checkpoint)
        net.load_state_dict(saved["net"])
        first = saved["step"]
    average = AveragedModel(net, multi_avg_fn=get_ema_multi_avg_fn(0.995))
    outer = (net.embed, net.biases, net.out, net.direct, net.pair_places, net.pair_out)
    optimiser, batches = (
        Optimiser(net, [layer.weight for layer in outer]),
        endless(sources, np.random.default_rng(first)),
    )
    started = time.time()
    for step in range(first + 1, args.until + 1):
        steps_left = args.until + 1 - step
        net.zero_grad()
        parts = [WEIGHTS[name] * loss / SYMBOLS_A_BATCH for name, loss in losses(net, next(batches)).items()]
        torch.stack(parts).sum().backward()
        torch.nn.utils.clip_grad_norm_(net.parameters(), 1.0)
        optimiser.step(args.rate * min(1, (step - first) / WARM_UP, steps_left / args.decay))
        average.update_parameters(net)
        if step % REPORT_EVERY == 0 or steps_left == 1:
            print(f"step {step}, {time.time() - started:.0f} s, held out: {validated(average, unseen)}", flush=True)
            partial = args.checkpoint.with_suffix(".partial")
            torch.save({"net": net.state_dict(), "average": average.module.state_dict(), "step": step}, partial)
            partial.rename(args.checkpoint)


if __name__ == "__main__":
    main()

"""Train the detector, or go on from its checkpoint."""

from __future__ import annotations

import argparse
import math
import random
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import cv2
import numpy as np
import torch
from crops import Crop, PrintedPage
from losses import HAS_BF16, losses
from network import Detector
from page import read_page
from scanned_strip import ScannedStrip
from style import Style
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

BATCH = 8
REAL_IN_A_BATCH = 3
CROPS_A_PAGE = 60
USES_OF_A_CROP = 2  # making one costs half as much as learning from it
POOL = 1400
WARM_UP = 60
REPORT_EVERY = 200


def engraved_crops(folder: Path, seed: int) -> Iterator[Crop]:
    """Endless; every page is printed in a new style each time that it comes up."""
    rng, chooser = np.random.default_rng(seed), random.Random(seed)
    pool: list[Crop] = []
    while True:
        scene = read_page(chooser.choice(sorted(folder.glob("*.svgz"))), Style(chooser))
        if len(scene.labels) > 50:
            page = PrintedPage(scene, rng)
            pool += [page.crop() for _ in range(min(CROPS_A_PAGE, len(scene.labels) // 11))] * USES_OF_A_CROP
        while len(pool) > POOL:
            yield pool.pop(chooser.randrange(len(pool)))


def real_crops(folder: Path, seed: int) -> Iterator[Crop]:
    """Endless; a strip gives more crops the more the detector got wrong in it. Strips may be added meanwhile."""
    rng, chooser = np.random.default_rng(seed), random.Random(seed)
    pool: list[Crop] = []
    while True:
        paths = sorted(folder.glob("*.npz"))
        if not paths:
            raise SystemExit(f"{folder} holds no labelled strips")
        for path in chooser.choices(paths, k=20):
            strip = ScannedStrip.load(path)
            pool += [strip.crop(rng) for _ in range(1 + min(5, len(strip.lessons) // 3))]
        while len(pool) > POOL // 2:
            yield pool.pop(chooser.randrange(len(pool)))


class Optimiser:
    """Muon for the inner matrices, which learns far faster than Adam in the few steps that two cores allow."""

    def __init__(self, net: Detector) -> None:
        outer = {id(net.marker.maps.weight), id(net.describer[-1].weight), id(next(net.parameters()))}
        self.matrices = [p for p in net.parameters() if p.ndim > 1 and id(p) not in outer]
        self.momenta = [torch.zeros(p.shape).flatten(1) for p in self.matrices]
        self.adam = torch.optim.AdamW([p for p in net.parameters() if p.ndim == 1 or id(p) in outer], weight_decay=0)

    @torch.no_grad()
    def step(self, rate: float) -> None:
        self.adam.param_groups[0]["lr"] = 1.5 * rate
        self.adam.step()
        for matrix, momentum in zip(self.matrices, self.momenta, strict=True):
            assert matrix.grad is not None
            gradient = matrix.grad.flatten(1)
            update = self.orthogonal(gradient.lerp(momentum.lerp_(gradient, 0.08), 0.92))
            matrix.mul_(1 - 0.05 * rate).sub_(update.view(matrix.shape), alpha=0.2 * rate * max(update.shape) ** 0.5)

    @staticmethod
    def orthogonal(matrix: torch.Tensor) -> torch.Tensor:
        """Newton-Schulz steps. Torch's own Muon always takes them in bf16."""
        tall = matrix.shape[0] > matrix.shape[1]
        x = (matrix.T if tall else matrix) / (matrix.norm() + 1e-7)
        x = x.bfloat16() if HAS_BF16 else x
        for _ in range(5):
            gram = x @ x.T
            x = 3.4445 * x + (2.0315 * gram @ gram - 4.775 * gram) @ x
        return torch.Tensor.contiguous((x.T if tall else x).float())


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("--pages", type=Path, required=True, help="the folder that engrave.py filled")
    parser.add_argument("--real", type=Path, help="the folder that label_scans.py filled")
    parser.add_argument("--until", type=int, required=True, help="the step at which to stop")
    parser.add_argument("--decay", type=int, default=1, help="last steps, over which the rate falls to nothing")
    parser.add_argument("--minutes", type=float, default=math.inf, help="hurry the schedule to end within this time")
    parser.add_argument("--rate", type=float, default=0.003)
    parser.add_argument("--threads", type=int, default=2)
    return parser.parse_args()


def main() -> None:
    args = arguments()
    torch.set_num_threads(args.threads)
    torch.set_flush_denormal(True)
    cv2.setNumThreads(1)
    torch.manual_seed(0)
    net, first = Detector(), 0
    if args.checkpoint.exists():
        saved = torch.load(args.checkpoint)
        net.load_state_dict(saved["net"])
        first = saved["step"]
    torch.nn.Module.to(net, memory_format=torch.channels_last)  # type: ignore[call-overload]
    average = AveragedModel(net, multi_avg_fn=get_ema_multi_avg_fn(0.99), use_buffers=True)
    optimiser, rng = Optimiser(net), np.random.default_rng(first)
    sources = [engraved_crops(args.pages, first)] * BATCH
    if args.real:
        sources[:REAL_IN_A_BATCH] = [real_crops(args.real, first)] * REAL_IN_A_BATCH
    totals: Counter[str] = Counter()
    started, reported = time.time(), first
    for step in range(first + 1, args.until + 1):
        time_left = 1 - (time.time() - started) / (60 * args.minutes)
        steps_left = max(1, min(args.until + 1 - step, time_left * (args.until - first)))
        parts = losses(net, [next(source) for source in sources], rng)
        net.zero_grad()
        torch.stack(list(parts.values())).sum().backward()
        torch.nn.utils.clip_grad_norm_(net.parameters(), 5.0)
        optimiser.step(args.rate * min(1, (step - first) / WARM_UP, steps_left / args.decay))
        average.update_parameters(net)
        totals.update({name: loss.item() for name, loss in parts.items()})
        if step % REPORT_EVERY == 0 or steps_left == 1:
            report = " ".join(f"{name} {total / (step - reported):.3f}" for name, total in totals.items())
            print(f"step {step}, {time.time() - started:.0f} s: {report}", flush=True)
            totals.clear()
            reported = step
            partial = args.checkpoint.with_suffix(".partial")
            torch.save({"net": net.state_dict(), "average": average.module.state_dict(), "step": step}, partial)
            partial.rename(args.checkpoint)
        if steps_left == 1:
            break


if __name__ == "__main__":
    main()

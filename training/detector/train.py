"""Train the detector, or go on from its checkpoint."""

from __future__ import annotations

import argparse
import random
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import cv2
import numpy as np
import torch
from crops import Crop, PrintedPage
from lib.muon import Optimiser
from losses import HAS_BF16, losses
from network import Detector
from page import read_page
from scanned_strip import ScannedStrip
from style import Style
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

BATCH = 8
REAL_IN_A_BATCH = 4
CROPS_A_PAGE = 50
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


def real_crops(shares: dict[Path, float], seed: int) -> Iterator[Crop]:
    """Endless. Each folder of labelled strips gives its share."""
    rng, chooser = np.random.default_rng(seed), random.Random(seed)
    sources = [crops_of_strips(folder, rng, chooser) for folder in shares]
    while True:
        yield next(chooser.choices(sources, list(shares.values()))[0])


def crops_of_strips(folder: Path, rng: np.random.Generator, chooser: random.Random) -> Iterator[Crop]:
    """A strip gives more crops the more the detector got wrong in it."""
    paths = sorted(folder.glob("*.npz"))
    if not paths:
        raise SystemExit(f"{folder} holds no labelled strips")
    pool: list[Crop] = []
    while True:
        strip = ScannedStrip.load(chooser.choice(paths))
        pool += [strip.crop(rng) for _ in range(1 + min(5, len(strip.lessons) // 2))]
        while len(pool) > POOL // 10:
            yield pool.pop(chooser.randrange(len(pool)))


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("--pages", type=Path, required=True, help="the folder that engrave.py filled")
    parser.add_argument(
        "--real", nargs=2, action="append", metavar=("FOLDER", "SHARE"), help="one that label_scans.py filled"
    )
    parser.add_argument("--until", type=int, required=True, help="the step at which to stop")
    parser.add_argument("--decay", type=int, default=1, help="last steps, over which the rate falls to nothing")
    parser.add_argument("--rate", type=float, default=0.003)
    parser.add_argument("--threads", type=int, default=1)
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
    outer = (net.marker.maps.weight, net.describer[-1].weight, next(net.parameters()))
    optimiser, rng = Optimiser(net, outer, HAS_BF16), np.random.default_rng(first)
    sources = [engraved_crops(args.pages, first)] * BATCH
    if args.real:
        shares = {Path(folder): float(share) for folder, share in args.real}
        sources[:REAL_IN_A_BATCH] = [real_crops(shares, first)] * REAL_IN_A_BATCH
    totals: Counter[str] = Counter()
    started, reported = time.time(), first
    for step in range(first + 1, args.until + 1):
        steps_left = args.until + 1 - step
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


if __name__ == "__main__":
    main()

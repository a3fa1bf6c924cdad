"""What the bar model is asked. knowledge/rhythm/model/forecast.cpp reads the answers in the same order."""

from __future__ import annotations

import torch
from torch import Tensor

from bar_model import facts as f

PARTS_OF_A_BEAT = 24
QUESTIONS = {"use": 3, "halvings": 8, "dots": 3, "stretching": 6, "beat": 8, "phase": PARTS_OF_A_BEAT + 1, "end": 3}
WINDOW = 10  # the symbols to its left that each is related to
RELATIONS = 5  # it starts before the other, with it, during it, at its end, or later
UNKNOWN = -1
AT_ONCE = 1e-6  # quarters


def earlier_symbols(count: int) -> Tensor:
    """For each symbol, the indices of those in its window; negative where the bar has none."""
    return torch.arange(count)[:, None] - 1 - torch.arange(WINDOW)


def order(difference: Tensor) -> Tensor:
    """0, 1 or 2 for less, equal or more; NaN stays."""
    return (difference > -AT_ONCE).double() + (difference > AT_ONCE).double() + 0 * difference


def answers(truth: Tensor, frames: Tensor) -> dict[str, Tensor]:
    onset, end, beat = truth[..., f.ONSET], truth[..., f.END], frames[:, f.BEAT, None]
    parts = onset / beat * PARTS_OF_A_BEAT
    earlier = earlier_symbols(truth.shape[1])
    to_onset, to_end = (order(onset[:, :, None] - times[:, earlier.clamp(min=0)]) for times in (onset, end))
    known = {
        "use": truth[..., f.USE],
        "halvings": truth[..., f.TRUE_HALVINGS],
        "dots": truth[..., f.TRUE_DOTS],
        "stretching": truth[..., f.STRETCHING],
        "beat": (onset / beat + AT_ONCE).floor().clamp(0, QUESTIONS["beat"] - 1),
        "phase": torch.where((parts - parts.round()).abs() > AT_ONCE, PARTS_OF_A_BEAT, parts.round() % PARTS_OF_A_BEAT),
        "end": order(end - frames[:, f.LENGTH, None]),
        "order": (to_onset + to_end).where(earlier >= 0, torch.nan),
    }
    return {name: answer.nan_to_num(UNKNOWN).long() for name, answer in known.items()}

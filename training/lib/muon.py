"""The optimiser of both networks."""

from __future__ import annotations

from collections.abc import Iterable

import torch


class Optimiser:
    """Muon for the inner matrices, which learns far faster than Adam in the few steps that two cores allow."""

    def __init__(self, net: torch.nn.Module, outer_layers: Iterable[torch.Tensor], bf16: bool = False) -> None:
        outer = {id(weights) for weights in outer_layers}
        self.bf16 = bf16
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

    def orthogonal(self, matrix: torch.Tensor) -> torch.Tensor:
        """Newton-Schulz steps. Torch's own Muon always takes them in bf16."""
        tall = matrix.shape[0] > matrix.shape[1]
        x = (matrix.T if tall else matrix) / (matrix.norm() + 1e-7)
        x = x.bfloat16() if self.bf16 else x
        for _ in range(5):
            gram = x @ x.T
            x = 3.4445 * x + (2.0315 * gram @ gram - 4.775 * gram) @ x
        return torch.Tensor.contiguous((x.T if tall else x).float())

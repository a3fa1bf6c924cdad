"""The bar model: a transformer over a bar's chords and rests. knowledge/networks/bar_network.cpp is its twin."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from bar_model.targets import QUESTIONS, RELATIONS, earlier_symbols

SYMBOL_FEATURES, PAIR_FEATURES = 115, 21
WIDTH, HEADS, LAYERS, PAIR_WIDTH = 96, 4, 4, 48


class Perceptron(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.norm, self.widen, self.narrow = (
            nn.LayerNorm(WIDTH),
            nn.Linear(WIDTH, 2 * WIDTH),
            nn.Linear(2 * WIDTH, WIDTH),
        )

    def forward(self, states: Tensor) -> Tensor:
        return self.narrow(functional.relu(self.widen(self.norm(states))))


class Layer(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.norm, self.parts, self.mix = nn.LayerNorm(WIDTH), nn.Linear(WIDTH, 3 * WIDTH), nn.Linear(WIDTH, WIDTH)
        self.perceptron = Perceptron()

    def forward(self, states: Tensor, biases: Tensor) -> Tensor:
        query, key, value = self.parts(self.norm(states)).unflatten(2, (3, HEADS, -1)).permute(2, 0, 3, 1, 4)
        shares = (query @ key.transpose(2, 3) * (WIDTH // HEADS) ** -0.5 + biases).softmax(3)
        states = states + self.mix((shares @ value).transpose(1, 2).flatten(2))
        return states + self.perceptron(states)


class BarNetwork(nn.Module):
    """Symbols have no positions of their own: how each stands to each biases the attention."""

    def __init__(self) -> None:
        super().__init__()
        self.embed, self.first = nn.Linear(SYMBOL_FEATURES, WIDTH), Perceptron()
        self.biases = nn.Linear(PAIR_FEATURES, LAYERS * HEADS)
        self.layers = nn.ModuleList(Layer() for _ in range(LAYERS))
        self.norm = nn.LayerNorm(WIDTH)
        self.out, self.direct = (nn.Linear(inputs, sum(QUESTIONS.values())) for inputs in (WIDTH, SYMBOL_FEATURES))
        self.pair_parts, self.pair_places = nn.Linear(WIDTH, 4 * PAIR_WIDTH), nn.Linear(PAIR_FEATURES, PAIR_WIDTH)
        self.pair_out = nn.Linear(PAIR_WIDTH, RELATIONS)
        nn.init.normal_(self.biases.weight, std=1.5)  # so that the heads look at different neighbours from the start

    def forward(self, symbols: Tensor, pairs: Tensor, present: Tensor) -> dict[str, Tensor]:
        bars, count, _ = symbols.shape
        # The layer's own bias is the same for all that a symbol attends to, so it changes nothing.
        biases = (self.biases.weight @ pairs.flatten(2)).unflatten(2, (count, count))
        biases = biases + torch.where(present, 0.0, -1e4)[:, None, None, :]
        states = self.embed(symbols)
        states = states + self.first(states)
        for layer, own in zip(self.layers, biases.split(HEADS, 1), strict=True):
            states = layer(states, own)
        states = self.norm(states)
        logits = (self.out(states) + self.direct(symbols)).split(list(QUESTIONS.values()), 2)
        earlier = earlier_symbols(count).clamp(min=0)
        near = pairs.gather(3, earlier.expand(bars, PAIR_FEATURES, -1, -1)).permute(0, 2, 3, 1)
        own, other = self.pair_parts(states).chunk(2, 2)
        a, b = own[:, :, None].chunk(2, 3)
        c, d = other.index_select(1, earlier.flatten()).unflatten(1, earlier.shape).chunk(2, 3)
        relations = self.pair_out(functional.relu(self.pair_places(near) + a + c + b * d))
        return dict(zip(QUESTIONS, logits, strict=True)) | {"order": relations}

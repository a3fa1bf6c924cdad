"""Turns a batch of facts into the network's inputs. knowledge/rhythm/model/features.cpp computes the same."""

from __future__ import annotations

import math
from typing import NamedTuple

import torch
from torch import Tensor

from bar_model import facts as f

OTHER_COLUMN, WIDEST_GAP, TURN = 0.8, 20.0, 2 * math.pi


class Clock(NamedTuple):
    before: Tensor
    after: Tensor


def nearness(difference: Tensor) -> Tensor:
    return 1 / (1 + difference * difference)


def across(values: Tensor) -> Tensor:
    """The other symbol's value less this one's, for each pair."""
    return values[:, None, :] - values[:, :, None]


class Bars:
    """Bars side by side, padded to one length. In a table of pairs, the second index is the other symbol."""

    def __init__(self, facts: Tensor, frames: Tensor, present: Tensor) -> None:
        self.fact, self.present = facts.unbind(2), present
        self.frame = frames[:, :, None].unbind(1)
        fact, others, index = self.fact, present[:, None, :], torch.arange(facts.shape[1])
        self.length = 4 * torch.exp2(-fact[f.HALVINGS]) * (2 - torch.exp2(-fact[f.DOTS]))
        counted = self.length * ((fact[f.STANDING] > 0) & (fact[f.SMALL] <= 0))
        earlier, later = index[None, :] < index[:, None], index[None, :] > index[:, None]
        self.dx, self.stems = across(fact[f.X]), fact[f.STEM][:, None, :] * fact[f.STEM][:, :, None]
        self.beamed = (across(fact[f.BEAM]) == 0) & others
        home = across(fact[f.STAFF].gather(1, fact[f.BEAM].long())) == 0
        apart = (self.dx.abs() > OTHER_COLUMN) & others

        def clock(pairs: Tensor, lengths: Tensor) -> Clock:
            return Clock(*(((pairs & side) * lengths[:, None, :]).sum(2) for side in (earlier, later)))

        self.in_beam = clock(self.beamed, self.length)
        self.clocks = clock(apart & home, counted), clock(apart & (self.beamed | (home & (self.stems >= 0))), counted)
        self.count, self.rank = self.beamed.sum(2).float(), (self.beamed & earlier).sum(2).float()
        seen, distance = apart & (fact[f.STANDING] > 0)[:, None, :], self.dx.abs().clamp(max=WIDEST_GAP)
        self.gaps = [
            distance.where(p & side, WIDEST_GAP).amin(2) for p in (seen & home, seen) for side in (earlier, later)
        ]

    def place(self) -> list[Tensor]:
        fact, (width, length, beat, upbeat, short) = self.fact, self.frame
        x, staff, first = fact[f.X], fact[f.STAFF], fact[f.X][:, :1]
        room = (width - first).clamp(min=1)
        top, bottom = staff.where(self.present, 99).amin(1, True), staff.where(self.present, -99).amax(1, True)
        return [
            *(fact[f.REST], fact[f.STEM] > 0, fact[f.STEM] < 0, fact[f.HEADS].clamp(max=4) / 4, fact[f.SPAN] / 4),
            *((fact[f.HEIGHT] / 4).tanh(), fact[f.STEM_LENGTH] / 4, staff == top, staff == bottom),
            *(2 * (x - first) / room - 1, (x - first).clamp(min=0).log1p() / 2, (width - x).clamp(min=0).log1p() / 2),
            *(fact[f.LEAD].log1p(), fact[f.SHARES] >= 0, *(gap.log() - 1 for gap in self.gaps)),
            *(length / 4, beat, length / beat / 4, upbeat, short),
            *(self.present.sum(1, True).log() - 2, (room / length).log() - 2),
        ]

    def beam(self) -> list[Tensor]:
        fact, count, rank, beat = self.fact, self.count, self.rank, self.frame[f.BEAT]
        whole = ((self.in_beam.before + self.length + self.in_beam.after) / beat).log2()
        phase, number = TURN * self.in_beam.before / beat, fact[f.NUMBER]
        return [
            *(rank > 0, rank + 1 < count, count.clamp(min=1).log(), count % 3 == 0, (count > 3) & (count % 2 == 1)),
            *(whole / 2, (TURN * whole).cos(), phase.cos(), phase.sin(), rank % 2 == 1, rank % 3 == 1, rank % 3 == 2),
            *(fact[f.BEAM_LEFT] / 8, fact[f.BEAM_RIGHT] / 8, *(number == each for each in range(2, 7)), number > 6),
            *(number == count, fact[f.NUMBER_ODDS] / 4, (number > 0) & (fact[f.NUMBER_ODDS] > 0)),
            *(fact[f.NUMBER_DX] / 2, fact[f.NUMBER_DY] / 4),
        ]

    def ink(self) -> list[Tensor]:
        fact = self.fact
        scores = (fact[column] for column in (*f.SHAPE_SCORES, *f.BEAM_SCORES, *f.DOT_SCORES))
        return [
            *((fact[f.STANDING] / 6).tanh(), fact[f.SMALL] / 8, (fact[f.SMALL] / 2).tanh(), fact[f.SLASH] / 8),
            *(fact[f.HOLLOW] / 8, fact[f.TIP] / 8, fact[f.DOT_GAP] / 3, fact[f.DOT_BELIEF] / 8),
            *(fact[f.DOT_AUGMENTS], fact[f.DOTS], *(form for score in scores for form in (score.exp(), 1 + score / 6))),
            *(fact[f.HALVINGS] == halvings for halvings in range(7)),
        ]

    def time(self) -> list[Tensor]:
        length, beat = self.frame[f.LENGTH], self.frame[f.BEAT]
        columns = [(self.length / beat).log2() / 2, (self.length / length).log2() / 3]
        for before, after in self.clocks:
            whole, forward, backward = (
                before + self.length + after,
                TURN * before / beat,
                TURN * (after + self.length) / beat,
            )
            columns += [(before / length).clamp(max=2), (after / length).clamp(max=2), (whole - length).tanh()]
            columns += [nearness(16 * (whole - length)), nearness(16 * (whole - 1.5 * length))]
            columns += [wave(angle) for angle in (forward, 2 * forward, backward) for wave in (torch.cos, torch.sin)]
        return columns

    def symbols(self) -> Tensor:
        columns = (*self.place(), *self.beam(), *self.ink(), *self.time())
        return torch.stack([column.float().expand_as(self.length) for column in columns], 2)

    def pairs(self) -> Tensor:
        """Indexed by bar, feature, symbol and other symbol."""
        fact, dx, dy = self.fact, self.dx, across(self.fact[f.Y])
        shares = fact[f.SHARES][:, :, None] == torch.arange(dx.shape[1])
        columns = [
            *(dx / (2 + dx.abs()), dx.abs() / (10 + dx.abs()), nearness(2 * dx), nearness(dx / 2)),
            *(dy / (4 + dy.abs()), nearness(dy / 2), across(fact[f.STAFF]) == 0, self.stems, self.beamed),
            *(self.beamed & (across(self.rank).abs() == 1), shares | shares.transpose(1, 2)),
            *(nearness(dx + self.gaps[0][:, :, None]), nearness(dx - self.gaps[1][:, :, None])),
        ]
        for before, after in self.clocks:
            ahead, behind = -across(before), across(after + self.length)
            columns += [nearness(16 * ahead), nearness(16 * (ahead - self.length[:, None, :])), nearness(16 * behind)]
            columns.append(ahead / (0.5 + ahead.abs()))
        return torch.stack([column.float() for column in columns], 1)

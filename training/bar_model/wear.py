"""Gives examples the faults of a scan. What the detector saw of real symbols stands in for what it would see."""

from __future__ import annotations

import numpy as np

from bar_model import facts as f

VALUE_COLUMNS = [f.STANDING, f.HALVINGS, f.SMALL, f.SLASH, f.HOLLOW, f.TIP, *f.SHAPE_SCORES, *f.BEAM_SCORES]
DOT_COLUMNS = [f.DOTS, *f.DOT_SCORES, f.DOT_GAP, f.DOT_BELIEF, f.DOT_AUGMENTS]
SCORE_COLUMNS = [f.HOLLOW, *f.SHAPE_SCORES, *f.BEAM_SCORES, *f.DOT_SCORES]
CLOGGED = 0.12  # the share of bars from a print whose hollow heads fill with ink
MISREAD_SHARES = [0, 0, 0.01, 0.03, 0.08]  # beyond those that real print has anyway
# The share of real bars whose ink is all drawn anew. Else the model would learn each bar by its scores.
SEEN_AFRESH = 0.6
FAINT = 1.5  # standing
FEWEST_SIGHTINGS = 3


def true_or_seen(facts: f.Table, truth: f.Table, true_column: int, seen_column: int) -> f.Table:
    return np.where(np.isnan(truth[:, true_column]), facts[:, seen_column], truth[:, true_column]).astype(int)


def value_keys(facts: f.Table, truth: f.Table) -> f.Table:
    """Rests, chords and small chords, each by their halvings."""
    sort = np.where(facts[:, f.REST] > 0, 0, np.where((truth[:, f.USE] == f.GRACE) | (facts[:, f.SMALL] > 0), 2, 1))
    return np.asarray(8 * sort + true_or_seen(facts, truth, f.TRUE_HALVINGS, f.HALVINGS))


def dot_keys(facts: f.Table, truth: f.Table) -> f.Table:
    return np.asarray(3 * facts[:, f.REST].astype(int) + true_or_seen(facts, truth, f.TRUE_DOTS, f.DOTS))


class Sightings:
    """Some columns of real symbols, sorted by what each truly is. Those that were misread are listed twice."""

    def __init__(self, rows: f.Table, keys: f.Table, misread: f.Table, count: int) -> None:
        usual = [np.flatnonzero(keys == key) for key in range(count)]
        known = np.array([key for key in range(count) if len(usual[key]) >= FEWEST_SIGHTINGS])
        usual = [usual[known[known <= key].max(initial=known[0])] for key in range(count)]
        lists = usual + [
            chosen[misread[chosen]] if misread[chosen].sum() >= FEWEST_SIGHTINGS else chosen for chosen in usual
        ]
        self.rows, self.count = rows[np.concatenate(lists)], count
        self.sizes = np.array([len(chosen) for chosen in lists])
        self.starts = np.cumsum(self.sizes) - self.sizes

    def draw(self, keys: f.Table, misread: f.Table, luck: f.Table) -> f.Table:
        keys = keys + self.count * misread
        return np.asarray(self.rows[self.starts[keys] + (luck * self.sizes[keys]).astype(int)])


class Wear:
    def __init__(self, real: list[f.Example], rng: np.random.Generator) -> None:
        facts, truth = np.concatenate([e.facts for e in real]), np.concatenate([e.truth for e in real])
        self.rng, self.strays = rng, facts[truth[:, f.USE] == f.STRAY]
        known = ~np.isnan(truth[:, f.ONSET]) | (truth[:, f.USE] == f.GRACE)
        facts, truth = facts[known], truth[known]
        other_value = true_or_seen(facts, truth, f.TRUE_HALVINGS, f.HALVINGS) != facts[:, f.HALVINGS]
        other_dots = true_or_seen(facts, truth, f.TRUE_DOTS, f.DOTS) != facts[:, f.DOTS]
        misread = other_value | (facts[:, f.STANDING] < FAINT)
        self.values = Sightings(facts[:, VALUE_COLUMNS], value_keys(facts, truth), misread, 24)
        self.dots = Sightings(facts[:, DOT_COLUMNS], dot_keys(facts, truth), other_dots, 6)

    def worn(self, example: f.Example, real: bool) -> f.Example:
        rng = self.rng
        example = f.Example(example.facts.copy(), example.truth, example.frame.copy())
        afresh = not real or rng.random() < SEEN_AFRESH
        if afresh and rng.random() < 0.3:
            self.change_unit(example)
        self.see_again(example, afresh)
        if afresh and rng.random() < CLOGGED:
            self.clog(example)
        # Another detector, or another print, is less sure of everything.
        example.facts[:, SCORE_COLUMNS] *= rng.uniform(0.6, 1)
        self.move(example)
        if rng.random() < 0.15:
            example.facts[:, f.NUMBER : f.NUMBER_DY + 1] = 0
        if rng.random() < 0.08:
            self.break_a_beam(example.facts)
        if rng.random() < (0.03 if real else 0.2):
            example = self.with_stray(example)
        kept = rng.random(len(example.facts)) > np.where(example.facts[:, f.REST], 0.02, 0.003)
        kept[0] |= not kept.any()
        order = np.argsort(example.facts[:, f.X], kind="stable")
        return example.rows(order[kept[order]])

    def change_unit(self, example: f.Example) -> None:
        """The same music in values of half or twice the length, if that leaves its beams and stems as they are."""
        facts, by = example.facts, 2 * int(self.rng.integers(2)) - 1
        halvings = true_or_seen(facts, example.truth, f.TRUE_HALVINGS, f.HALVINGS)
        beamed = np.bincount(facts[:, f.BEAM].astype(int))[facts[:, f.BEAM].astype(int)] > 1
        least = np.where(beamed, 3, np.where(facts[:, f.STEM] != 0, 1, 0))
        stemless = (facts[:, f.STEM] == 0) & (facts[:, f.REST] == 0)
        if (
            np.any((halvings + by < least) | (halvings + by > 6) | stemless)
            or not 0.5 <= example.frame[f.BEAT] / 2**by <= 3
        ):
            return
        example.truth = example.truth.copy()
        facts[:, f.HALVINGS] = halvings + by
        example.truth[:, f.TRUE_HALVINGS] += by
        example.truth[:, [f.ONSET, f.END]] /= 2.0**by
        example.frame[[f.LENGTH, f.BEAT]] /= 2.0**by

    def see_again(self, example: f.Example, afresh: bool) -> None:
        facts, truth, rng = example.facts, example.truth, self.rng
        share, count = MISREAD_SHARES[rng.integers(len(MISREAD_SHARES))], len(facts)
        # What misleads the detector at one stem of a beam often does at the next.
        leader = facts[:, f.BEAM].astype(int) if rng.random() < 0.3 else np.arange(count)
        for sightings, keys, columns, luck in (
            (self.values, value_keys(facts, truth), VALUE_COLUMNS, rng.random((count, 2))[leader]),
            (self.dots, dot_keys(facts, truth), DOT_COLUMNS, rng.random((count, 2))),
        ):
            misread = luck[:, 0] < share
            chosen = np.flatnonzero(truth[:, f.USE] != f.STRAY if afresh else misread & ~np.isnan(truth[:, f.ONSET]))
            facts[chosen[:, None], columns] = sightings.draw(keys[chosen], misread[chosen], luck[chosen, 1])
        for index in np.flatnonzero(facts[:, f.SHARES] >= 0) if afresh else []:
            pair = sorted([int(index), int(facts[index, f.SHARES])], key=lambda row: facts[row, f.HALVINGS])
            head = [f.HOLLOW, *f.SHAPE_SCORES, *DOT_COLUMNS[1:]]
            facts[pair[1], head] = facts[pair[0], head]

    def clog(self, example: f.Example) -> None:
        """Half notes look black, if not quite as black as quarters."""
        facts, rng = example.facts, self.rng
        halvings = true_or_seen(facts, example.truth, f.TRUE_HALVINGS, f.HALVINGS)
        rows = np.flatnonzero((facts[:, f.STEM] != 0) & (facts[:, f.SHARES] < 0) & (halvings > 0))
        odds = np.where(halvings[rows] == 1, rng.normal(-2.5, 3.5, len(rows)), rng.normal(-9, 2.5, len(rows))).clip(-12)
        facts[rows, f.HOLLOW] = odds
        facts[rows[:, None], f.SHAPE_SCORES[:2]] = -np.logaddexp(0, odds[:, None] * [1, -1])
        bare = facts[rows, f.HALVINGS] <= 2
        facts[rows[bare], f.HALVINGS] = np.where(odds[bare] > 0, 1, 2)

    def move(self, example: f.Example) -> None:
        """The bar is set wider or tighter, and now and then its staves are out of line."""
        facts, rng, width = example.facts, self.rng, example.frame[f.WIDTH]
        if rng.random() < 0.15:
            sway, bends, start = rng.uniform(0, min(2, width / 12)), rng.uniform(0.5, 2.5), rng.uniform(0, 2 * np.pi)
            staff = facts[facts[:, f.BEAM].astype(int), f.STAFF]
            facts[:, f.X] += sway * (staff % 2 - 0.5) * np.sin(start + bends * np.pi * facts[:, f.X] / width)
        scale = np.exp(rng.normal(0, 0.15))
        facts[:, f.X] = (facts[:, f.X] + rng.normal(0, 0.07, len(facts))) * scale
        example.frame[f.WIDTH] *= scale
        # The tune hardly tells the rhythm, but it would tell one training bar from another.
        wave = np.sin(facts[:, f.X] * rng.uniform(0.1, 1.5) + rng.uniform(0, 7, 2)[facts[:, f.STAFF].astype(int) % 2])
        shift = (1.5 * wave + rng.normal(0, 0.5)) * (1 - facts[:, f.REST])
        facts[:, f.HEIGHT] += shift
        facts[:, f.Y] -= shift
        facts[:, f.STEM_LENGTH] *= np.exp(rng.normal(0, 0.15, len(facts)))
        facts[:, [f.BEAM_LEFT, f.BEAM_RIGHT]] *= rng.uniform(0.6, 1.2, (len(facts), 2))
        if rng.random() < 0.3:
            facts[:, f.HEADS] = np.minimum(facts[:, f.HEADS], 1)
            facts[:, f.SPAN] = 1 + facts[:, f.REST]

    def break_a_beam(self, facts: f.Table) -> None:
        cut = self.rng.integers(len(facts))
        facts[cut:, f.BEAM][facts[cut:, f.BEAM] == facts[cut, f.BEAM]] = len(facts) + 1

    def with_stray(self, example: f.Example) -> f.Example:
        stray, beside = (rows[self.rng.integers(len(rows))].copy() for rows in (self.strays, example.facts))
        stray[f.X] = np.clip(beside[f.X] + self.rng.normal(0, 2.5), 0.5, example.frame[f.WIDTH] - 0.5)
        stray[f.Y] = beside[f.Y] + beside[f.HEIGHT] - stray[f.HEIGHT]
        stray[[f.STAFF, f.BEAM, f.SHARES]] = beside[f.STAFF], len(example.facts), -1
        truth = np.full(f.TRUTHS, np.nan)
        truth[f.USE] = f.STRAY
        return f.Example(np.vstack([example.facts, stray]), np.vstack([example.truth, truth]), example.frame)

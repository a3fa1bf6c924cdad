"""Fit how much the bar model and the print's habits count beside the rules, on pieces that no network learnt from.

Each round searches every bar with the present weights, and then moves them so that the readings found so far are
expected to have the fewest wrong notes. The other rules also serve without the model, and keep their weights.
"""

from __future__ import annotations

import argparse
from pathlib import Path

import numpy as np
import torch
from bars import Note
from lib import declared
from lib.outputs import ROOT
from lib.pieces import held_out

from bar_model.listed_bars import Listed, listed_bars, notes_of, with_truth

RULES = ROOT / "knowledge/rhythm/parameters.cpp"
FITTED = ("model-", "habit-", "tuplet-past-beam")
WIDTH = 100
WRONG_BAR = 4  # counts as so many more wrong notes
PRIOR = 40.0  # wrong notes for moving a weight by a factor of e
MOST_ERRORS = 30  # of one bar, so that a few cadenzas do not decide

Contest = dict[str, tuple[dict[str, float], float, int]]  # by its events: a reading's amounts, other odds and errors


class Search:
    def __init__(self, program: Path, cases: list[tuple[Path, Path]]) -> None:
        self.program, self.cases = program, cases
        self.truth: dict[Path, dict[int, set[Note]]] = {}
        self.contests: dict[tuple[Path, int], Contest] = {}

    def true_notes(self, case: Path, scans: Path, bars: list[Listed]) -> dict[int, set[Note]]:
        if case not in self.truth:
            paired = with_truth(bars, scans / f"{case.stem}.tsv", whole_piece=False)
            self.truth[case] = {bar["index"]: true_bar.notes for bar, true_bar in paired}
        return self.truth[case]

    def run(self, weights: dict[str, float]) -> None:
        settings = [f"rhythm.{name.replace('-', '_')}={weight}" for name, weight in weights.items()]
        accepted, best, least = [], [], []
        for case, scans in self.cases:
            bars = listed_bars(self.program, case, [str(WIDTH), *settings])
            for index, wanted in self.true_notes(case, scans, bars).items():
                bar, contest = bars[index], self.contests.setdefault((case, index), {})
                errors = [len(notes_of(bar, reading["events"]) ^ wanted) for reading in bar["readings"]]
                for reading, wrong in zip(bar["readings"], errors, strict=True):
                    amounts = {name: reading["amounts"].get(name, 0) for name in weights}
                    other = reading["odds"] - sum(weights[name] * amount for name, amount in amounts.items())
                    contest.setdefault(str(reading["events"]), (amounts, other, wrong))
                accepted.append(len(notes_of(bar, bar["accepted"]) ^ wanted))
                best.append(errors[0])
                least.append(min(errors))
        for title, errors in (("as the case has them", accepted), ("searched now", best), ("best found", least)):
            print(
                f"  {title}: {sum(errors)} wrong notes, in {np.count_nonzero(errors)} of {len(errors)} bars", flush=True
            )


def fitted(contests: list[Contest], start: dict[str, float], present: dict[str, float]) -> dict[str, float]:
    shape = len(contests), max(map(len, contests))
    amounts, other, cost = np.zeros((*shape, len(start))), np.full(shape, -1e9), np.zeros(shape)
    for row, contest in enumerate(contests):
        for column, (terms, odds, errors) in enumerate(contest.values()):
            amounts[row, column], other[row, column] = [terms[name] for name in start], odds
            cost[row, column] = MOST_ERRORS * np.tanh(errors / MOST_ERRORS) + WRONG_BAR * (errors > 0)
    first = torch.tensor(list(start.values()), dtype=torch.float64)
    logs = (torch.tensor(list(present.values())) / first).log().requires_grad_()
    optimiser = torch.optim.Adam([logs], 0.03)
    for _ in range(150):
        optimiser.zero_grad()
        chances = (torch.from_numpy(amounts) @ (first * logs.exp()) + torch.from_numpy(other)).softmax(1)
        ((chances * torch.from_numpy(cost)).sum() + PRIOR * logs @ logs).backward()
        optimiser.step()
    return {
        name: round(weight, 2) or start[name] / 100
        for name, weight in zip(start, (first * logs.exp()).tolist(), strict=True)
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=Path, nargs=2, action="append", metavar=("FOLDER", "SCANS"), required=True)
    parser.add_argument("--program", type=Path, required=True, help="list_bars")
    parser.add_argument("--rounds", type=int, default=2)
    args = parser.parse_args()
    torch.set_num_threads(1)
    cases = [(case, scans) for folder, scans in args.cases for case in sorted(folder.glob("*.tafel"))]
    search = Search(args.program, [(case, scans) for case, scans in cases if case.stem in held_out(scans)])
    weights = start = {name: weight for name, weight in declared.read(RULES).items() if name.startswith(FITTED)}
    for _ in range(args.rounds):
        print(weights)
        search.run(weights)
        weights = fitted(list(search.contests.values()), start, weights)
    declared.write(RULES, weights)


if __name__ == "__main__":
    main()

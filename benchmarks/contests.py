"""Tune each rival on train data, and score it beside our method on test data.

A rival runs on test twice: with its best setting on train, and with the swept keys as it ships
them. Our method runs only as it ships.
"""

import shlex
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import yaml

from bench.analysis.ranking import Result
from bench.commands.run import compute
from bench.config.catalogue import Catalogue
from bench.config.experiment import Experiment, Variant
from bench.config.roles import as_text
from bench.config.sweep import expand
from bench.tracking.tracker import Tracking


@dataclass(frozen=True)
class Contest:
    """A setting's score is the mean of `metric` over `targets`, and over the data's own sweep."""

    text: str
    metric: str
    decimals: int
    ours: str
    train: str
    test: str
    rivals: list[str]
    lower_is_better: bool = False
    targets: list[str] = field(default_factory=lambda: ["all"])

    def score(self, results: list[Result]) -> float:
        return float(np.mean([result.scores[self.metric] for result in results]))

    def merit(self, score: float) -> float:
        return -np.inf if np.isnan(score) else -score if self.lower_is_better else score


class Setting(NamedTuple):
    """A method and its keys, as ``key=value``."""

    method: str
    keys: tuple[str, ...] = ()

    @property
    def overrides(self) -> list[str]:
        return [f"method={self.method}", *(f"method.{key}" for key in self.keys)]


def read_contests() -> dict[str, Contest]:
    stated = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
    return {name: Contest(**keys) for name, keys in stated.items()}


def hold(contest: Contest) -> pd.DataFrame:
    """Return a row for each setting that ran on test, the best first."""
    catalogue = Catalogue()
    ours = Setting(contest.ours)
    lines = [Setting(method, tuple(keys)) for method, *keys in map(str.split, contest.rivals)]
    grids = [_grid(line, catalogue) for line in lines]
    tuned = [setting for grid in grids if len(grid) > 1 for setting in grid]
    on_train = _run([ours, *tuned], contest.train, contest, catalogue)
    train = {setting: contest.score(results) for setting, results in on_train.items()}

    n_tried = {ours: 1}
    for line, grid in zip(lines, grids, strict=True):
        fixed = tuple(key for key in line.keys if all(key in setting.keys for setting in grid))
        n_tried.setdefault(line._replace(keys=fixed), 1)
        n_tried[max(grid, key=lambda own: contest.merit(train.get(own, 0)))] = len(grid)
    rows = [
        {
            "role": "ours" if setting == ours else "peer" if _is_peer(results[0]) else "other",
            "method": setting.method,
            "keys": " ".join(setting.keys),
            "n_tried": n_tried[setting],
            "train": train.get(setting),
            "test": contest.score(results),
            "parts": " ".join(f"{result.scores[contest.metric]:.6g}" for result in results),
            "n_seen": max(result.entry.n_seen for result in results),
            "n_failed": max(result.entry.n_failed for result in results),
            "command": shlex.join(
                ["cardiobench", "run", "-m", *contest.test.split(), *setting.overrides]
            ),
        }
        for setting, results in _run(list(n_tried), contest.test, contest, catalogue).items()
    ]
    return pd.DataFrame(rows).sort_values("test", ascending=contest.lower_is_better, kind="stable")


def _grid(line: Setting, catalogue: Catalogue) -> list[Setting]:
    """Return each point of a line's sweep."""

    def point(variant: Variant) -> Setting:
        swept = {key.removeprefix("method."): as_text(v) for key, v in variant.swept.items()}
        keys = dict(key.split("=", 1) for key in line.keys) | swept
        return line._replace(keys=tuple(f"{key}={value}" for key, value in keys.items()))

    return [point(variant) for variant in expand(line.overrides, catalogue).variants]


def _run(
    settings: list[Setting], data: str, contest: Contest, catalogue: Catalogue
) -> dict[Setting, list[Result]]:
    """Run all as one experiment, so that they share the records and their stages."""
    owners, variants = [], list[Variant]()
    for setting in dict.fromkeys(settings):
        words = [*data.split(), *setting.overrides, "tracking=none"]
        for variant in expand(words, catalogue).variants:
            if variant.recipe.is_oracle:
                raise SystemExit(f"{setting.method} is an oracle, and cannot compete")
            owners.append(setting)
            variants.append(Variant(len(variants), variant.config, variant.swept))
    findings, outcome = compute(Experiment("contest", [], variants), Tracking())
    if outcome.stop:
        raise outcome.stop
    results: dict[Setting, list[Result]] = {setting: [] for setting in owners}
    for ranking in findings.rankings:
        for result in ranking.by_variant if ranking.target in contest.targets else ():
            results[owners[result.variant.index]].append(result)
    return results


def _is_peer(result: Result) -> bool:
    """A peer is another package's code, whether it comes with an extra or with cardiobench."""
    method = result.variant.config["method"]
    return "_needs_" in method or method["_name_"] == "separate/fastica"

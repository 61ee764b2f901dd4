"""``search=optuna``: draw trials on the train split, and score each winner on the test split."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from bench.analysis.pooling import Entry
from bench.config.experiment import Experiment, Variant
from bench.config.limits import check_variants
from bench.config.overrides import Axis
from bench.config.search_space import SearchSpace
from bench.console import warn
from bench.errors import UsageError
from bench.results.table import VariantRows
from bench.runner.inputs import selected

if TYPE_CHECKING:
    from optuna import Study, Trial

# Runs variants, and returns each one's rows.
Score = Callable[[list[Variant]], list[VariantRows]]
# More digits would only lengthen the names of the variants.
_DIGITS = 4


@dataclass(frozen=True)
class Optuna:
    """Optuna's TPE sampler, seeded by the run. Trials come in turn, so `n_jobs` changes none."""

    trials: int = 40

    def run(self, experiment: Experiment, score: Score) -> None:
        if self.trials < 1:
            raise UsageError(f"search.trials must be 1 or more, not {self.trials}")
        check_variants(self.trials * len(experiment.searches), "search.trials")
        for space, template in zip(experiment.searches, experiment.variants, strict=True):
            _require_splits(space, template)
        n_variants = 0

        def run(wanted: list[tuple[SearchSpace, dict[str, Any], str, int | None]]) -> list[float]:
            nonlocal n_variants
            first, n_variants = n_variants, n_variants + len(wanted)
            variants = [
                Variant(index, *space.variant(values, split, trial))
                for index, (space, values, split, trial) in enumerate(wanted, start=first)
            ]
            return list(map(_merit, score(variants)))

        searches = [
            _Search(space, self._study(template.recipe.seed), [])
            for space, template in zip(experiment.searches, experiment.variants, strict=True)
        ]
        searching = [search for search in searches if search.space.axes]
        for number in range(self.trials):
            trials = [search.study.ask() for search in searching]
            drawn = [search.draw(trial) for search, trial in zip(searching, trials, strict=True)]
            merits = run(
                [(s.space, d, "train", number) for s, d in zip(searching, drawn, strict=True)]
            )
            for search, trial, values, merit in zip(searching, trials, drawn, merits, strict=True):
                search.study.tell(trial, merit)
                search.tried.append((merit, values))
        run([(search.space, *search.winner()) for search in searches])

    def _study(self, seed: int) -> "Study":
        import optuna

        optuna.logging.set_verbosity(optuna.logging.WARNING)
        # Its usual ten random trials would be half of a short search.
        n_random = min(10, max(1, self.trials // 4))
        sampler = optuna.samplers.TPESampler(seed=seed % 2**32, n_startup_trials=n_random)
        return optuna.create_study(direction="maximize", sampler=sampler)


@dataclass
class _Search:
    space: SearchSpace
    study: "Study"
    tried: list[tuple[float, dict[str, Any]]]

    def draw(self, trial: "Trial") -> dict[str, Any]:
        return {axis.key: _draw(trial, axis) for axis in self.space.axes}

    def winner(self) -> tuple[dict[str, Any], str, int | None]:
        if not self.tried:
            return {}, "test", None
        number = int(np.argmax([merit for merit, _ in self.tried]))
        if self.tried[number][0] == -math.inf:
            warn("no trial of a search has a score, so its first is the one that runs on test")
        return self.tried[number][1], "test", number


def _draw(trial: "Trial", axis: Axis) -> Any:
    values = axis.values
    if axis.is_interval and all(isinstance(end, int) for end in values):
        return trial.suggest_int(axis.key, *values, log=axis.is_log)
    if axis.is_interval:
        drawn = trial.suggest_float(axis.key, *values, log=axis.is_log)
        scale = drawn if axis.is_log else values[1] - values[0]
        rounded = round(drawn, _DIGITS - 1 - math.floor(math.log10(scale)))
        return min(max(rounded, values[0]), values[1])
    # Numbers in order have neighbours, from which the sampler can learn.
    if all(type(value) in (int, float) for value in values):
        return sorted(values)[trial.suggest_int(axis.key, 0, len(values) - 1)]
    return values[trial.suggest_categorical(axis.key, range(len(values)))]


def _merit(part: VariantRows) -> float:
    """Return the ranked score of the target ``all``, or else its mean over the targets."""
    entries = Entry.of(part)
    pooled = [entry for entry in entries if entry.target == "all"] or entries
    return float(np.mean([entry.merit for entry in pooled]))


def _require_splits(space: SearchSpace, template: Variant) -> None:
    if space.config["dataset"].get("split", "all") != "all":
        raise UsageError("a search uses both splits, so it takes no dataset.split")
    selection = selected(template.recipe.dataset | {"split": "all"})[1]
    if lacking := sorted({"train", "test"} - set(selection.splits.values())):
        raise UsageError(
            f"a search chooses on the train split and reports on the test split, but these "
            f"records of dataset={template.dataset} have no {' and no '.join(lacking)} split"
        )

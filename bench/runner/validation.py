"""The ``validation`` group: which records each model is fitted on, and which it then scores."""

import random
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from bench.config.component import Node
from bench.errors import UsageError
from bench.runner.inputs import Source
from bench.runner.seen import is_same_data
from bench.runner.training import names_to_learn_from

Open = Callable[[Node], Source]


class Fold(NamedTuple):
    """A model that is fitted on `names` of `training` scores the records `scored`."""

    scored: list[str]
    training: Source
    names: list[str]


@dataclass(frozen=True)
class Split:
    """If ``dataset.records`` lists some of the train split, only those are fitted on."""

    def divide(self, source: Source, seed: int, open_: Open) -> list[Fold]:
        node, training = source.node | {"split": "train"}, None
        with suppress(UsageError):
            training = open_(node)
        training = training or open_(node | {"records": None})
        return [Fold(source.selection.names, training, training.selection.names)]


@dataclass(frozen=True)
class KFold:
    """The subjects are shuffled by the run's seed, and dealt to the folds in turn."""

    folds: int = 5

    def divide(self, source: Source, seed: int, open_: Open) -> list[Fold]:
        names, subject_of = source.selection.names, source.dataset.subject_of
        subjects = sorted(set(map(subject_of, names)))
        if not 2 <= self.folds <= len(subjects):
            raise UsageError(
                f"validation.folds must be at least 2, and at most the number of subjects, which "
                f"is {len(subjects)} in dataset={source.name}; it is {self.folds}"
            )
        random.Random(seed).shuffle(subjects)
        fold_of = {subject: number % self.folds for number, subject in enumerate(subjects)}
        return [
            Fold(
                [name for name in names if fold_of[subject_of(name)] == fold],
                source,
                sorted(name for name in names if fold_of[subject_of(name)] != fold),
            )
            for fold in range(self.folds)
        ]


@dataclass(frozen=True)
class CrossDataset:
    """All of the dataset `train` is fitted on, but for subjects that are to be scored."""

    train: Node

    def divide(self, source: Source, seed: int, open_: Open) -> list[Fold]:
        training = open_(self.train)
        is_same = is_same_data(training.node, source.node) and training.name == source.name
        scored = {
            key for name in source.selection.names for key in _identifiers(source, name, is_same)
        }
        shared = {
            training.dataset.subject_of(name)
            for name in training.selection.names
            if scored.intersection(_identifiers(training, name, is_same))
        }
        names = [
            n for n in training.selection.names if training.dataset.subject_of(n) not in shared
        ]
        if not names:
            raise UsageError(
                f"validation.train={training.name} has no subject that dataset={source.name} does "
                "not score. Choose another dataset, or validation=split or validation=kfold"
            )
        return [Fold(source.selection.names, training, names)]


def own_folds(source: Source, training: Source) -> list[Fold]:
    """Return the folds of a method that names its own ``training``."""
    scored: dict[tuple[str, ...], list[str]] = {}
    for name in source.selection.names:
        names = names_to_learn_from(name, training.dataset, training.selection.names)
        scored.setdefault(tuple(names), []).append(name)
    return [Fold(own, training, list(names)) for names, own in scored.items()]


def _identifiers(source: Source, name: str, is_same_dataset: bool) -> list[object]:
    """Return what a record has in common with itself, or its subject's, in another dataset."""
    found: list[object] = [place[:2] for place in source.occurrences[name][1:]]
    if checksums := source.checksums[name]:
        found.append(frozenset(checksums.values()))
    if is_same_dataset:
        found.append(source.dataset.subject_of(name))
    return found

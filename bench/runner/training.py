"""``_uses_: [training]`` without ``_fit_``: a method that learns while it is being called."""

import json
from collections import defaultdict
from collections.abc import Hashable
from copy import deepcopy
from functools import lru_cache
from typing import Any

from bench.config.component import Node, instantiate
from bench.config.method_spec import MethodSpec
from bench.data.dataset import Dataset
from bench.record import Record, Training

# What the methods of this process have learned, by their settings, the seed and the records.
_learned: defaultdict[str, dict[Hashable, Any]] = defaultdict(dict)


class Trainings:
    """Gives each setting of a method a `Training` of its own, while one record is scored."""

    def __init__(self, run_seed: int) -> None:
        self._run_seed = run_seed
        self._records: dict[str, tuple[Record, ...]] = {}

    def of(self, method: MethodSpec, scored: str) -> Training:
        if (key := repr(method.training)) not in self._records:
            self._records[key] = training_records(scored, method.training or {})
        records = self._records[key]
        names = [record.name for record in records]
        learned = _learned[json.dumps([method.identity, self._run_seed, names])]
        # Others' methods may write into the records while they learn.
        is_exposed = not learned and not method.is_shipped
        return Training(deepcopy(records) if is_exposed else records, learned)


def forget_learned() -> None:
    """End a run in the calling process, whose next run may have other code or other files."""
    _learned.clear()
    _read.cache_clear()


def training_records(scored: str, node: Node) -> tuple[Record, ...]:
    dataset = instantiate(node)
    names = dataset.select().names
    stamps = tuple(file.stat().st_mtime_ns for name in names for file in dataset.files(name))
    wanted = set(names_to_learn_from(scored, dataset, names))
    return tuple(r for r in _read(json.dumps(node, sort_keys=True), stamps) if r.name in wanted)


def names_to_learn_from(scored: str, dataset: Dataset, names: list[str]) -> list[str]:
    """Return a train split. One of its own records gets only the half that lacks its subject."""
    if scored not in names:
        return names
    half = {
        subject: n % 2 for n, subject in enumerate(dict.fromkeys(map(dataset.subject_of, names)))
    }
    its_half = half[dataset.subject_of(scored)]
    return [name for name in names if half[dataset.subject_of(name)] != its_half]


@lru_cache(maxsize=2)
def _read(node: str, modified: tuple[int, ...]) -> tuple[Record, ...]:
    dataset = instantiate(json.loads(node))
    return tuple(dataset.read(name).as_human() for name in dataset.select().names)

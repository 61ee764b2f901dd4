"""The annotated records that a method may learn from."""

import json
from functools import lru_cache

from bench.config.component import Node, instantiate
from bench.record import Training


def training_for(scored: str, node: Node) -> Training:
    """Return a train split. One of its own records gets only the half that it is not in.

    A process reads the split once, and keeps it with what methods have learned from it.
    """
    dataset = instantiate(node)
    names = dataset.select().names
    stamps = tuple(file.stat().st_mtime_ns for name in names for file in dataset.files(name))
    whole, *halves = _read(json.dumps(node, sort_keys=True), stamps)
    return halves[1 - names.index(scored) % 2] if scored in names else whole


@lru_cache(maxsize=2)
def _read(node: str, modified: tuple[int, ...]) -> tuple[Training, Training, Training]:
    dataset = instantiate(json.loads(node))
    records = tuple(map(dataset.read, dataset.select().names))
    return Training(records), Training(records[::2]), Training(records[1::2])

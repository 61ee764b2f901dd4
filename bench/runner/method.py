"""Call a configured method on a record, which it sees without its reference."""

import hashlib
import json
import random
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass

import numpy as np

from bench.config.component import Node, arguments, load_target
from bench.record import Record


@dataclass(frozen=True)
class Call:
    returned: object
    seconds: float


def parts_of(record: Record, method: Node) -> dict[str, Record]:
    """Return what the method is called on, by the label of its row: each lead, or all at once."""
    if method.get("_input_", "lead") == "lead" or method.get("per_lead"):
        return {lead: record.lead(index) for index, lead in enumerate(record.leads)}
    return {"+".join(record.leads): record}


def derive_seed(*parts: object) -> int:
    """Return a seed that depends on the parts alone, in any process and on any machine."""
    return int.from_bytes(hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).digest()[:4])


class Caller:
    """Calls methods on one record, and each distinct call only once."""

    def __init__(self, seed: int, interactive: Mapping[str, Callable]) -> None:
        self._seed = seed
        self._interactive = interactive
        self._calls: dict[tuple[str, tuple[str, ...]], Call] = {}

    def call(self, method: Node, record: Record) -> Call:
        key = json.dumps(method, sort_keys=True), record.leads
        if key not in self._calls:
            self._calls[key] = self._call(method, record)
        return self._calls[key]

    def _call(self, method: Node, record: Record) -> Call:
        function = self._interactive.get(method["_target_"]) or load_target(method["_target_"])
        # Copies keep a method that writes into its arguments from harming the next one.
        parameters = deepcopy(arguments(method))
        parameters.pop("per_lead", None)
        match method.get("_input_", "lead"):
            case "name":
                subject: object = record.name
            case "leads":
                subject = record.signal.copy()
            case _:
                subject = record.signal[0].copy()
        with _seeded(self._seed):
            started = time.perf_counter()
            returned = function(subject, record.fs, **parameters)
            return Call(returned, time.perf_counter() - started)


@contextmanager
def _seeded(seed: int) -> Iterator[None]:
    """Seed the global generators, which a user's method may draw from, and restore them."""
    python_state, numpy_state = random.getstate(), np.random.get_state()
    random.seed(seed)
    np.random.seed(seed)
    try:
        yield
    finally:
        random.setstate(python_state)
        np.random.set_state(numpy_state)

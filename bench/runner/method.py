"""Call a configured method on a record, which it sees without its reference."""

import hashlib
import json
import random
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

import numpy as np

from bench.config.component import Node, arguments, load_target
from bench.record import Indices, Record
from bench.tasks.task import Task


@dataclass(frozen=True)
class Call:
    """`votes` are the outputs that the method was fed, by label; their time is in `seconds`."""

    output: Any
    seconds: float
    votes: dict[str, Indices]


def parts_of(record: Record, method: Node) -> dict[str, Record]:
    """Return what the method is called on, by the label of its row: each lead, or all at once."""
    kind = method.get("_input_", "lead")
    if kind == "lead" or (kind != "name" and method.get("per_lead")):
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
        self._calls: dict[tuple[str, tuple[str, ...]], Call | BaseException] = {}

    def call(self, method: Node, record: Record, task: Task) -> Call:
        key = json.dumps({**method, "per_lead": None}, sort_keys=True), record.leads
        if key not in self._calls:
            try:
                self._calls[key] = self._call(method, record, task)
            except (Exception, SystemExit) as error:
                self._calls[key] = error
        if isinstance(call := self._calls[key], BaseException):
            raise call
        return call

    def _call(self, method: Node, record: Record, task: Task) -> Call:
        function = self._interactive.get(method["_target_"]) or load_target(method["_target_"])
        parameters = arguments(method)
        parameters.pop("per_lead", None)
        voters: dict[str, Call] = {}
        match method.get("_input_", "lead"):
            case "name":
                subject: object = record.name
            case "leads":
                subject = record.signal
            case "detections":
                voters = self._voters(parameters.pop("detectors"), record, task)
                subject = [voter.output for voter in voters.values()]
            case _:
                subject = record.signal[0]
        # Copies keep a method that writes into its arguments from harming the next one.
        subject, parameters = deepcopy((subject, parameters))
        with _seeded(self._seed):
            started = time.perf_counter()
            returned = function(subject, record.fs, **parameters)
            seconds = time.perf_counter() - started
        return Call(
            task.accept(returned, record),
            seconds + sum(voter.seconds for voter in voters.values()),
            votes={label: voter.output for label, voter in voters.items()},
        )

    def _voters(self, detectors: list[Node], record: Record, task: Task) -> dict[str, Call]:
        """Run each detector on each lead alone."""
        return {
            f"{number}. {detector['_name_']} {lead}": self.call(detector, part, task)
            for number, detector in enumerate(detectors, start=1)
            for lead, part in parts_of(record, {**detector, "per_lead": True}).items()
        }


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

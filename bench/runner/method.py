"""Call a configured method on a record, which it sees without its reference."""

import hashlib
import json
import random
import time
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from bench.config.component import Node, arguments, load_target, sees_clean, uses
from bench.errors import DataError, MethodWarning
from bench.record import Indices, Record
from bench.runner.memo import Memo, n_bytes
from bench.runner.training import Trainings
from bench.tasks.task import BoundMethod, Task


@dataclass(frozen=True)
class Call:
    """`votes` are the outputs that the method was fed, by label; their time is in `seconds`.

    `notes` are its warnings, and `plot_data` is what it left for its plots.
    """

    output: Any
    seconds: float
    votes: dict[str, Indices] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    plot_data: dict[str, Any] = field(default_factory=dict)


def parts_of(record: Record, method: Node) -> dict[str, Record]:
    """Return what the method is called on, by the label of its row: each lead, or all at once."""
    kind = method.get("_input_", "lead")
    if kind in ("lead", "pair") or (kind != "name" and method.get("per_lead")):
        return {lead: record.lead(index) for index, lead in enumerate(record.leads)}
    return {"+".join(record.leads): record}


def derive_seed(*parts: object) -> int:
    """Return a seed that depends on the parts alone, in any process and on any machine."""
    return int.from_bytes(hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).digest()[:4])


class Caller:
    """Calls methods on one record, and shares what several of them need."""

    def __init__(self, seed: int, interactive: Mapping[str, Callable], run_seed: int) -> None:
        self._seed = seed
        self._functions = dict(interactive)
        self._calls: dict[tuple[str, tuple[str, ...]], Call | BaseException] = {}
        self._trainings = Trainings(run_seed)
        self._stages: defaultdict[str, Memo] = defaultdict(Memo)

    def call(self, method: Node, record: Record, task: Task | None = None) -> Call:
        """Return a method's checked output. A method that feeds another names its own task."""
        settings = {
            key: value for key, value in method.items() if key not in ("per_lead", "_task_")
        }
        key = json.dumps(settings, sort_keys=True), record.leads
        if isinstance(call := self._calls.get(key), BaseException):
            raise call
        if call is None:
            try:
                call = self._call(method, record, task or load_target(method["_task_"])())
            except (Exception, SystemExit) as error:
                self._calls[key] = error
                raise
            # Beats are kept for whoever asks next; a sweep's worth of signals would fill memory.
            # Pairs are made by the task, and differ with its settings.
            if n_bytes(call.output) < record.signal[0].nbytes and method.get("_input_") != "pair":
                self._calls[key] = call
        return call

    def _call(self, method: Node, record: Record, task: Task) -> Call:
        if (target := method["_target_"]) not in self._functions:
            self._functions[target] = load_target(target)
        function = self._functions[target]
        parameters = arguments(method)
        parameters.pop("per_lead", None)
        voters: dict[str, Call] = {}
        match method.get("_input_", "lead"):
            case "name" if target.startswith("bench."):
                # Our own readers need the record's frames too. The reference is left out.
                subject: object = Record(
                    record.name, record.fs, record.signal, record.leads, frames=record.frames
                )
            case "name":
                subject = record.name
            case "leads":
                subject = record.signal
            case "detections":
                voters = self._voters(parameters.pop("detectors"), record)
                subject = [voter.output for voter in voters.values()]
            case _:
                subject = record.signal[0]
        feeders = list(voters.values())
        beats = None
        if uses(method, "beats"):
            feeders.append(self._beats(method["beats"], record))
            beats = parameters["beats"] = feeders[-1].output
        parameters = deepcopy(parameters)
        if uses(method, "shared"):
            inputs = method["_target_"], record.leads, method.get("beats"), method.get("detectors")
            parameters["shared"] = self._stages[repr(inputs)]
        if uses(method, "training"):
            parameters["training"] = self._trainings.of(method, record.name)
        if sees_clean(method):
            if record.clean is None:
                raise DataError(
                    f"record {record.name} has no clean signal for an oracle: add noise"
                )
            parameters["clean"] = record.clean.copy()
        sketch: dict[str, Any] = {}
        if uses(method, "sketch"):
            parameters["sketch"] = sketch
        seconds = [feeder.seconds for feeder in feeders]

        # Others' methods may write into their arguments, and draw from the global generators.
        is_foreign = "_needs_" in method or not target.startswith("bench.")

        def timed(*given: object) -> object:
            inputs = given or (subject,)
            if is_foreign:
                inputs = deepcopy(inputs)
            started = time.perf_counter()
            returned = function(*inputs, record.fs, **parameters)
            seconds.append(time.perf_counter() - started)
            return returned

        with _seeded(self._seed) if is_foreign else nullcontext(), _collected_warnings() as notes:
            output = task.apply(BoundMethod(timed, beats), record)
        votes = {label: voter.output for label, voter in voters.items()}
        return Call(output, sum(seconds), votes, tuple(dict.fromkeys(notes)), sketch)

    def _voters(self, detectors: list[Node], record: Record) -> dict[str, Call]:
        """Run each detector on each lead alone."""
        return {
            f"{number}. {detector['_name_']} {lead}": self.call(detector, part)
            for number, detector in enumerate(detectors, start=1)
            for lead, part in parts_of(record, {**detector, "per_lead": True}).items()
        }

    def _beats(self, source: Node | str, record: Record) -> Call:
        if isinstance(source, dict):
            return self.call(source, record)
        if record.beats is None:
            raise DataError(f"record {record.name} has no reference beats to give to the method")
        return Call(record.beats.samples, 0.0)

    def preprocessed(self, method: Node, record: Record) -> tuple[Record, float]:
        """Return the record with a denoiser's output as its signal, and the time for each lead."""
        calls = [self.call(method, part) for part in parts_of(record, method).values()]
        signal = np.vstack([call.output for call in calls])
        return replace(record, signal=signal), sum(c.seconds for c in calls) / len(record.leads)


@contextmanager
def _collected_warnings() -> Iterator[list[str]]:
    """Take each `MethodWarning` as a note. Other warnings are shown as ever."""
    notes: list[str] = []
    show = warnings.showwarning

    def collect(message: Warning | str, category: type[Warning], *place: Any) -> None:
        if issubclass(category, MethodWarning):
            notes.append(str(message))
        else:
            show(message, category, *place)

    with warnings.catch_warnings(action="always", category=MethodWarning):
        warnings.showwarning = collect  # type: ignore[assignment]
        yield notes


@contextmanager
def _seeded(seed: int) -> Iterator[None]:
    """Seed the global generators, and restore them."""
    python_state, numpy_state = random.getstate(), np.random.get_state()
    random.seed(seed)
    np.random.seed(seed)
    try:
        yield
    finally:
        random.setstate(python_state)
        np.random.set_state(numpy_state)

"""Score the detector on held-out subjects, with each constant that acts after the fit varied."""

import inspect
import time
from collections.abc import Iterator
from unittest.mock import patch

import numpy as np

from bench.methods.network import Layers
from bench.methods.qrs import default
from bench.methods.qrs.learned import leads, one_lead
from bench.methods.qrs.learned.detection import find_beats
from bench.methods.qrs.learned.networks import Networks
from bench.record import Floats, Indices
from bench.scoring.ec57 import match_beats
from fitting.qrs_examples import KINDS, Examples
from fitting.training import Training

Case = tuple[Floats, float, Indices]
_REFRACTORY_MS = inspect.signature(default.detect).parameters["refractory_ms"].default
_ALTERNATIVES = (
    (one_lead, "MAX_DOUBTFUL_ODDS", (2, 3, 4, 5, 99)),
    (one_lead, "CONTEXT_BEATS", (1, 2, 3, 5)),
    (one_lead, "MAX_MARK_SHIFT_S", (0.025, 0.045, 0.07)),
    (leads, "SAME_BEAT_S", (0.11, 0.13, 0.15, 0.17)),
)


def validate(layers: dict[str, Layers], training: Training) -> None:
    networks, cases = Networks.of(layers), dict(held_out_cases(training))
    print("Missed + false beats, and seconds, in:")
    for title, own in cases.items():
        print(f"  {title}: {sum(case[2].size for case in own)} beats")
    print("as shipped:", _errors(cases, networks, _REFRACTORY_MS))
    for refractory_ms in (140, 160, 180, 200):
        print(f"refractory_ms={refractory_ms}:", _errors(cases, networks, refractory_ms))
    for module, name, values in _ALTERNATIVES:
        for value in values:
            with patch.object(module, name, value):
                print(f"{name}={value}:", _errors(cases, networks, _REFRACTORY_MS), flush=True)


def held_out_cases(training: Training) -> Iterator[tuple[str, list[Case]]]:
    examples, rng = Examples(training), training.generator()
    for title, rows in (("mitdb", 1), ("mitdb", 2), ("ludb", 12), ("cpsc2019", 1)):
        records = examples.sources[title]
        yield (
            f"{title}, {rows} lead(s)",
            [(own.signal[:rows], own.fs, own.beats.samples) for own in records if own.beats],
        )
    for kind, n_leads in (*((kind, 1) for kind in KINDS), ("distorted", 2)):
        drawn = [examples.draw(rng, n_leads, kind) for _ in range(training.count(800))]
        yield (
            f"{kind} examples, {n_leads} lead(s)",
            [(np.array([x.values for x in own]), own[0].fs, own[0].beats) for own in drawn],
        )


def _errors(cases: dict[str, list[Case]], networks: Networks, refractory_ms: float) -> str:
    cells = []
    for own in cases.values():
        missed = false = 0
        started = time.process_time()
        found = [find_beats(x, fs, networks, 0, refractory_ms / 1000)[0] for x, fs, _ in own]
        seconds = time.process_time() - started
        for (_, fs, beats), marks in zip(own, found, strict=True):
            match = match_beats(beats, marks, fs)
            missed, false = missed + match.missed.size, false + match.false.size
        cells.append(f"{missed}+{false} ({seconds:.2f})")
    return " | ".join(cells)

"""The distance matrix of 300 beats of MIT-BIH with a 10 % band, on one core."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from dtaidistance.dtw import distance_matrix_fast

from bench.data.databases.physionet import MitBih
from bench.methods.cycles import cycle_borders
from bench.methods.warping import distance_matrix
from benchmarks.timing import Ratio, median_seconds

_N_CYCLES, _BEFORE, _LENGTH = 300, 90, 300
# A steady rhythm, and one with many premature beats.
_RECORDS = ("100", "208")


def measure(data_root: Path) -> Iterator[Ratio]:
    for name in _RECORDS:
        record = MitBih(root=str(data_root)).load(name)
        assert record.beats is not None
        lead, beats = record.signal[0], record.beats.samples
        chosen = slice(1, 1 + _N_CYCLES)
        if name == _RECORDS[0]:
            equal = [lead[beat - _BEFORE :][:_LENGTH] for beat in beats[chosen]]
            yield from _against_peer(f"{_LENGTH} samples each", equal, times_as_fast=10)
        real = [lead[start:stop] for start, stop in cycle_borders(beats, lead.size)[chosen]]
        lengths = f"{min(map(len, real))} to {max(map(len, real))} samples"
        yield from _against_peer(f"record {name}, {lengths}", real, times_as_fast=5)


def _against_peer(label: str, cycles: list[np.ndarray], times_as_fast: float) -> Iterator[Ratio]:
    # The peer takes one window for all pairs, and counts the diagonal in it.
    window = int(0.1 * np.median([cycle.size for cycle in cycles])) + 1
    peer = partial(distance_matrix_fast, cycles, window=window, parallel=False, use_pruning=False)
    ours = {step: partial(distance_matrix, cycles, step) for step in ("a", "b", "c")}
    seconds = median_seconds({"peer": peer, **ours}, rounds=2)
    for step in ours:
        target = 1 / times_as_fast if step == "a" else None
        yield Ratio(f"{label}, step {step}", seconds[step], "dtaidistance", seconds["peer"], target)

"""When the beats of a synthetic record fall, and which of them are ventricular."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bench.record import Floats

_SHORTEST_INTERVAL_S = 0.3
_BREATHS_PER_S = 0.25
# Keeps every QRS whole within the record.
_MARGIN_S = 0.15


@dataclass(frozen=True)
class Rhythm:
    """The chances are those of each beat that follows a normal one."""

    rate_bpm: float = 72.0
    fibrillation: bool = False
    ventricular_chance: float = 0.0
    run_length: int = 1
    pause_chance: float = 0.0


def beat_times(
    rhythm: Rhythm, duration_s: float, rng: np.random.Generator
) -> tuple[Floats, NDArray[np.bool_]]:
    """Return the time of each beat in seconds, and whether it is ventricular."""
    usual_s = 60 / (rhythm.rate_bpm * rng.uniform(0.93, 1.07))
    phase = rng.uniform(0, 2 * np.pi)
    beats: list[tuple[float, bool]] = []
    time = rng.uniform(0.3, 0.7)
    while time < duration_s:
        beats.append((time, False))
        breathing = 0.05 * np.sin(2 * np.pi * _BREATHS_PER_S * time + phase)
        slow_change = 0.08 * np.sin(2 * np.pi * time / 90 + phase)
        scatter = rng.normal(0, 0.22 if rhythm.fibrillation else 0.015)
        interval = max(usual_s * np.exp(breathing + slow_change + scatter), _SHORTEST_INTERVAL_S)
        if rng.random() < rhythm.ventricular_chance:
            coupling = max(interval * rng.uniform(0.55, 0.7), _SHORTEST_INTERVAL_S)
            for _ in range(rng.integers(1, rhythm.run_length + 1)):
                time += coupling
                beats.append((time, True))
            # The compensatory pause.
            interval = 2 * interval - coupling
        elif rng.random() < rhythm.pause_chance:
            interval *= rng.uniform(2, 3)
        time += interval
    times, ventricular = np.array(beats, dtype=np.float64).reshape(-1, 2).T
    whole = times < duration_s - _MARGIN_S
    return times[whole], ventricular[whole].astype(bool)

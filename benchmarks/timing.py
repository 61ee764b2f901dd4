"""Time rivals in turn, so that a slow spell of the machine falls on them all."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Ratio:
    """Our time, or memory, against a peer's, and the most that their ratio is meant to be."""

    label: str
    ours: float
    peer: str
    theirs: float
    target: float | None = None
    unit: str = "s"


def median_seconds(rivals: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """Return each rival's median time, after one round that warms files and compiled code."""
    times: dict[str, list[float]] = {name: [] for name in rivals}
    for _ in range(rounds + 1):
        for name, rival in rivals.items():
            started = time.perf_counter()
            rival()
            times[name].append(time.perf_counter() - started)
    return {name: statistics.median(each[1:]) for name, each in times.items()}


def python(*words: str, folder: Path) -> None:
    """Run Python in a new process, as a user's shell would."""
    done = subprocess.run([sys.executable, *words], cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(f"python {' '.join(words)} failed:\n{done.stderr}")

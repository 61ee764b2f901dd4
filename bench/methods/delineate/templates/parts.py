"""A cycle as three rows of segments, and how two such rows are compared."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from bench.methods.checks import n_samples, require_choices, require_positive
from bench.methods.delineate.templates._segment_kernels import (
    constant_nodes,
    linear_nodes,
    warp_slopes,
)
from bench.methods.warping import warp
from bench.record import Floats, Indices

_FLAT_SHARE, _WAVE_MS = 0.05, 150.0


class Part(NamedTuple):
    """The segments' ends and durations in ms from the cycle's start, and their slopes or levels."""

    nodes_ms: Floats
    durations_ms: Floats
    values: Floats


@dataclass(frozen=True)
class Segmenter:
    approximation: Literal["linear", "constant"]
    step_ms: float
    tolerance_uv: float
    qrs_reach_ms: float
    range_uv: float

    def __post_init__(self) -> None:
        require_choices(self)
        require_positive(range_uv=self.range_uv)
        require_positive(
            step_ms=self.step_ms, tolerance_uv=self.tolerance_uv, qrs_reach_ms=self.qrs_reach_ms
        )

    def parts(self, cycle: Floats, fs: float, beat: int) -> tuple[Part, Part, Part] | None:
        """Return the parts for P, QRS and T, or None for a cycle too short or flat to have them."""
        if cycle.size < 3 or not (span := np.ptp(cycle)):
            return None
        scaled = (cycle - cycle.min()) * (self.range_uv / span)
        find_nodes = linear_nodes if self.approximation == "linear" else constant_nodes
        nodes = find_nodes(scaled, n_samples(self.step_ms, fs), float(self.tolerance_uv))
        nodes_ms = nodes * (1000 / fs)
        durations_ms = np.diff(nodes_ms)
        if self.approximation == "linear":
            values = np.diff(scaled[nodes]) / durations_ms
        else:
            values = np.add.reduceat(scaled[:-1], nodes[:-1]) / np.diff(nodes)

        peak = int(np.abs(nodes - beat).argmin())
        if not 2 <= peak <= nodes.size - 3:
            return None
        edges_ms = nodes_ms[peak] + np.array([-1, 1]) * self.qrs_reach_ms
        first, last = np.abs(nodes_ms - edges_ms[:, None]).argmin(axis=1)
        spans = (0, peak - 1), (min(first, peak - 1), max(last, peak + 1)), (peak + 1, values.size)
        p, qrs, t = (Part(nodes_ms[a : b + 1], durations_ms[a:b], values[a:b]) for a, b in spans)
        return p, qrs, t

    def compare(self, a: Part, b: Part) -> tuple[Indices, float]:
        """Return the path between two parts' segments, and its distance."""
        if self.approximation == "linear":
            return warp_slopes(a.values, a.durations_ms, b.values, b.durations_ms)
        return warp(a.values, b.values, derivative=True, window="none")

    def is_flat_before(self, part: Part, end_ms: float) -> bool:
        """Tell whether the wave that ends here is under a twentieth of the cycle's range."""
        is_linear = self.approximation == "linear"
        levels = np.cumsum(part.values * part.durations_ms) if is_linear else part.values
        wave = np.interp(np.linspace(end_ms - _WAVE_MS, end_ms), part.nodes_ms[1:], levels)
        return bool(np.ptp(wave) < _FLAT_SHARE * self.range_uv)


def carry(times_ms: Floats, path: Indices, source: Part, target: Part) -> Floats:
    """Move times from one part to the other, in proportion between the nodes that are joined."""
    joined = path[np.append(True, np.diff(path, axis=0).all(axis=1))]
    ours, theirs = np.vstack([joined, path[-1] + 1]).T
    return np.interp(times_ms, source.nodes_ms[ours], target.nodes_ms[theirs])

"""Lay out an excerpt of a signal for the report's SVG template.

Strips are plain polylines, so they are not drawn with Matplotlib, whose import alone would add
a fifth to a plain run.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bench.tasks.task import Excerpt

WIDTH = 1000
_TRACE_HEIGHT = 84
_MARK_BAND = 16
_MOST_TICKS = 10


@dataclass(frozen=True)
class Trace:
    label: str
    top: float
    path: str
    span: float


@dataclass(frozen=True)
class Strip:
    """`marks` are kind, x and seconds; `ticks` are x and a label."""

    height: float
    traces: list[Trace]
    marks: list[tuple[str, float, float]]
    ticks: list[tuple[float, str]]


def lay_out(excerpt: Excerpt) -> Strip:
    duration_s = excerpt.stop_s - excerpt.start_s

    def x(time_s: float) -> float:
        return round((time_s - excerpt.start_s) / duration_s * WIDTH, 1)

    traces = [
        _trace(label, values, _MARK_BAND + row * _TRACE_HEIGHT)
        for row, (label, values) in enumerate(excerpt.traces.items())
    ]
    step = math.ceil(duration_s / _MOST_TICKS)
    seconds = range(math.ceil(excerpt.start_s), math.floor(excerpt.stop_s) + 1, step)
    return Strip(
        height=_MARK_BAND + len(traces) * _TRACE_HEIGHT,
        traces=traces,
        marks=[(kind, x(at), at) for kind, times in excerpt.marks.items() for at in times.tolist()],
        ticks=[(x(second), f"{second // 60}:{second % 60:02}") for second in seconds],
    )


def _trace(label: str, values: NDArray[np.float32], top: float) -> Trace:
    known = np.isfinite(values)
    if not known.any():
        return Trace(label, top, "", 0.0)
    low, high = float(values[known].min()), float(values[known].max())
    shares = (high - values) / (high - low) if high > low else np.full(values.size, 0.5)
    kept = _extremes(np.where(known, values, low))
    kept = kept[known[kept]]
    # The pen lifts over a gap.
    gaps_before = np.cumsum(~known)[kept]
    commands = np.where(np.diff(gaps_before, prepend=-1) > 0, "M", " ")
    xs, ys = kept * WIDTH / values.size, top + 4 + shares[kept] * (_TRACE_HEIGHT - 8)
    path = "".join(f"{c}{x:.1f} {y:.1f}" for c, x, y in zip(commands, xs, ys, strict=True))
    return Trace(label, top, path, high - low)


def _extremes(values: NDArray[np.float32]) -> NDArray[np.intp]:
    """Return the lowest and highest sample of each column of pixels, so that no peak is lost."""
    per_column = math.ceil(values.size / WIDTH)
    columns = np.pad(values, (0, -values.size % per_column), mode="edge").reshape(-1, per_column)
    starts = np.arange(len(columns)) * per_column
    return np.union1d(starts + columns.argmin(axis=1), starts + columns.argmax(axis=1))

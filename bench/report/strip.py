"""Lay out an excerpt of a signal for the report's SVG template.

Strips are plain polylines, so they are not drawn with Matplotlib, whose import alone would add
a fifth to a plain run.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bench.report.formats import clock
from bench.tasks.task import Excerpt

WIDTH = 1000
_TRACE_HEIGHT = 84
_MARK_BAND = 16
_MOST_TICKS = 10
_STEPS_S = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800)


@dataclass(frozen=True)
class Panel:
    """Traces that share a scale: an SVG path for each, by its name."""

    label: str
    top: float
    span: float
    paths: dict[str, str]
    low: float = 0.0


@dataclass(frozen=True)
class Strip:
    """`marks` are kind, x and seconds; `markers` kind, name and x; `ticks` x and a label.

    `shaded` are x and a width.
    """

    height: float
    panels: list[Panel]
    marks: list[tuple[str, float, float]]
    markers: list[tuple[str, str, float]]
    ticks: list[tuple[float, str]]
    shaded: list[tuple[float, float]]
    has_scale: bool


def lay_out(excerpt: Excerpt) -> Strip:
    duration_s = excerpt.stop_s - excerpt.start_s

    def x(time_s: float) -> float:
        return round((time_s - excerpt.start_s) / duration_s * WIDTH, 1)

    traces = list(excerpt.traces.items())
    label, count = excerpt.overlay or ("", 0)
    groups = [(label, traces[:count])] if count else []
    groups += [(name, [(name, values)]) for name, values in traces[count:]]
    panels, top = [], _MARK_BAND if excerpt.marks else 0
    for label, layers in groups:
        height = _TRACE_HEIGHT * (2 if len(layers) > 1 else 1)
        panels.append(_panel(label, dict(layers), top, height))
        top += height
    shaded = [] if excerpt.shaded is None else excerpt.shaded.tolist()
    return Strip(
        height=top,
        panels=panels,
        marks=[(kind, x(at), at) for kind, times in excerpt.marks.items() for at in times.tolist()],
        markers=[(*key, x(at)) for key, times in excerpt.markers.items() for at in times.tolist()],
        ticks=[(x(time_s), label) for time_s, label in _ticks(excerpt.start_s, excerpt.stop_s)],
        shaded=[(x(a), round(max(1, x(b) - x(a)), 1)) for a, b in shaded],
        has_scale=excerpt.has_scale,
    )


def _ticks(start_s: float, stop_s: float) -> list[tuple[float, str]]:
    """Return whole seconds, or fifths of one on a strip as short as a single cycle."""
    if stop_s - start_s < 2:
        fifths = np.arange(math.ceil(5 * start_s), math.floor(5 * stop_s) + 1) / 5
        return [(at, clock(at)) for at in fifths.tolist()]
    step = math.ceil((stop_s - start_s) / _MOST_TICKS)
    step = next((usual for usual in _STEPS_S if usual >= step), 3600 * math.ceil(step / 3600))
    seconds = range(step * math.ceil(start_s / step), math.floor(stop_s) + 1, step)
    return [(at, clock(at, 0)) for at in seconds]


def _panel(label: str, traces: dict[str, NDArray[np.float32]], top: float, height: float) -> Panel:
    known = np.concatenate([values[np.isfinite(values)] for values in traces.values()])
    if not known.size:
        return Panel(label, top, 0.0, {})
    span = float(np.ptp(known))
    middle, scale = known.min() + span / 2, (height - 8) / (span or 1)
    paths = {name: _path(top + height / 2 - (v - middle) * scale) for name, v in traces.items()}
    return Panel(label, top, span, paths, float(known.min()))


def _path(ys: NDArray[np.floating]) -> str:
    known = np.isfinite(ys)
    kept = _extremes(np.where(known, ys, 0))
    kept = kept[known[kept]]
    # The pen lifts over a gap.
    gaps_before = np.cumsum(~known)[kept]
    commands = np.where(np.diff(gaps_before, prepend=-1) > 0, "M", " ")
    points = zip(commands, kept * WIDTH / ys.size, ys[kept], strict=True)
    return "".join(f"{command}{x:.1f} {y:.1f}" for command, x, y in points)


def _extremes(values: NDArray[np.floating]) -> NDArray[np.intp]:
    """Return the lowest and highest sample of each column of pixels, so that no peak is lost."""
    per_column = math.ceil(values.size / WIDTH)
    columns = np.pad(values, (0, -values.size % per_column), mode="edge").reshape(-1, per_column)
    starts = np.arange(len(columns)) * per_column
    return np.union1d(starts + columns.argmin(axis=1), starts + columns.argmax(axis=1))

"""F1 against the matching window.

Every run of a detector has this plot, and Matplotlib would add a fifth to a short run's time. So
the lines are laid out here, and drawn by a template.
"""

import math
from dataclasses import dataclass

import numpy as np

from bench.analysis.ranking import Ranking, Result, best_of_each_method
from bench.record import Floats
from bench.report.colours import Palette
from bench.report.formats import SEEN
from bench.scoring import detection

FRAME = {"left": 54, "right": 505, "top": 10, "bottom": 250}
_MOST_LINES = 10
_STEPS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20)


@dataclass(frozen=True)
class Line:
    """`points` are x, y, the window in ms and F1."""

    label: str
    colour: str
    dashes: tuple[float, ...]
    points: list[tuple[float, float, float, float]]


@dataclass(frozen=True)
class WindowPlot:
    caption: str
    lines: list[Line]
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]


def f1_by_window(result: Result) -> tuple[Floats, Floats]:
    """Return the windows in ms, and the gross F1 within each."""
    tables = _counts_by_window(result)
    _, tp, fn, fp = np.array(tables, dtype=np.float64).sum(axis=0).T
    return tables[0][:, 0].astype(np.float64), detection.f1({"tp": tp, "fn": fn, "fp": fp})


def _counts_by_window(result: Result) -> list[np.ndarray]:
    return [counts for _, row in result.entry.rows if (counts := row.score.by_window) is not None]


def lay_out_windows(ranking: Ranking, palette: Palette) -> WindowPlot | None:
    results = [
        r for r in ranking.results if r.rank and not r.variant.is_trial and _counts_by_window(r)
    ]
    caption = f"{ranking.condition.label}: F1 against the matching window"
    if len(results) > _MOST_LINES:
        results = best_of_each_method(results)[:_MOST_LINES]
        caption += ", for the best setting of the best methods"
    # In the order of the other plots, so that a setting keeps its dashes.
    results.sort(key=lambda result: result.variant.index)
    if not (curves := [f1_by_window(result) for result in results]):
        return None
    windows_ms, least = curves[0][0], min(float(np.nan_to_num(f1).min()) for _, f1 in curves)
    step = next(step for step in _STEPS if 100 - least <= 5 * step)
    low = min(step * math.floor(least / step), 100 - step)

    def x(window_ms: float) -> float:
        return round(
            float(np.interp(window_ms, [0, windows_ms[-1]], [FRAME["left"], FRAME["right"]])), 1
        )

    def y(f1: float) -> float:
        return round(float(np.interp(f1, [low, 100], [FRAME["bottom"], FRAME["top"]])), 1)

    styles = palette.styles((result.method.label, result.method) for result in results)
    lines = [
        Line(
            f"{result.method.label} {SEEN}" if result.entry.n_seen else result.method.label,
            *style,
            [(x(ms), y(f1), ms, f1) for ms, f1 in zip(*curve, strict=True) if not math.isnan(f1)],
        )
        for result, curve, style in zip(results, curves, styles, strict=True)
    ]
    x_ticks = [(x(ms), f"{ms:.3g}") for ms in windows_ms[::2]]
    y_ticks = [(y(f1), f"{f1:g}") for f1 in np.arange(low, 100 + step / 2, step)]
    return WindowPlot(caption, lines, x_ticks, y_ticks)

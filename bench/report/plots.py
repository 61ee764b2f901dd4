"""Draw curves and heat maps with Matplotlib, as SVG images to embed."""

import io
from collections.abc import Callable
from statistics import median
from typing import Any

import numpy as np
from matplotlib import colormaps, rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter

from bench.analysis.sweep_views import Curves, HeatMap, Point, Trials
from bench.config.roles import TRIAL, as_text
from bench.report import formats
from bench.report.colours import Palette
from bench.report.formats import SEEN
from bench.report.plot_files import as_uri

_STYLE: dict[Any, Any] = {
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "svg.hashsalt": "cardiobench",
    "text.parse_math": False,
}
_MOST_BANDS = 3
_MOST_LABELS = 12
_MOST_NUMBERED_CELLS = 120
_LOG_SCALE_SPAN = 30


def as_image(draw: Callable[[Figure], None], size: tuple[float, float] = (5.4, 3.8)) -> str:
    """Return a drawing as a data URI."""
    with rc_context(_STYLE):
        figure = Figure(figsize=size, layout="constrained")
        draw(figure)
        buffer = io.BytesIO()
        figure.savefig(buffer, format="svg", metadata={"Date": None})
    return as_uri(buffer.getvalue())


def draw_view(view: Curves | HeatMap | Trials, palette: Palette) -> str:
    if isinstance(view, Trials):
        return as_image(lambda figure: _draw_trials(figure, view), (5.4, 3.4))
    if isinstance(view, Curves):
        height = 3.4 + 0.17 * len(view.lines)
        return as_image(lambda figure: _draw_curves(figure, view, palette), (5.4, height))
    return as_image(lambda figure: _draw_heat_map(figure, view))


def _draw_curves(figure: Figure, view: Curves, palette: Palette) -> None:
    axes, metric = figure.subplots(), view.task.ranked_by
    values = _values([point for line in view.lines.values() for point in line], view.key)
    styles = palette.styles((label, line[0].result.method) for label, line in view.lines.items())
    y_label = metric.label
    for (label, line), (colour, dashes) in zip(view.lines.items(), styles, strict=True):
        line = sorted(line, key=lambda point: values.index(point.swept[view.key]))
        x = _places(line, view.key, values)
        y, low, high = (
            [point.result.scores[metric.name + end] for point in line]
            for end in ("", "_low", "_high")
        )
        if any(point.result.entry.n_seen for point in line):
            label += f" {SEEN}"
        # Between names, a line only leads the eye.
        width = 1.5 if _are_numbers(values) else 0.7
        axes.plot(x, y, "o-", color=colour, dashes=dashes, lw=width, markersize=3, label=label)
        if len(view.lines) <= _MOST_BANDS and np.isfinite(low).any():
            if _are_numbers(values):
                axes.fill_between(x, low, high, color=colour, alpha=0.12, linewidth=0)
            else:
                axes.vlines(x, low, high, color=colour, alpha=0.3, linewidth=5)
            y_label = f"{metric.label}, with its 95 % interval"
    _scale_x(axes, values)
    axes.set(xlabel=view.key, ylabel=y_label)
    axes.grid(alpha=0.25)
    figure.legend(loc="outside lower center", frameon=False, fontsize=8, handlelength=3.5)


def _draw_trials(figure: Figure, view: Trials) -> None:
    axes, metric = figure.subplots(), view.task.ranked_by
    values = _values(view.points, view.key)
    x = _places(view.points, view.key, values)
    y = [point.result.scores[metric.name] for point in view.points]
    merits = [point.result.entry.merit for point in view.points]
    leaders = [int(np.argmax(merits[: n + 1])) for n in range(len(merits))]
    axes.plot(x, y, "o", markersize=4, alpha=0.7, label="a trial")
    if view.key == TRIAL:
        axes.step(x, [y[n] for n in leaders], where="post", color="grey", label="the best so far")
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.plot(x[leaders[-1]], y[leaders[-1]], "*", markersize=13, label="the best")
    _scale_x(axes, values)
    axes.set(xlabel=view.key, ylabel=metric.label)
    axes.grid(alpha=0.25)
    figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize=8)


def _places(points: list[Point], key: str, values: list[Any]) -> list[Any]:
    given = [point.swept[key] for point in points]
    return given if _are_numbers(values) else [values.index(value) for value in given]


def _scale_x(axes: Axes, values: list[Any]) -> None:
    if not _are_numbers(values):
        _label_ticks(axes.set_xticks, values)
    elif _spread_geometrically(values):
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axes.xaxis.set_minor_formatter(NullFormatter())


def _draw_heat_map(figure: Figure, view: HeatMap) -> None:
    axes, metric = figure.subplots(), view.task.ranked_by
    rows, columns = (_values(view.points, key) for key in view.keys)
    grid = np.full((len(rows), len(columns)), np.nan)
    for point in view.points:
        row, column = (point.swept[key] for key in view.keys)
        grid[rows.index(row), columns.index(column)] = point.result.scores[metric.name]
    colours = colormaps["viridis" if view.task.higher_is_better else "viridis_r"]
    mesh = axes.pcolormesh(range(len(columns)), range(len(rows)), grid, cmap=colours)
    figure.colorbar(mesh, label=metric.label)
    if grid.size <= _MOST_NUMBERED_CELLS and len(columns) <= _MOST_LABELS:
        for (row, column), value in np.ndenumerate(grid):
            is_light = np.isnan(value) or colours(mesh.norm(value))[1] > 0.6
            axes.text(
                column,
                row,
                formats.number(value, metric),
                ha="center",
                va="center",
                fontsize=8 if len(columns) < 8 else 6,
                color="black" if is_light else "white",
            )
    _label_ticks(axes.set_yticks, rows)
    _label_ticks(axes.set_xticks, columns)
    axes.set(ylabel=view.keys[0], xlabel=view.keys[1])


def _values(points: list[Point], key: str) -> list[Any]:
    """Return a key's distinct values: numbers in order, anything else as it was typed."""
    values = list({as_text(p.swept[key]): p.swept[key] for p in points}.values())
    return sorted(values) if _are_numbers(values) else values


def _are_numbers(values: list[Any]) -> bool:
    return all(type(value) in (int, float) and np.isfinite(value) for value in values)


def _spread_geometrically(values: list[float]) -> bool:
    low, high = values[0], values[-1]
    return low > 0 and high / low >= _LOG_SCALE_SPAN and median(values) < (low + high) / 4


def _label_ticks(set_ticks: Callable[..., object], values: list[Any]) -> None:
    step = -(-len(values) // _MOST_LABELS)
    set_ticks(range(0, len(values), step), [as_text(value) for value in values[::step]])

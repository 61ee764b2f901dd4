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

from bench.config.experiment import as_text
from bench.config.search_space import TRIAL
from bench.reporting import formats
from bench.reporting.formats import SEEN
from bench.reporting.plot_files import as_uri
from bench.reporting.ranking import VariantResult
from bench.reporting.sweep_views import Curves, HeatMap, Trials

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


def draw_view(view: Curves | HeatMap | Trials) -> str:
    if isinstance(view, Trials):
        return as_image(lambda figure: _draw_trials(figure, view), (5.4, 3.4))
    if isinstance(view, Curves):
        height = 3.4 + 0.17 * len(view.lines)
        return as_image(lambda figure: _draw_curves(figure, view), (5.4, height))
    return as_image(lambda figure: _draw_heat_map(figure, view))


def _draw_curves(figure: Figure, view: Curves) -> None:
    axes = figure.subplots()
    values = _values([result for line in view.lines.values() for result in line], view.key)
    numeric = _are_numbers(values)
    name = view.metric.name
    for number, (label, line) in enumerate(view.lines.items()):
        line = sorted(line, key=lambda result: values.index(result.variant.swept[view.key]))
        x = [result.variant.swept[view.key] for result in line]
        x = x if numeric else [values.index(value) for value in x]
        y, low, high = ([p.scores[name + end] for p in line] for end in ("", "_low", "_high"))
        style = ("-" if number < 10 else "--") if numeric else ":"
        label += f" {SEEN}" * any(result.entry.n_seen for result in line)
        (drawn,) = axes.plot(x, y, style, marker="o", markersize=3, label=label)
        if len(view.lines) <= _MOST_BANDS:
            axes.fill_between(x, low, high, color=drawn.get_color(), alpha=0.12, linewidth=0)
    _scale_x(axes, values)
    results = (result for line in view.lines.values() for result in line)
    has_bands = any(np.isfinite(result.scores[f"{name}_low"]) for result in results)
    bands = ", with its 95 % interval" * (has_bands and len(view.lines) <= _MOST_BANDS)
    axes.set(xlabel=view.key, ylabel=view.metric.label + bands)
    axes.grid(alpha=0.25)
    figure.legend(loc="outside lower center", frameon=False, fontsize=8)


def _draw_trials(figure: Figure, view: Trials) -> None:
    axes = figure.subplots()
    values = _values(view.results, view.key)
    x = [result.variant.swept[view.key] for result in view.results]
    x = x if _are_numbers(values) else [values.index(value) for value in x]
    y = [result.scores[view.metric.name] for result in view.results]
    merits = [result.entry.merit() for result in view.results]
    leaders = [int(np.argmax(merits[: n + 1])) for n in range(len(merits))]
    axes.plot(x, y, "o", markersize=4, alpha=0.7, label="a trial")
    if view.key == TRIAL:
        axes.step(x, [y[n] for n in leaders], where="post", color="grey", label="the best so far")
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.plot(x[leaders[-1]], y[leaders[-1]], "*", markersize=13, label="the best")
    _scale_x(axes, values)
    axes.set(xlabel=view.key, ylabel=view.metric.label)
    axes.grid(alpha=0.25)
    figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize=8)


def _scale_x(axes: Axes, values: list[Any]) -> None:
    if not _are_numbers(values):
        _label_ticks(axes.set_xticks, values)
    elif _spread_geometrically(values):
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axes.xaxis.set_minor_formatter(NullFormatter())


def _draw_heat_map(figure: Figure, view: HeatMap) -> None:
    axes: Axes = figure.subplots()
    rows, columns = (_values(view.results, key) for key in view.keys)
    grid = np.full((len(rows), len(columns)), np.nan)
    for result in view.results:
        row, column = (result.variant.swept[key] for key in view.keys)
        grid[rows.index(row), columns.index(column)] = result.scores[view.metric.name]
    colours = colormaps["viridis" if view.higher_is_better else "viridis_r"]
    mesh = axes.pcolormesh(range(len(columns)), range(len(rows)), grid, cmap=colours)
    figure.colorbar(mesh, label=view.metric.label)
    if grid.size <= _MOST_NUMBERED_CELLS and len(columns) <= _MOST_LABELS:
        for (row, column), value in np.ndenumerate(grid):
            is_light = np.isnan(value) or colours(mesh.norm(value))[1] > 0.6
            axes.text(
                column,
                row,
                formats.figure(value, view.metric),
                ha="center",
                va="center",
                fontsize=8 if len(columns) < 8 else 6,
                color="black" if is_light else "white",
            )
    _label_ticks(axes.set_yticks, rows)
    _label_ticks(axes.set_xticks, columns)
    axes.set(ylabel=view.keys[0], xlabel=view.keys[1])


def _values(results: list[VariantResult], key: str) -> list[Any]:
    """Return a key's distinct values: numbers in order, anything else as it was typed."""
    values = list({as_text(p.variant.swept[key]): p.variant.swept[key] for p in results}.values())
    return sorted(values) if _are_numbers(values) else values


def _are_numbers(values: list[Any]) -> bool:
    return all(type(value) in (int, float) and np.isfinite(value) for value in values)


def _spread_geometrically(values: list[float]) -> bool:
    low, high = values[0], values[-1]
    return low > 0 and high / low >= _LOG_SCALE_SPAN and median(values) < (low + high) / 4


def _label_ticks(set_ticks: Callable[..., object], values: list[Any]) -> None:
    step = -(-len(values) // _MOST_LABELS)
    set_ticks(range(0, len(values), step), [as_text(value) for value in values[::step]])

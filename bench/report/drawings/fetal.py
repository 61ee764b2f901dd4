"""The plots of ``qrs/fetal``: each stage's signals, and the two heart rates."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from bench.analysis.ranking import Result
from bench.report.colours import GREY, INK, RED
from bench.report.drawings.components import median_record
from bench.report.plots import as_image

_STAGES = {
    "leads": "The leads",
    "rest": "Without the mother",
    "component": "The component with the fetus",
}
_HEARTS = {"mother_s": ("Mother", GREY, "s"), "fetus_s": ("Fetus", RED, "v")}


def draw(results: list[Result]) -> list[tuple[str, str]]:
    """Draw the best variant on its median record."""
    if (chosen := median_record(results[0], "f1")) is None:
        return []
    where, row = chosen
    return [
        (f"{where}: {title}", as_image(partial(drawer, plot_data=row.plot_data), size))
        for title, drawer, size in (
            ("the stages, at its start", _draw_stages, (5.4, 4.6)),
            ("both heart rates", _draw_rates, (5.4, 2.6)),
        )
    ]


def _draw_stages(figure: Figure, plot_data: dict[str, Any]) -> None:
    times_s, heights = plot_data["times_s"], [len(plot_data[name]) + 0.5 for name in _STAGES]
    panels = figure.subplots(len(_STAGES), sharex=True, height_ratios=heights)
    for axes, (name, title) in zip(panels, _STAGES.items(), strict=True):
        for number, row in enumerate(plot_data[name].astype(np.float64)):
            axes.plot(times_s, row - number, color=INK, linewidth=0.5)
        axes.set_title(title, fontsize=9, loc="left")
        axes.set(yticks=[], xlim=times_s[[0, -1]])
    for axes, (name, (_, colour, marker)) in zip(panels[::2], _HEARTS.items(), strict=True):
        at = plot_data[name]
        axes.plot(at, np.full(at.size, 0.9), marker, color=colour, markersize=4)
    panels[-1].set_xlabel("Time, s. Squares are the mother's beats, and triangles the fetus's")


def _draw_rates(figure: Figure, plot_data: dict[str, Any]) -> None:
    axes = figure.subplots()
    for name, (label, colour, marker) in reversed(_HEARTS.items()):
        at = plot_data[name]
        axes.plot(at[1:], 60 / np.diff(at), marker, color=colour, markersize=2, label=label)
    axes.set(xlabel="Time, s", ylabel="Beats a minute")
    axes.legend(ncols=2, loc="lower right", bbox_to_anchor=(1, 1), frameon=False)

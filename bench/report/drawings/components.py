"""The plots of ``denoise/separation``: the leads, the components and the energy map."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from bench.analysis.ranking import Result
from bench.report.colours import GREY, INK, RED
from bench.report.plots import as_image
from bench.results.rows import Row

_NOISY, _REMOVED = GREY, RED
_ENERGY_RANGE = 1e4


def draw(results: list[Result]) -> list[tuple[str, str]]:
    """Draw the best variant, if possible no oracle, on its median record."""
    result = min(results, key=lambda result: result.variant.recipe.is_oracle)
    if (chosen := median_record(result, "snr_out_db")) is None:
        return []
    where, row = chosen
    return plots_of(where, row.plot_data, row.lead.split("+"))


def median_record(result: Result, metric: str) -> tuple[str, Row] | None:
    """Return the caption and the row of the median one of the records that can be drawn."""
    rows = [(record, row) for record, row in result.entry.rows if row.plot_data]
    if not rows:
        return None
    rows.sort(key=lambda item: item[1].metrics.get(metric, 0))
    record, row = rows[len(rows) // 2]
    return f"{result.variant.label} on {result.variant.conditions}, record {record}", row


def plots_of(where: str, plot_data: dict[str, Any], leads: list[str]) -> list[tuple[str, str]]:
    components, mixing = plot_data["components"].astype(np.float64), plot_data["mixing"]
    if len(leads) != len(mixing):
        leads = [str(number) for number in range(len(mixing))]
    before = mixing @ components
    plot_data = plot_data | {
        "components": components,
        "before": before,
        "after": before - mixing[:, plot_data["removed"]] @ plot_data["taken"],
        "times_s": plot_data["start_s"] + np.arange(before.shape[1]) / plot_data["fs"],
    }
    size = 5.4, 1 + 0.3 * len(leads)
    return [
        (
            f"{where}: the leads, without their drift",
            as_image(partial(_draw_leads, plot_data=plot_data, leads=leads), size),
        ),
        (
            f"{where}: the components, with the removed ones in red, and the energy map",
            as_image(partial(_draw_components, plot_data=plot_data, leads=leads), size),
        ),
    ]


def _draw_leads(figure: Figure, plot_data: dict[str, Any], leads: list[str]) -> None:
    spacing = 1.2 * np.mean(np.ptp(plot_data["after"], axis=1)) or 1.0
    for axes, name, colour in zip(
        figure.subplots(1, 2, sharey=True), ("before", "after"), (_NOISY, INK), strict=True
    ):
        _stack(axes, plot_data["times_s"], plot_data[name] / spacing, leads, [colour] * len(leads))
        axes.set_title(f"{name.capitalize()}; {spacing:.2g} mV between leads", fontsize=9)


def _draw_components(figure: Figure, plot_data: dict[str, Any], leads: list[str]) -> None:
    traces, energies = figure.subplots(1, 2, width_ratios=[3, 2])
    components = plot_data["components"]
    names = [str(number) for number in range(len(components))]
    colours = [_REMOVED if k in plot_data["removed"] else INK for k in range(len(components))]
    _stack(
        traces,
        plot_data["times_s"],
        components / np.ptp(components, axis=1, keepdims=True).clip(1e-12),
        names,
        colours,
    )
    traces.set_ylabel("Component")

    energy = np.square(plot_data["mixing"])
    norm = LogNorm(energy.max() / _ENERGY_RANGE, energy.max(), clip=True)
    mesh = energies.pcolormesh(
        range(len(names)), range(len(leads)), energy.clip(norm.vmin), norm=norm, cmap="inferno"
    )
    figure.colorbar(mesh, label="Squared mixing matrix, mV²", format="{x:g}").minorticks_off()
    energies.set_yticks(range(len(leads)), leads, fontsize=7)
    energies.set_xticks(range(len(names)), names, fontsize=7)
    for label, colour in zip(energies.get_xticklabels(), colours, strict=True):
        label.set_color(colour)
    energies.set(xlabel="Component", ylim=(len(leads) - 0.5, -0.5))


def _stack(
    axes: Axes, times_s: np.ndarray, rows: np.ndarray, names: list[str], colours: list[str]
) -> None:
    for number, (row, colour) in enumerate(zip(rows, colours, strict=True)):
        axes.plot(times_s, row - number, color=colour, linewidth=0.5)
    axes.set_yticks(-np.arange(len(names)), names, fontsize=7)
    axes.set(xlabel="Time, s", xmargin=0)

"""The plot of the task ``heart_sounds``: the signal, its envelope and its spectrogram."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from scipy.signal import hilbert, spectrogram

from bench.analysis.ranking import Result, best_of_each_method
from bench.report.colours import BLUE, INK, RED
from bench.report.plots import as_image
from bench.tasks.task import Excerpt

_COLOURS = {"S1": BLUE, "S2": RED}
_MOST_METHODS = 4
_WINDOW_S, _RANGE_DB, _HIGHEST_HZ = 0.048, 45, 400


def draw(results: list[Result]) -> list[tuple[str, str]]:
    """Draw each method's best variant on its median record."""
    plots = []
    for result in best_of_each_method(results)[:_MOST_METHODS]:
        rows = [(record, row) for record, row in result.entry.rows if row.excerpt]
        if rows:
            record, row = sorted(rows, key=lambda item: item[1].severity)[len(rows) // 2]
            assert row.excerpt is not None
            caption = (
                f"{result.variant.label} on {result.variant.conditions}: the worst stretch of its "
                f"median record, {record}"
            )
            image = as_image(
                partial(_draw, excerpt=row.excerpt, plot_data=row.plot_data), (5.4, 4.2)
            )
            plots.append((caption, image))
    return plots


def _draw(figure: Figure, excerpt: Excerpt, plot_data: dict[str, Any]) -> None:
    sound = np.nan_to_num(excerpt.traces["sound"])
    sound -= sound.mean()
    fs = sound.size / (excerpt.stop_s - excerpt.start_s)
    times_s = excerpt.start_s + np.arange(sound.size) / fs
    wave, curve, spectrum = figure.subplots(3, sharex=True)
    wave.plot(times_s, sound, color=INK, linewidth=0.4)
    wave.set(ylabel="Signal", xlim=(excerpt.start_s, excerpt.stop_s))

    # A method that shows no curve of its own is drawn with the plain envelope.
    for start_s, rate, values in plot_data.get("curves") or [
        (times_s[0], fs, np.abs(hilbert(sound)))
    ]:
        at_s = start_s + np.arange(values.size) / rate
        shown = (at_s >= excerpt.start_s) & (at_s <= excerpt.stop_s)
        curve.plot(at_s[shown], values[shown], color=INK, linewidth=0.8)
    curve.set_ylabel(plot_data.get("label", "Envelope"))

    size = max(1, min(round(_WINDOW_S * fs), sound.size))
    f, t, power = spectrogram(sound, fs, "hann", size, size * 3 // 4, 4 * size)
    decibels = 10 * np.log10(power.clip(1e-30))
    extent = excerpt.start_s + t[0] - 0.006, excerpt.start_s + t[-1] + 0.006, 0, f[-1]
    spectrum.imshow(
        decibels,
        origin="lower",
        extent=extent,
        aspect="auto",
        cmap="Greys",
        vmin=decibels.max() - _RANGE_DB,
    )
    spectrum.set(xlabel="Time, s", ylabel="Hz", ylim=(0, min(_HIGHEST_HZ, f[-1])))

    for (source, name), at_s in excerpt.markers.items():
        height, marker = (0.96, "v") if source == "found" else (0.04, "^")
        for axes in (wave, curve, spectrum):
            axes.plot(
                at_s,
                np.full(at_s.size, height),
                marker,
                color=_COLOURS[name],
                markerfacecolor=_COLOURS[name] if source == "found" else "white",
                markersize=5,
                transform=axes.get_xaxis_transform(),
                label=f"{source} {name}" if axes is wave else None,
            )
    figure.legend(loc="outside lower center", frameon=False, fontsize=8, ncols=4)

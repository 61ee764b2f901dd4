"""The gain of each averaging window beat by beat, measured and in closed form."""

from typing import get_args

import numpy as np
from matplotlib.figure import Figure

from bench.data.dataset import Dataset
from bench.methods.denoise.averaging import Window, denoise
from bench.record import Floats
from bench.report.plots import as_image
from bench.reproduction.thesis import Study

_M, _N_BEATS, _LENGTH, _FS = 20, 100, 4000, 4000.0


def closed_form_db(window: str, m: int, n_beats: int) -> Floats:
    """Return (Σ w)² / Σ w² in dB, at each beat from the first."""
    count = np.arange(1, n_beats + 1)
    if window == "exponential":
        q = (m - 1) / (m + 1)
        return 10 * np.log10((1 + q) / (1 - q) * (1 - q**count) / (1 + q**count))
    return 10 * np.log10((count - 1) % m + 1 if window == "fixed" else np.minimum(count, m))


def window_gains(dataset: Dataset) -> Study:
    caption = (
        f"Gain against the number of beats so far, M = {_M}, with no residue. Dots are measured on "
        "synthetic identical beats in white noise; lines are the closed form."
    )
    return Study(figures=[(caption, as_image(_draw))])


def _draw(figure: Figure) -> None:
    axes = figure.subplots()
    beats = np.arange(_N_BEATS + 1) * _LENGTH
    clean = np.cos(np.pi * np.arange(beats[-1] + 1) / _LENGTH) ** 200
    noisy = clean + np.random.default_rng(0).standard_normal(clean.size)
    count = np.arange(1, _N_BEATS + 1)
    for window in get_args(Window):
        error = (
            denoise(noisy, _FS, beats=beats, window=window, m=_M, residue_cutoff_hz=None) - clean
        )
        measured = -10 * np.log10(np.square(error[:-1]).reshape(_N_BEATS, -1).mean(axis=1))
        (line,) = axes.plot(count, closed_form_db(window, _M, _N_BEATS), linewidth=1, label=window)
        axes.plot(count, measured, ".", markersize=3, color=line.get_color())
    axes.set(xlabel="Beats so far", ylabel="Gain, dB")
    axes.grid(alpha=0.25)
    figure.legend(loc="outside lower center", frameon=False, fontsize=8, ncols=3)

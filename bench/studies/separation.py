"""The first experiment of the thesis on separation, which needs no ECG."""

import warnings
from typing import Any, Literal

import numpy as np

from bench.data.artefacts import Common
from bench.data.dataset import Dataset
from bench.data.mixtures import Mixtures
from bench.drawings.components import figures_of
from bench.errors import MethodWarning
from bench.methods.denoise.separation import denoise
from bench.reproduction.thesis import Study
from bench.scoring.fidelity import score_signal

_TRIALS = Mixtures(kind="sinusoids", n_sources=8, n_records=10, duration_s=4)
_DRIFT_HZ = 0.05


def sinusoids(dataset: Dataset) -> Study:
    """Remove one white noise from eight sinusoids, with the oracle's choice of components."""
    values: dict[str, float] = {}
    separators: tuple[Literal["efica", "wasobi", "multicombi"], ...] = (
        "efica",
        "wasobi",
        "multicombi",
    )
    for separator in separators:
        rows = []
        for name in _TRIALS.all_names():
            clean = _TRIALS.load(name)
            noisy, fs = Common(snr_db=0).add(clean, int(name)).signal, clean.fs
            sketch: dict[str, Any] = {}
            with warnings.catch_warnings(action="ignore", category=MethodWarning):
                cleaned = denoise(
                    noisy,
                    fs,
                    beats=[],
                    separator=separator,
                    components="oracle",
                    stretch_s="all",
                    drift_hz=_DRIFT_HZ,
                    clean=clean.signal,
                    sketch=sketch,
                )
            rows.append(
                [
                    score_signal(clean.signal, noisy, cleaned, fs, None)["snr_out_db"],
                    sketch["removed"].size,
                ]
            )
        values[f"snr {separator}"], values[f"removed {separator}"] = np.median(rows, axis=0)
    return Study(
        values, figures_of("Synthetic sinusoids, MULTICOMBI (oracle)", sketch, list(clean.leads))
    )

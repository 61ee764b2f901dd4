"""The first experiment of the thesis on separation, which needs no ECG."""

import itertools
import warnings
from dataclasses import replace
from typing import Any, Literal, get_args

import numpy as np

from bench.data.dataset import Dataset
from bench.data.noise.artefacts import Common
from bench.data.synthetic.mixtures import Mixtures
from bench.errors import MethodWarning
from bench.methods.denoise.separation import denoise
from bench.report.drawings.components import plots_of
from bench.reproduction.thesis import Study
from bench.scoring.fidelity import score_signal

_N_CHANNELS, _N_TRIALS = 8, 10
_DRIFT_HZ = 0.05
_Separator = Literal["efica", "wasobi", "multicombi"]


def sinusoids(dataset: Dataset) -> Study:
    """Remove one white noise from eight sinusoids, with the oracle's choice of components."""
    values = {}
    for n_frequencies, separator in itertools.product((8, 7), get_args(_Separator)):
        trials = [_trial(number, n_frequencies, separator) for number in range(_N_TRIALS)]
        key = f"{separator} {n_frequencies}"
        values[f"snr {key}"] = float(np.median([snr_db for snr_db, _ in trials]))
        values[f"removed {key}"] = float(
            np.median([sketch["removed"].size for _, sketch in trials])
        )
    where = "Synthetic sinusoids of seven frequencies, MULTICOMBI (oracle)"
    return Study(values, plots_of(where, trials[0][1], []))


def _trial(number: int, n_frequencies: int, separator: _Separator) -> tuple[float, dict[str, Any]]:
    record = Mixtures(kind="sinusoids", n_sources=n_frequencies, duration_s=4).load(str(number))
    # A spare channel repeats the first, inverted.
    clean = np.vstack([record.signal, -record.signal])[:_N_CHANNELS]
    record = replace(record, signal=clean, leads=tuple(map(str, range(_N_CHANNELS))))
    noisy = Common(snr_db=0).add(record, number).signal
    sketch: dict[str, Any] = {}
    with warnings.catch_warnings(action="ignore", category=MethodWarning):
        cleaned = denoise(
            noisy,
            record.fs,
            beats=[],
            separator=separator,
            components="oracle",
            stretch_s="all",
            drift_hz=_DRIFT_HZ,
            separated_hz=None,
            clean=clean,
            sketch=sketch,
        )
    return score_signal(clean, noisy, cleaned, record.fs, None)["snr_out_db"], sketch

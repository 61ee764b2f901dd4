"""WAV files, as leads between −1 and 1."""

import warnings
from pathlib import Path

import numpy as np

from bench.data.dataset import Leads, choose_leads
from bench.errors import DataError, describe
from bench.record import Record


def read_wav(path: Path, name: str, leads: Leads) -> Record:
    from scipy.io import wavfile

    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            fs, samples = wavfile.read(path)
    except Exception as error:
        raise DataError(f"cannot read {path} as WAV: {describe(error)}") from error
    if any("EOF" in str(warning.message) for warning in caught):
        raise DataError(f"{path} is cut off: it is shorter than its header says")
    if not fs > 0:
        raise DataError(f"{path} gives a sampling rate of {fs}")
    channels = np.atleast_2d(samples.T)
    available = [f"channel {index}" for index in range(len(channels))]
    chosen = choose_leads(leads, available, name)
    signal = channels[chosen].astype(np.float64, order="C")
    if samples.dtype.kind in "iu":
        half = 2.0 ** (8 * samples.itemsize - 1)
        signal = (signal - half * (samples.dtype.kind == "u")) / half
    return Record(name, float(fs), signal, tuple(available[index] for index in chosen))

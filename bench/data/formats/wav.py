"""WAV files, as leads between −1 and 1."""

import warnings
from io import BytesIO
from pathlib import Path

import numpy as np

from bench.data.dataset import Leads
from bench.data.formats.channels import Hints, record_of
from bench.errors import DataError
from bench.record import Record


def read(path: Path, name: str, leads: Leads, hints: Hints) -> Record:
    from scipy.io import wavfile

    with warnings.catch_warnings(record=True, action="always") as caught:
        # From a stream, SciPy reads what is there and not what the header claims.
        fs, samples = wavfile.read(BytesIO(path.read_bytes()))
    if any("EOF" in str(warning.message) for warning in caught):
        raise DataError(f"{path} is cut off: it is shorter than its header says")
    channels = np.atleast_2d(samples.T)
    full_scale = 2.0 ** (8 * samples.itemsize - 1) if samples.dtype.kind in "iu" else 1.0
    if samples.dtype.kind == "u":
        channels = channels - full_scale
    count = len(channels)
    return record_of(
        name, hints.rate(path, fs), channels, [None] * count, leads, [1 / full_scale] * count
    )

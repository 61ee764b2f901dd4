"""BrainVision recordings: a header ``.vhdr``, and the binary file that it names."""

import re
from functools import partial
from pathlib import Path, PureWindowsPath

import numpy as np

from bench.data.dataset import Leads
from bench.data.formats.channels import Hints, StoredChannel, record_of_channels
from bench.errors import DataError
from bench.files import read_text
from bench.record import Floats, Record

_TYPES = {"INT_16": "i2", "UINT_16": "u2", "INT_32": "i4", "IEEE_FLOAT_32": "f4"}


def read(path: Path, name: str, leads: Leads, hints: Hints) -> Record:
    keys, file = _keys(path), data_file(path)
    form = _TYPES.get(keys.get("binaryformat", "").upper())
    if keys.get("dataformat", "").upper() != "BINARY" or not form:
        raise DataError(f"{path}: only binary data are read, as {', '.join(_TYPES)}")
    if not file.is_file():
        raise DataError(f"{file} is missing")
    count, fs = int(keys["numberofchannels"]), 1e6 / float(keys["samplinginterval"])
    order = ">" if keys.get("usebigendianorder", "").upper() == "YES" else "<"
    size = file.stat().st_size
    stated = int(keys.get("datapoints", 0)) * count * int(form[1])
    if count < 1 or not size or size % (count * int(form[1])) or size < stated:
        raise DataError(f"{file} is cut off, or does not hold {count} channels")
    stored = np.memmap(file, order + form, mode="r")
    is_by_channel = keys.get("dataorientation", "").upper() == "VECTORIZED"
    rows = stored.reshape(count, -1) if is_by_channel else stored.reshape(-1, count).T

    def load(index: int, step: float) -> Floats:
        return np.multiply(rows[index], step, dtype=np.float64)

    channels = []
    for index in range(count):
        label, _, step, unit, *_ = [*keys[f"ch{index + 1}"].split(","), "", "", ""]
        # The format's own defaults.
        loader = partial(load, index, float(step or 1))
        channels.append(StoredChannel(label.replace(r"\1", ","), unit or "µV", fs, loader))
    return record_of_channels(path, name, channels, leads, hints)


def data_file(path: Path) -> Path:
    """The header still has the old name after its files have been renamed."""
    name = PureWindowsPath(_keys(path).get("datafile", "").replace("$b", path.stem)).name
    named = path.parent / name.replace("\0", "")
    return named if named.is_file() else path.with_suffix(".eeg")


def _keys(path: Path) -> dict[str, str]:
    # The later sections number the channels again, for their places and filters.
    text = re.split(r"(?im)^\[(?:coordinates|comment)\]", read_text(path))[0]
    pairs = re.findall(r"(?m)^(\w+) *= *(.*?)\s*$", text.replace("\r", "\n"))
    return {key.lower(): value for key, value in reversed(pairs)}

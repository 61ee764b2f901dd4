"""A short cut for the commonest WFDB records: one file, in format 16 or 212.

The wfdb package takes several times as long on these, and imports pandas into each worker.
Whatever is in any way unusual is left to it, and the tests hold the two equal.
"""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bench.data.wfdb_header import header_lines
from bench.record import Floats

_NUMBER = r"\d+(?:\.\d*)?"
_RECORD_LINE = re.compile(rf"[\w-]+ (\d+) ({_NUMBER})(?:/{_NUMBER})? ([1-9]\d*)(?: .*)?")
_SIGNAL_LINE = re.compile(
    rf"(?P<file>[\w.-]+) (?P<format>16|212) (?P<gain>{_NUMBER})(?:\((?P<baseline>-?\d+)\))?"
    r"(?:/(?P<unit>\w+))? \d+ (?P<zero>-?\d+) -?\d+ (?P<checksum>-?\d+) 0 (?P<name>[ -~]+)",
    re.ASCII,
)
_DEFAULT_GAIN = 200.0
_GAP = {"16": -(2**15), "212": -(2**11)}


@dataclass(frozen=True)
class Channel:
    name: str
    gain: float
    baseline: int
    unit: str
    checksum: int


@dataclass(frozen=True)
class PlainRecord:
    file: Path
    format: str
    fs: float
    n_samples: int
    channels: list[Channel]

    def digital(self, chosen: list[int]) -> NDArray[np.int16]:
        """Return the stored integers of the chosen channels, as channels × samples."""
        count = self.n_samples * len(self.channels)
        if self.format == "16":
            values = np.fromfile(self.file, dtype="<i2", count=count)
        else:
            values = _unpack_212(self.file, count)
        return values.reshape(self.n_samples, -1).T[chosen]

    def physical(self, digital: NDArray[np.int16], chosen: list[int]) -> Floats:
        signal = digital.astype(np.float64, order="C")
        for row, index in zip(signal, chosen, strict=True):
            row -= self.channels[index].baseline
            row /= self.channels[index].gain
        signal[digital == _GAP[self.format]] = np.nan
        return signal


def parse_plain(stem: Path) -> PlainRecord | None:
    """Return the record if its header is plain and its file is long enough, else None."""
    first, *others = header_lines(stem) or [""]
    record = _RECORD_LINE.fullmatch(first)
    signals = [found for line in others if (found := _SIGNAL_LINE.fullmatch(line))]
    if not record or not len(signals) == len(others) == int(record[1]):
        return None
    if len({(found["file"], found["format"]) for found in signals}) != 1:
        return None
    file, form = stem.with_name(signals[0]["file"]), signals[0]["format"]
    fs, n_samples = float(record[2]), int(record[3])
    bits = n_samples * len(signals) * (16 if form == "16" else 12)
    if not fs or file.stat().st_size * 8 < bits:
        return None
    channels = [
        Channel(
            found["name"],
            float(found["gain"]) or _DEFAULT_GAIN,
            int(found["baseline"] or found["zero"]),
            found["unit"] or "mV",
            int(found["checksum"]),
        )
        for found in signals
    ]
    return PlainRecord(file, form, fs, n_samples, channels)


def _unpack_212(file: Path, count: int) -> NDArray[np.int16]:
    """Three bytes hold two 12-bit values; the middle one holds the high bits of both."""
    packed = np.zeros((count + 1) // 2 * 3, dtype=np.uint8)
    with file.open("rb") as stream:
        stream.readinto(packed.data)
    first, middle, last = (packed[start::3].astype(np.int16) for start in range(3))
    values = np.empty(2 * first.size, dtype=np.int16)
    # Shifting up to the sign bit and back extends the sign.
    values[0::2] = (middle << 12 >> 4) | first
    values[1::2] = (middle >> 4 << 12 >> 4) | last
    return values[:count]

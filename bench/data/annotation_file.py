"""WFDB annotation files, in the MIT format.

The wfdb package takes longer to read one of these than a detector takes on the record, cannot
write an empty one, and accepts a cut-off one. The tests hold this module equal to it.
"""

import re
import struct
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bench.errors import DataError
from bench.record import Beats, Indices

# The symbol of each annotation code, from 0; a space where the code has none.
_SYMBOLS = np.array(list(' NLRaVFJASEj/Q~ | sT*D"=pB^t+u?![]en@xf()r'.ljust(64)))
BEAT_SYMBOLS = list("NLRBAaJSVrFejnE/fQ?")
_CODES = {symbol: code for code, symbol in enumerate(_SYMBOLS.tolist())}
_NOTE, _SKIP, _AUX = 22, 59, 63
_LONGEST_STEP = 0x3FF
_RATE_NOTE = re.compile(rb"## time resolution: *(\d+\.?\d*)")


@dataclass(frozen=True)
class Marks:
    """Every annotation of a file, in time order."""

    samples: Indices
    symbols: NDArray[np.str_]


def read_marks(path: Path, fs: float, counted_at: float | None = None) -> Marks:
    """Read annotations as sample numbers at `fs`, from the rate declared or else `counted_at`."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise DataError(f"cannot read the annotation file {path}: {error.strerror}") from error
    try:
        times, codes, declared_fs = _decode(content)
    except IndexError:
        raise DataError(f"{path} is cut off, or is not a WFDB annotation file") from None
    samples = np.array(times, dtype=np.int64)
    declared_fs = declared_fs or counted_at
    if declared_fs and declared_fs != fs:
        samples = np.rint(samples * (fs / declared_fs)).astype(np.int64)
    order = np.argsort(samples, kind="stable")
    return Marks(samples[order], _SYMBOLS[np.array(codes, dtype=np.int64)][order])


def read_beats(path: Path, fs: float) -> Beats:
    return beats_of(read_marks(path, fs))


def beats_of(marks: Marks) -> Beats:
    """Return the beats, with episodes of ventricular flutter as ignored stretches."""
    is_beat = np.isin(marks.symbols, BEAT_SYMBOLS)
    onsets = marks.samples[marks.symbols == "["]
    # An episode that never ends lasts to the end of the record.
    ends = np.append(marks.samples[marks.symbols == "]"], np.iinfo(np.int64).max)
    flutter = np.column_stack([onsets, ends[np.searchsorted(ends, onsets)]])
    return Beats(marks.samples[is_beat], marks.symbols[is_beat], flutter)


def encode_beats(samples: Indices, fs: float) -> bytes:
    """Return a file that marks each of the ascending positions as ``N``."""
    return encode_marks([(sample, "N") for sample in samples.tolist()], fs)


def encode_marks(marks: Iterable[tuple[int, str]], fs: float) -> bytes:
    """Return a file of ascending positions, each with its symbol."""
    note = f"## time resolution: {fs:.12g}".encode()
    parts = [struct.pack("<HH", _NOTE << 10, _AUX << 10 | len(note)), note, b"\0" * (len(note) % 2)]
    time = 0
    for sample, symbol in marks:
        step, time, word = sample - time, sample, _CODES[symbol] << 10
        if step > _LONGEST_STEP:
            parts.append(struct.pack("<4H", _SKIP << 10, step >> 16, step & 0xFFFF, word))
        else:
            parts.append(struct.pack("<H", word | step))
    return b"".join([*parts, b"\0\0"])


def _decode(content: bytes) -> tuple[list[int], list[int], float | None]:
    """Return times, codes and the declared rate. Raise IndexError if the end mark is missing."""
    words = np.frombuffer(content, dtype="<u2", count=len(content) // 2).tolist()
    times: list[int] = []
    codes: list[int] = []
    declared_fs = None
    time = position = 0
    while word := words[position]:
        code, value = word >> 10, word & _LONGEST_STEP
        position += 1
        if code < _SKIP:
            time += value
            if code:
                times.append(time)
                codes.append(code)
        elif code == _SKIP:
            step = words[position] << 16 | words[position + 1]
            time += step - (step >> 31 << 32)
            position += 2
        elif code == _AUX:
            text = content[2 * position : 2 * position + value]
            position += (value + 1) // 2
            if times == [0] and (rate := _RATE_NOTE.match(text)):
                declared_fs = float(rate.group(1))
                times.clear()
                codes.clear()
    return times, codes, declared_fs

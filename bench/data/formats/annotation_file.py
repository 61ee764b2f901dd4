"""WFDB annotation files, in the MIT format.

The wfdb package takes longer to read one of these than a detector takes on the record, cannot
write an empty one, and accepts a cut-off one. The tests hold this module equal to it.
"""

import re
import struct
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bench.errors import DataError
from bench.record import Beats, Frames, Indices

# The symbol of each annotation code, from 0; a space where the code has none.
_SYMBOLS = np.array(list(' NLRaVFJASEj/Q~ | sT*D"=pB^t+u?![]en@xf()r'.ljust(64)))
BEAT_SYMBOLS = list("NLRBAaJSVrFejnE/fQ?")
_BEATS = frozenset(BEAT_SYMBOLS)
_CODES = {symbol: code for code, symbol in enumerate(_SYMBOLS.tolist())}
_NOTE, _SKIP, _AUX = 22, 59, 63
_LONGEST_STEP = 0x3FF
_RATE_NOTE = re.compile(rb"## time resolution:? *\+?((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d\d?)?)")


@dataclass(frozen=True)
class Marks:
    """Every annotation of a file, in time order, and what its reader had to assume."""

    samples: Indices
    symbols: NDArray[np.str_]
    notes: tuple[str, ...] = ()

    @property
    def lacks_beats(self) -> bool:
        """Tell whether there are marks, none of which is a beat."""
        return bool(self.symbols.size) and _BEATS.isdisjoint(self.symbols.tolist())


def read_marks(path: Path, fs: float, frames: Frames | None = None) -> Marks:
    """Read annotations as sample numbers at `fs`.

    A file counts at the rate that it declares. One that declares none counts the record's `frames`,
    as in the WFDB library. Some programs break that rule, so if its times go beyond the last frame
    they are taken for samples.
    """
    try:
        content = path.read_bytes()
    except OSError as error:
        raise DataError(f"cannot read the annotation file {path}: {error.strerror}") from error
    try:
        times, codes, declared_fs = _decode(content)
    except IndexError:
        raise DataError(f"{path} is cut off, or is not a WFDB annotation file") from None
    samples = np.array(times, dtype=np.int64)
    counted_at, notes = declared_fs or fs, []
    if not declared_fs and frames and frames.fs != fs and times:
        counted_at, unit = (
            (frames.fs, "frames") if max(times) <= frames.n_frames else (fs, "samples")
        )
        notes.append(
            f"{path.name} declares no time resolution, and is taken to count {unit} "
            f"at {counted_at:g} Hz"
        )
    if counted_at != fs:
        samples = np.rint(samples * (fs / counted_at)).astype(np.int64)
    symbols = _SYMBOLS[np.array(codes, dtype=np.int64)]
    order = np.argsort(samples, kind="stable")
    marks = Marks(samples[order], symbols[order])
    if marks.lacks_beats:
        notes.append(f"{path.name} holds marks ({' '.join(np.unique(symbols))}) but no beats")
    return replace(marks, notes=tuple(notes))


def read_beats(path: Path, fs: float) -> Beats:
    return beats_of(read_marks(path, fs))


def beats_of(marks: Marks) -> Beats:
    """Return the beats, with episodes of ventricular flutter as ignored stretches."""
    is_beat = np.array([symbol in _BEATS for symbol in marks.symbols.tolist()], dtype=bool)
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
            # Notes at time 0 describe the file: its rate, its own symbols, or its program.
            if code and (time or code != _NOTE):
                times.append(time)
                codes.append(code)
        elif code == _SKIP:
            step = words[position] << 16 | words[position + 1]
            time += step - (step >> 31 << 32)
            position += 2
        elif code == _AUX:
            text = content[2 * position : 2 * position + value]
            position += (value + 1) // 2
            if not time and (rate := _RATE_NOTE.match(text)):
                declared_fs = float(rate.group(1))
    return times, codes, declared_fs

"""EDF, EDF+ and BDF files."""

import re
import warnings
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from bench.data.dataset import Leads
from bench.data.formats.channels import Hints, StoredChannel, record_of_channels
from bench.data.formats.marks import BEAT_SYMBOLS, Marks
from bench.errors import DataError
from bench.record import Record

_BDF_MARK = b"\xff"
_A_BEAT = re.compile(r"(f?qrs|r[-_ ]?(peak|wave|top)|(heart ?|normal )?beat)( complex)?", re.I)
# Sleep stages have letters too, but they last, and lie farther apart than beats.
_LONGEST_CYCLE_S = 4.0


def read(path: Path, name: str, leads: Leads, hints: Hints) -> Record:
    channels = [
        StoredChannel(
            signal.label,
            signal.physical_dimension,
            signal.sampling_frequency,
            partial(getattr, signal, "data"),
        )
        for signal in _opened(path).signals
    ]
    return record_of_channels(path, name, channels, leads, hints)


def _opened(path: Path) -> Any:
    import edfio

    with path.open("rb") as file:
        is_bdf = file.read(1) == _BDF_MARK
    with warnings.catch_warnings(record=True, action="always") as caught:
        recording = (edfio.read_bdf if is_bdf else edfio.read_edf)(path, header_encoding="latin-1")
    # A recorder that was never stopped leaves a count of −1.
    said = [str(warning.message) for warning in caught]
    if any("data record" in text and "indicates -1" not in text for text in said):
        raise DataError(f"{path} is cut off, or its header gives a wrong number of data records")
    if recording.reserved.endswith("+D") and not recording.is_continuous:
        raise DataError(f"{path} has breaks in time (EDF+D), which are not supported")
    return recording


def read_edf_marks(path: Path, fs: float) -> Marks:
    """Return the beats among the annotations. No text is kept, since it may name the patient."""
    recording = _opened(path)
    none = np.empty(0, dtype=np.int64), np.empty(0, dtype=str)
    try:
        annotations = recording.annotations
    except (ValueError, IndexError):
        return Marks(*none, ("its annotations are damaged, and were ignored",))
    beats = sorted(
        (mark.onset, text if text in BEAT_SYMBOLS else "N")
        for mark in annotations
        if (text := mark.text.strip()) in BEAT_SYMBOLS or _A_BEAT.fullmatch(text)
        if not (mark.duration or 0) > 1
    )
    times_s = np.array([onset for onset, _ in beats])
    if not annotations:
        return Marks(*none)
    if len(beats) < 2 or np.median(np.diff(times_s)) > _LONGEST_CYCLE_S:
        return Marks(*none, ("its annotations hold no beats, and are no reference",))
    return Marks(np.rint(times_s * fs).astype(np.int64), np.array([symbol for _, symbol in beats]))

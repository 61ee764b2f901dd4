"""EDF, EDF+ and BDF files."""

import warnings
from pathlib import Path

from bench.data.dataset import Leads, choose_leads
from bench.data.formats.channels import Hints, at_highest_rate, lead_names
from bench.errors import DataError
from bench.record import Record

_BDF_MARK = b"\xff"


def read(path: Path, name: str, leads: Leads, hints: Hints) -> Record:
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

    available = lead_names([signal.label for signal in recording.signals])
    chosen = choose_leads(leads, available, name)
    signals = [recording.signals[index] for index in chosen]
    signal, fs = at_highest_rate(
        [own.data * hints.millivolts(own.physical_dimension) for own in signals],
        [own.sampling_frequency for own in signals],
    )
    return Record(name, hints.rate(path, fs), signal, tuple(available[index] for index in chosen))

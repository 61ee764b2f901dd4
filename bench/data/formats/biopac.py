"""Biopac's AcqKnowledge files."""

from functools import partial
from pathlib import Path

import numpy as np

from bench.data.dataset import Leads
from bench.data.formats.channels import Hints, StoredChannel, record_of_channels
from bench.data.formats.expansion import require_sane_expansion
from bench.data.formats.optional import imported
from bench.errors import DataError
from bench.record import Record


def read(path: Path, name: str, leads: Leads, hints: Hints) -> Record:
    bioread = imported("bioread", path)
    headers = bioread.read_headers(str(path))
    if headers is None or not headers.channels:
        raise DataError(f"{path} is cut off, or is no AcqKnowledge file")
    require_sane_expansion(path, sum(own.data_length for own in headers.channels))

    def load(index: int) -> np.ndarray:
        channel = bioread.read_file(str(path), channel_indexes=[index]).channels[index]
        if channel.data is None:
            raise DataError(f"{path} is cut off")
        return channel.data

    channels = [
        StoredChannel(own.name, own.units, own.samples_per_second, partial(load, index))
        for index, own in enumerate(headers.channels)
    ]
    return record_of_channels(path, name, channels, leads, hints)

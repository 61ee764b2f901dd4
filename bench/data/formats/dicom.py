"""DICOM waveforms. Nothing but the waveform's own attributes is read."""

import re
import warnings
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from bench.data.dataset import Leads
from bench.data.formats.channels import Hints, StoredChannel, record_of_channels
from bench.data.formats.optional import imported
from bench.errors import DataError
from bench.record import Floats, Record

_TYPES = {"SB": "i1", "UB": "u1", "SS": "i2", "US": "u2", "SL": "i4", "UL": "u4"}
_DEFLATED = "1.2.840.10008.1.2.1.99"


def read(path: Path, name: str, leads: Leads, hints: Hints) -> Record:
    pydicom = imported("pydicom", path)
    # Its warnings quote the values that they are about.
    with warnings.catch_warnings(action="ignore"):
        if pydicom.filereader.read_file_meta_info(path).get("TransferSyntaxUID") == _DEFLATED:
            raise DataError(
                f"{path} is deflated, which is not read, since its size cannot be checked"
            )
        dataset = pydicom.dcmread(path, specific_tags=["WaveformSequence"])
        groups = list(dataset.get("WaveformSequence", ()))
        if not groups:
            raise DataError(f"{path} holds no waveform. It may be a picture or a PDF of one")
        # The others are median beats, or short stretches of the printed page.
        group = max(groups, key=lambda own: own.NumberOfWaveformSamples / own.SamplingFrequency)
        order = "<" if dataset.original_encoding[1] else ">"
        record = record_of_channels(path, name, _channels(path, group, order), leads, hints)
    n_original = sum(own.get("WaveformOriginality") == "ORIGINAL" for own in groups)
    note = f"of its {n_original} original waveforms, the longest was read"
    return replace(record, notes=(*record.notes, *[note] * (n_original > 1)))


def _channels(path: Path, group: Any, order: str) -> list[StoredChannel]:
    if (kind := group.WaveformSampleInterpretation) not in _TYPES:
        raise DataError(f"{path}: samples of the kind {kind} are not supported")
    form, shape = (
        order + _TYPES[kind],
        (group.NumberOfWaveformSamples, group.NumberOfWaveformChannels),
    )
    stored = np.frombuffer(group.WaveformData, form, count=shape[0] * shape[1]).reshape(shape)
    padding = group.get("WaveformPaddingValue")
    lost = np.frombuffer(padding, form, count=1)[0] if padding else None

    def load(index: int, own: Any) -> Floats:
        step = float(own.get("ChannelSensitivity") or 1)
        step *= float(own.get("ChannelSensitivityCorrectionFactor") or 1)
        values = stored[:, index] * step + float(own.get("ChannelBaseline") or 0)
        # Some devices pad with 0, which is also a value.
        return np.where(stored[:, index] == lost, np.nan, values) if lost else values

    return [
        StoredChannel(_name(own), _unit(own), float(group.SamplingFrequency), partial(load, n, own))
        for n, own in enumerate(group.ChannelDefinitionSequence)
    ]


def _name(channel: Any) -> str:
    sources = channel.get("ChannelSourceSequence")
    name = str(sources[0].CodeMeaning if sources else channel.get("ChannelLabel", ""))
    return re.sub(r"^Lead | \(Einthoven\)$|, augmented.*", "", name)


def _unit(channel: Any) -> str | None:
    units = channel.get("ChannelSensitivityUnitsSequence")
    return str(units[0].CodeValue) if units else None

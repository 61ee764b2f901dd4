"""The XML that GE's MUSE system exports."""

import base64
import zlib
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from bench.data.dataset import Leads
from bench.data.formats.channels import Hints, StoredChannel, record_of_channels
from bench.errors import DataError
from bench.record import Floats, Record

# It stores eight leads. The others follow from I and II.
_FROM_I_AND_II = {"III": (-1, 1), "aVR": (-0.5, -0.5), "aVL": (1, -0.5), "aVF": (-0.5, 1)}


def read(path: Path, root: Element, name: str, leads: Leads, hints: Hints) -> Record:
    waves = [own for own in root.iter("Waveform") if _text(own, "WaveformType") != "Median"]
    if not waves:
        raise DataError(f"{path} holds no rhythm waveform")
    fs = float(_text(waves[0], "SampleBase")) * 10.0 ** int(_text(waves[0], "SampleExponent") or 0)
    channels = [
        StoredChannel(
            _text(own, "LeadID"), _text(own, "LeadAmplitudeUnits"), fs, partial(_values, path, own)
        )
        for own in waves[0].iter("LeadData")
    ]
    names = [own.name for own in channels]
    if names[:2] == ["I", "II"] and channels[0].unit == channels[1].unit:
        channels[2:2] = [
            StoredChannel(lead, channels[0].unit, fs, partial(_sum, channels[:2], weights))
            for lead, weights in _FROM_I_AND_II.items()
            if lead.lower() not in map(str.lower, names)
        ]
    return record_of_channels(path, name, channels, leads, hints)


def _text(element: Element, tag: str) -> str:
    return (element.findtext(tag) or "").strip()


def _values(path: Path, lead: Element) -> Floats:
    content = base64.b64decode(_text(lead, "WaveFormData"))
    values = np.frombuffer(content, f"<i{_text(lead, 'LeadSampleSize') or 2}")
    count, checksum = (
        int(_text(lead, tag) or 0) for tag in ("LeadSampleCountTotal", "LeadDataCRC32")
    )
    if count not in (0, values.size) or checksum % 2**32 not in (0, zlib.crc32(content)):
        raise DataError(f"{path}: lead {_text(lead, 'LeadID')} has a wrong length or checksum")
    return values * float(_text(lead, "LeadAmplitudeUnitsPerBit").replace(",", "."))


def _sum(channels: list[StoredChannel], weights: tuple[float, float]) -> Floats:
    return np.dot(weights, [own.load() for own in channels])

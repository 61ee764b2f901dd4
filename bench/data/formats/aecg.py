"""HL7's annotated ECG, the form in which the FDA takes ECGs. Its annotations are not read."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from bench.data.dataset import Leads
from bench.data.formats.channel_names import SECONDS_IN
from bench.data.formats.channels import Hints, StoredChannel, millivolts_in, record_of_channels
from bench.errors import DataError
from bench.record import Floats, Record


def read(path: Path, root: Element, name: str, leads: Leads, hints: Hints) -> Record:
    # Median beats lie deeper, in a derived series.
    sets = root.findall("{*}component/{*}series/{*}component/{*}sequenceSet")
    if not sets:
        raise DataError(f"{path} holds no rhythm waveform")
    longest = max(sets, key=lambda own: len(own.findtext(".//{*}digits") or ""))
    step = longest.find(".//{*}increment")
    if step is None or step.get("unit", "s") not in SECONDS_IN:
        raise DataError(f"{path} gives no time between its samples in a known unit")
    fs = float(f"{1 / (float(step.attrib['value']) * SECONDS_IN[step.get('unit', 's')]):.9g}")
    channels = [
        StoredChannel(_name(own), scale.get("unit"), fs, partial(_values, own, scale))
        for own in longest.iterfind("{*}component/{*}sequence")
        if (scale := own.find("{*}value/{*}scale")) is not None
    ]
    record = record_of_channels(path, name, channels, leads, hints)
    note = f"of its {len(sets)} sets of leads, the longest was read"
    return replace(record, notes=(*record.notes, *[note] * (len(sets) > 1)))


def _name(sequence: Element) -> str:
    code = sequence.find("{*}code")
    name = "" if code is None else code.get("code", "").removeprefix("MDC_ECG_LEAD_")
    return name.replace("AV", "aV")


def _values(sequence: Element, scale: Element) -> Floats:
    digits = np.array((sequence.findtext("{*}value/{*}digits") or "").split(), dtype=np.float64)
    values = digits * float(scale.attrib["value"])
    if (origin := sequence.find("{*}value/{*}origin")) is not None:
        own, common = (millivolts_in(part.get("unit")) or 1 for part in (origin, scale))
        values += float(origin.get("value", 0)) * own / common
    return values

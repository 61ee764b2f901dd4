"""The XML of the BTL-08 recorder, as the thesis on separation describes it."""

from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from bench.data.dataset import Leads
from bench.data.formats.channels import Hints, record_of
from bench.errors import DataError
from bench.record import Record

_LEADS = "II III V1 V2 V3 V4 V5 V6".split()
_WAVES = "{*}examination/{*}ekgSignal/{*}ekgWave"


def read(path: Path, root: Element, name: str, leads: Leads, hints: Hints) -> Record:
    # The patient may be the root, or lie within it.
    waves = [wave.text or "" for wave in root.iterfind(f".//{_WAVES}")]
    if len(waves) != len(_LEADS):
        raise DataError(f"{path} has {len(waves)} of patient/examination/ekgSignal/ekgWave, not 8")
    rows = [np.array(wave.split(), dtype=np.int64) for wave in waves]
    if len({row.size for row in rows}) > 1:
        raise DataError(f"{path}: its leads differ in length")
    fs = hints.rate(path, None)
    if hints.units_per_mv is None:
        raise DataError(f"{path} gives no gain: set dataset.units_per_mv")
    return record_of(
        name, fs, np.array(rows), _LEADS, leads, [hints.millivolts(None)] * len(_LEADS)
    )

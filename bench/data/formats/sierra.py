"""Philips's Sierra ECG XML, whose compressed leads the package sierraecg decodes."""

from pathlib import Path
from xml.etree.ElementTree import Element

from bench.data.dataset import Leads
from bench.data.formats.channels import Hints, record_of
from bench.data.formats.optional import imported
from bench.errors import DataError
from bench.record import Record


def read(path: Path, root: Element, name: str, leads: Leads, hints: Hints) -> Record:
    waves = root.find(".//{*}parsedwaveforms")
    # The package gives the stored integers. The file says how many µV each is.
    step_uv = None if waves is None else waves.get("resolution")
    for tag in ("resolution", "signalresolution"):
        step_uv = step_uv or root.findtext(f".//{{*}}signalcharacteristics/{{*}}{tag}")
    if not step_uv:
        raise DataError(f"{path} gives no resolution for its samples")
    stored = imported("sierraecg", path).read_file(str(path)).leads
    fs = hints.rate(path, stored[0].sampling_freq)
    rows, names = [own.samples for own in stored], [own.label for own in stored]
    return record_of(
        name, fs, rows, names, leads, [float(step_uv) / 1000] * len(rows), ["µV"] * len(rows)
    )

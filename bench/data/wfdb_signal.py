"""Read a WFDB record's signal through the wfdb package, and refuse a damaged one by name."""

from collections import Counter
from pathlib import Path

import numpy as np
import wfdb

from bench.data.dataset import Leads, choose_leads
from bench.data.wfdb_header import record_files, with_extension
from bench.errors import DataError, describe
from bench.record import Floats, Record

# A week of 12 leads at 1000 Hz is 7.3e9.
MOST_VALUES = 10**10
_MILLIVOLTS_PER_UNIT = {"v": 1e3, "uv": 1e-3, "µv": 1e-3, "μv": 1e-3, "nv": 1e-6}
_BITS_PER_SAMPLE = {"8": 8, "80": 8, "212": 12, "16": 16, "61": 16, "160": 16, "24": 24, "32": 32}


def read_signal(stem: Path, name: str, leads: Leads) -> Record:
    """Return the chosen leads of the record at `stem`, in mV, with no reference."""
    for path in record_files(stem):
        if not path.is_file():
            raise DataError(f"{path} is missing")
    try:
        return _read(stem, name, leads)
    except DataError:
        raise
    except Exception as error:
        # The wfdb package meets a malformed file with whatever exception comes first.
        raise DataError(f"cannot read {with_extension(stem, 'hea')}: {describe(error)}") from error


def _read(stem: Path, name: str, leads: Leads) -> Record:
    path = str(stem.absolute())
    header = wfdb.rdheader(path, rd_segments=True)
    _check_header(header, stem)
    is_plain = not isinstance(header, wfdb.MultiRecord)
    for part in [header] if is_plain else filter(None, header.segments):
        _check_file_sizes(part, stem.parent)

    available = _lead_names(header.sig_name)
    chosen = choose_leads(leads, available, name)
    if is_plain and max(header.samps_per_frame) == 1 and not any(header.skew):
        record = wfdb.rdrecord(path, channels=chosen, physical=False)
        _check_sums(record.d_signal, header, chosen, stem.parent)
        signal = record.dac()
    else:
        record = wfdb.rdrecord(path, channels=chosen)
        signal = record.p_signal
    return Record(
        name,
        float(header.fs),
        _in_millivolts(signal.T, record.units),
        tuple(available[index] for index in chosen),
    )


def _check_header(header: wfdb.Record, stem: Path) -> None:
    path = with_extension(stem, "hea")
    if not header.n_sig:
        raise DataError(f"{path} describes no signal")
    if not header.fs > 0:
        raise DataError(f"{path} gives a sampling rate of {header.fs}")
    if (header.sig_len or 0) * header.n_sig > MOST_VALUES:
        raise DataError(
            f"{path} claims {header.sig_len:,} samples in each of {header.n_sig} leads; "
            f"the limit is {MOST_VALUES:,} in all"
        )


def _check_file_sizes(header: wfdb.Record, folder: Path) -> None:
    bits: Counter[str] = Counter()
    for file, form, per_frame in zip(
        header.file_name, header.fmt, header.samps_per_frame, strict=True
    ):
        bits[file] += _BITS_PER_SAMPLE.get(form, 0) * per_frame * (header.sig_len or 0)
    for file, needed in bits.items():
        if needed and (size := (folder / file).stat().st_size) < needed // 8:
            raise DataError(
                f"{folder / file} is cut off: it has {size:,} bytes of the {needed // 8:,} "
                "that its header describes"
            )


def _check_sums(digital: np.ndarray, header: wfdb.Record, chosen: list[int], folder: Path) -> None:
    for total, index in zip(digital.sum(axis=0).tolist(), chosen, strict=True):
        # Writers that compute no checksum put 0.
        if (stated := header.checksum[index]) and (total - stated) % 2**16:
            raise DataError(
                f"{folder / header.file_name[index]} does not have the checksum that its header "
                f"gives for channel {index}"
            )


def _lead_names(given: list[str | None]) -> list[str]:
    """Give a name to a lead that has none, and tell apart leads that share one."""
    names = [name or f"channel {index}" for index, name in enumerate(given)]
    return [
        f"{name} ({index})" if name in names[:index] else name for index, name in enumerate(names)
    ]


def _in_millivolts(signal: Floats, units: list[str] | None) -> Floats:
    signal = np.ascontiguousarray(signal)
    for lead, unit in zip(signal, units or [], strict=False):
        if scale := _MILLIVOLTS_PER_UNIT.get((unit or "").lower()):
            lead *= scale
    return signal

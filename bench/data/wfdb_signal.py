"""Read a WFDB record's signal, and refuse a damaged one by name."""

from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from bench.data.dataset import Leads, choose_leads
from bench.data.formats.channels import (
    at_highest_rate,
    lead_names,
    millivolts_in,
    require_sane_size,
)
from bench.data.wfdb_header import record_files
from bench.data.wfdb_plain import PlainRecord, parse_plain
from bench.errors import DataError, describe
from bench.files import with_extension
from bench.record import Floats, Record

_BITS_PER_SAMPLE = {"8": 8, "80": 8, "212": 12, "16": 16, "61": 16, "160": 16, "24": 24, "32": 32}


def read_signal(
    stem: Path, name: str, leads: Leads, *, units_per_mv: float | None = None
) -> Record:
    """Return the chosen leads of the record at `stem`, in mV, with no reference.

    `units_per_mv` replaces the header's gains and baselines, where those are known to be wrong.
    """
    for path in record_files(stem):
        if not path.is_file():
            raise DataError(f"{path} is missing")
    try:
        plain = parse_plain(stem)
        if plain is None:
            return _read_any(stem, name, leads, units_per_mv)
        if units_per_mv:
            channels = [replace(c, gain=units_per_mv, baseline=0) for c in plain.channels]
            plain = replace(plain, channels=channels)
        return _read_plain(plain, name, leads)
    except DataError:
        raise
    except Exception as error:
        # The wfdb package meets a malformed file with whatever exception comes first.
        raise DataError(f"cannot read {with_extension(stem, 'hea')}: {describe(error)}") from error


def _read_plain(plain: PlainRecord, name: str, leads: Leads) -> Record:
    available = lead_names([channel.name for channel in plain.channels])
    chosen = choose_leads(leads, available, name)
    digital = plain.digital(chosen)
    for row, index in zip(digital, chosen, strict=True):
        _check_sum(row, plain.channels[index].checksum, plain.file, index)
    units = [plain.channels[index].unit for index in chosen]
    signal = _in_millivolts(plain.physical(digital, chosen), units)
    return Record(name, plain.fs, signal, tuple(available[index] for index in chosen))


def _read_any(stem: Path, name: str, leads: Leads, units_per_mv: float | None) -> Record:
    import wfdb

    path = str(stem.absolute())
    header = wfdb.rdheader(path, rd_segments=True)
    _check_header(header, stem)
    is_whole = not isinstance(header, wfdb.MultiRecord)
    for part in [header] if is_whole else filter(None, header.segments):
        _check_file_sizes(part, stem.parent)

    available = lead_names(header.sig_name)
    chosen = choose_leads(leads, available, name)
    fs = float(header.fs)
    # Otherwise the samples that wfdb returns are not those that the checksums cover.
    if is_whole and max(header.samps_per_frame) == 1 and not any(header.skew):
        record = wfdb.rdrecord(path, channels=chosen, physical=False)
        for row, index in zip(record.d_signal.T, chosen, strict=True):
            _check_sum(row, header.checksum[index], stem.with_name(header.file_name[index]), index)
        signal = (record.d_signal / units_per_mv if units_per_mv else record.dac()).T
    else:
        record = wfdb.rdrecord(path, channels=chosen, smooth_frames=False)
        signal, fs = at_highest_rate(
            record.e_p_signal, np.multiply(record.samps_per_frame, fs).tolist()
        )
    signal = _in_millivolts(signal, record.units)
    return Record(name, fs, signal, tuple(available[index] for index in chosen))


def _check_header(header: Any, stem: Path) -> None:
    path = with_extension(stem, "hea")
    if not header.n_sig:
        raise DataError(f"{path} describes no signal")
    if not header.fs > 0:
        raise DataError(f"{path} gives a sampling rate of {header.fs}")
    require_sane_size(path, (header.sig_len or 0) * header.n_sig)


def _check_file_sizes(header: Any, folder: Path) -> None:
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


def _check_sum(digital: np.ndarray, stated: int | None, file: Path, index: int) -> None:
    # Writers that compute no checksum put 0.
    if stated and (int(digital.sum(dtype=np.int64)) - stated) % 2**16:
        raise DataError(f"{file} has a wrong checksum in channel {index}, by its header")


def _in_millivolts(signal: Floats, units: list[str] | None) -> Floats:
    signal = np.ascontiguousarray(signal)
    for lead, unit in zip(signal, units or [], strict=False):
        if scale := millivolts_in(unit):
            lead *= scale
    return signal

"""Save leads × samples in mV: as a WFDB record, as CSV, or as bare columns."""

from pathlib import Path

import numpy as np

from bench.data.formats.spreadsheet import headings
from bench.files import with_extension
from bench.record import Floats

_GAP, _LARGEST = -(2**15), 2**15 - 1
_BLOCK = 2**16


def write_signal(signal: Floats, fs: float, leads: tuple[str, ...], stem: Path) -> None:
    import pandas as pd

    table = pd.DataFrame(signal.T, columns=headings(leads))
    table.insert(0, "time_s", (np.arange(len(table)) / fs).round(6), allow_duplicates=True)
    table.to_csv(with_extension(stem, "csv"), index=False, float_format="%.10g")
    write_wfdb(signal, fs, leads, stem)


def write_columns(signal: Floats, path: Path) -> None:
    """Write every digit, so that another program gets the very numbers."""
    with path.open("w", encoding="ascii") as file:
        for start in range(0, signal.shape[1], _BLOCK):
            columns = (map(repr, row.tolist()) for row in signal[:, start : start + _BLOCK])
            text = "\n".join(map(" ".join, zip(*columns, strict=True)))
            file.write(text.replace("nan", "NaN") + "\n")


def write_wfdb(signal: Floats, fs: float, leads: tuple[str, ...], stem: Path) -> None:
    """The wfdb package refuses many names that records have."""
    known = np.isfinite(signal)
    peaks = np.abs(signal).max(axis=1, where=known, initial=0)
    gains = [float(f"{0.99 * _LARGEST / peak:.3g}") if peak else 1.0 for peak in peaks]
    digital = np.where(known, np.rint(signal * np.array(gains)[:, None]), _GAP).astype("<i2")
    # A header's first words must be plain, whatever the record is called.
    name = "".join(
        c if (c.isascii() and c.isalnum()) or c in "-_" else f"_{ord(c):x}" for c in stem.name
    )
    digital.T.tofile(stem.with_name(f"{name}.dat"))
    lines = [f"{name} {len(leads)} {fs:.12g} {signal.shape[1]}"]
    for row, gain, lead in zip(digital, gains, leads, strict=True):
        checksum = int(row.sum(dtype=np.int64)) % 2**16
        scale = np.format_float_positional(gain, trim="-")
        label = " ".join(lead.split())
        lines.append(f"{name}.dat 16 {scale}(0)/mV 16 0 {row[0]} {checksum} 0 {label}")
    with_extension(stem, "hea").write_text("\n".join(lines) + "\n", encoding="utf-8")

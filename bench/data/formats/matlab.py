"""MATLAB files, of version 5 and 7.3."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from bench.data.dataset import Leads
from bench.data.formats.channels import Hints, record_of, require_sane_size
from bench.errors import DataError, suggest
from bench.record import Record

_RATE_NAMES = ("fs", "fvz", "srate", "sfreq", "sample_rate", "sampling_rate", "samplerate")
_TIME_NAMES = ("t", "time", "tm", "times")
# An array with fewer values is a setting or a list of marks, if the file has a larger one.
_SHARE_OF_LARGEST = 0.05


def read(path: Path, name: str, leads: Leads, hints: Hints) -> Record:
    arrays = {key: value for key, value in variables(path).items() if isinstance(value, np.ndarray)}
    rates = [a.item() for key, a in arrays.items() if a.size == 1 and _last(key) in _RATE_NAMES]
    rows = as_rows(arrays[_signal_among(arrays, path, hints.variable)], path)
    fs = hints.rate(path, rates[0] if rates else None, "has no variable fs")
    return record_of(
        name, fs, rows, [None] * len(rows), leads, [hints.millivolts(None)] * len(rows)
    )


def as_rows(array: np.ndarray, path: Path) -> np.ndarray:
    """Return leads × samples, whichever way round they were stored."""
    rows = np.atleast_2d(array.squeeze())
    if rows.ndim > 2:
        raise DataError(
            f"{path}: the signal must be a vector or a matrix, not of shape {array.shape}"
        )
    return rows.T if len(rows) > rows.shape[1] else rows


def variables(path: Path) -> dict[str, np.ndarray | list[np.ndarray]]:
    """Return the real arrays, and the cell arrays of such as lists. A field is ``struct.field``."""
    from scipy.io import loadmat, matlab, whosmat

    if matlab.matfile_version(path)[0] < 2:
        require_sane_size(path, sum(math.prod(shape) for _, shape, _ in whosmat(path)))
        return dict(_from_version_5("", loadmat(path, struct_as_record=False)))
    import h5py

    with h5py.File(path, "r") as file:
        return dict(_from_version_7_3("", file, path))


def _from_version_5(prefix: str, fields: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in fields.items():
        if key.startswith("_") or not isinstance(value, np.ndarray):
            continue
        if _is_real(value):
            yield prefix + key, value
        elif value.size == 1 and hasattr(value.item(), "_fieldnames"):
            yield from _from_version_5(f"{prefix}{key}.", vars(value.item()))
        elif value.dtype == object and all(map(_is_real, value.flat)):
            yield prefix + key, list(value.ravel(order="F"))


def _from_version_7_3(prefix: str, group: Any, path: Path) -> Iterator[tuple[str, Any]]:
    def array(stored: Any) -> np.ndarray:
        require_sane_size(path, stored.size)
        return np.empty(0) if stored.attrs.get("MATLAB_empty") else np.asarray(stored[()]).T

    for key, value in group.items():
        if key.startswith("#"):
            continue
        if not hasattr(value, "dtype"):
            yield from _from_version_7_3(f"{prefix}{key}.", value, path)
        elif value.attrs.get("MATLAB_class") == b"cell":
            cells = [group.file[reference] for reference in array(value).ravel(order="F")]
            if all(map(_is_real, cells)):
                yield prefix + key, list(map(array, cells))
        elif _is_real(value) and value.attrs.get("MATLAB_class") != b"char":
            yield prefix + key, array(value)


def _is_real(value: Any) -> bool:
    return hasattr(value, "dtype") and value.dtype.kind in "iuf"


def _last(key: str) -> str:
    return key.rpartition(".")[2].lower()


def _signal_among(arrays: dict[str, np.ndarray], path: Path, wanted: str | None) -> str:
    if wanted is not None:
        if wanted not in arrays:
            raise DataError(f"{path} has no array '{wanted}'. {suggest(wanted, arrays)}")
        return wanted
    sizes = {key: array.size for key, array in arrays.items() if _last(key) not in _TIME_NAMES}
    least = max(2, _SHARE_OF_LARGEST * max(sizes.values(), default=0))
    large = [key for key, size in sizes.items() if size >= least]
    if len(large) != 1:
        found = f"could be {' or '.join(large)}: set dataset.variable" if large else "is not in it"
        raise DataError(f"{path}: the signal {found}")
    return large[0]

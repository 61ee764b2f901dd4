"""NumPy's ``.npy`` and ``.npz`` files. Pickled objects in them are never loaded."""

import zipfile
from contextlib import suppress
from pathlib import Path

import numpy as np

from bench.data.dataset import Leads
from bench.data.formats.arrays import record_of_arrays
from bench.data.formats.channels import Hints
from bench.data.formats.expansion import require_sane_archive
from bench.errors import DataError
from bench.record import Record


def read(path: Path, name: str, leads: Leads, hints: Hints) -> Record:
    return record_of_arrays(path, name, arrays_in(path), leads, hints)


def arrays_in(path: Path) -> dict[str, np.ndarray]:
    """Return the arrays by name. Each field of a structured one counts as an array."""
    found = {}
    if zipfile.is_zipfile(path):
        require_sane_archive(path)
        with np.load(path, allow_pickle=False) as archive:
            for key in archive.files:
                with suppress(ValueError):
                    found[key] = np.asarray(archive[key])
    else:
        with suppress(ValueError):
            found["the array"] = np.load(path, allow_pickle=False)
    if not found:
        raise DataError(f"{path} is cut off, or holds only pickled objects, which are never loaded")
    fields = {field: own[field] for own in found.values() for field in own.dtype.names or ()}
    return found | fields

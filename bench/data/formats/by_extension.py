"""Read a signal file with the reader for its extension."""

from pathlib import Path

from bench.data.dataset import Leads
from bench.data.formats import btl, edf, matlab, text, wav
from bench.data.formats.channels import Hints
from bench.errors import DataError, describe
from bench.record import Record

TEXT = (".csv", ".tsv", ".txt")
READERS = {
    **dict.fromkeys(TEXT, text.read),
    **dict.fromkeys((".edf", ".bdf"), edf.read),
    ".mat": matlab.read,
    ".wav": wav.read,
    ".xml": btl.read,
}


def read_file(path: Path, name: str, leads: Leads, hints: Hints) -> Record:
    try:
        record = READERS[path.suffix.lower()](path, name, leads, hints)
    except DataError:
        raise
    except Exception as error:
        # Libraries meet a damaged file with whatever exception comes first.
        raise DataError(f"cannot read {path}, which may be cut off: {describe(error)}") from error
    if not record.n_samples:
        raise DataError(f"{path} holds no samples")
    return record

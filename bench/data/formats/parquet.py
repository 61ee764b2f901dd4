"""Parquet tables, with a column for each lead."""

from pathlib import Path

import numpy as np

from bench.data.dataset import Leads
from bench.data.formats.channel_names import kind_of, name_and_unit
from bench.data.formats.channels import Hints
from bench.data.formats.columns import as_stated, record_of_columns
from bench.data.formats.expansion import require_sane_expansion
from bench.data.formats.sidecars import add_sidecar
from bench.data.formats.stated import add_json, read_stated
from bench.data.formats.timing import Column
from bench.errors import DataError
from bench.record import Record


def read(path: Path, name: str, leads: Leads, hints: Hints) -> Record:
    from pyarrow import parquet

    with parquet.ParquetFile(path) as file:
        groups = map(file.metadata.row_group, range(file.metadata.num_row_groups))
        chunks = [group.column(n) for group in groups for n in range(group.num_columns)]
        n_bytes = sum(max(own.num_values, own.total_uncompressed_size) for own in chunks)
        require_sane_expansion(path, n_bytes)
        table = file.read(use_threads=False)
    # pandas keeps a table's attributes there, as JSON.
    said = {k.decode(errors="replace"): v for k, v in (table.schema.metadata or {}).items()}
    stated = read_stated(f"{key}: {value.decode(errors='replace')}" for key, value in said.items())
    add_json(stated, said.get("PANDAS_ATTRS", b"").decode(errors="replace"))

    frame = table.to_pandas(use_threads=False)
    frame = (
        frame.reset_index(allow_duplicates=True)
        if frame.index.name or frame.index.dtype.kind != "i"
        else frame
    )
    columns = []
    for heading, values in frame.items():
        own, unit = name_and_unit(str(heading))
        if values.dtype.kind in "mM":
            seconds = (values - values.min()).dt.total_seconds().to_numpy()
            columns.append(Column(own if kind_of(own) == "time" else "time", "s", seconds))
        elif values.dtype.kind in "iuf":
            columns.append(Column(own, unit, values.to_numpy(np.float64, na_value=np.nan)))
    if not columns or not len(frame):
        raise DataError(f"{path} holds no column of numbers")
    add_sidecar(stated, path)
    return record_of_columns(path, name, as_stated(columns, stated), stated, leads, hints)

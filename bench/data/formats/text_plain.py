"""A short cut for rows of plain numbers, which is several times as fast as checking each cell.

Whatever is in any way unusual is left to `text_numbers`, and the tests hold the two equal.
"""

import re
from io import StringIO

import numpy as np

from bench.data.formats.channels import Hints
from bench.data.formats.text_layout import Layout
from bench.record import Floats


def plain_numbers(block: str, layout: Layout, hints: Hints) -> Floats | None:
    """Return columns × rows, or None unless every line is a whole row of unambiguous numbers."""
    import pandas as pd

    delimiter = layout.delimiter
    has_commas = hints.decimal == "comma" or (not hints.decimal and "." not in block)
    mark = "," if has_commas and delimiter != "," else "."
    if hints.decimal == "comma" and mark != ",":
        return None
    if re.search(rf"[^0-9eE+\-\r\n{re.escape(mark + delimiter)}]", block):
        return None
    try:
        table = pd.read_csv(
            StringIO(block.replace(mark, ".")),
            sep=r"\s+" if delimiter == " " else delimiter,
            header=None,
            skip_blank_lines=False,
            low_memory=False,
        )
    except ValueError:
        return None
    kinds = np.array([dtype.kind for dtype in table.dtypes])
    if kinds.size != layout.n_columns or not np.isin(kinds, ["i", "f"]).all():
        return None
    values = table.to_numpy(np.float64).T
    if delimiter == " " or layout.n_columns == 1:
        is_whole = not np.isnan(values).any()
    else:
        is_whole = block.count(delimiter) == len(table) * (layout.n_columns - 1)
    is_clear = hints.decimal or _has_no_thousands(values[kinds == "f"])
    return values if is_whole and is_clear else None


def _has_no_thousands(columns: Floats) -> bool:
    """Tell whether each column has a value that proves its mark to be a decimal one."""
    sizes = np.abs(columns)
    with np.errstate(invalid="ignore"):
        proves = (sizes % 1 > 0) & ((sizes < 1) | (sizes > 1000) | (sizes.round(3) != sizes))
    # Where the leads lie in rows, a column is too short to prove anything alone.
    if len(columns) > columns.shape[1]:
        return bool(proves.any())
    return bool((proves.any(axis=1) | np.isnan(columns).all(axis=1)).all())

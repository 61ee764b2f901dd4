"""Totals for metrics that pool as plain means.

A metric's totals are the sum and the count of its finite values, and the count of those that are
+inf. A mean leaves out NaN, and is infinite if any value is.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from bench.record import Floats


def totals_from(figures: Mapping[str, Floats], names: Sequence[str]) -> Floats:
    values = np.stack([figures[name] for name in names], axis=-1)
    finite = np.isfinite(values)
    return np.concatenate([np.where(finite, values, 0), finite, values == np.inf], axis=-1)


def figures_from(totals: Floats, names: Sequence[str]) -> dict[str, Floats]:
    sums, counts, infinite = np.split(totals, 3, axis=-1)
    means = np.divide(sums, counts, out=np.full(sums.shape, np.nan), where=counts > 0.5)
    means[infinite > 0.5] = np.inf
    return dict(zip(names, np.moveaxis(means, -1, 0), strict=True))

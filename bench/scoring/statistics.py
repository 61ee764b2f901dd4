"""Intervals and paired tests over records.

A record is the unit of chance: its beats and its leads are not independent of each other. Each
function takes *totals*, one row a record, and a `figure` that maps summed totals (along the
last axis) to a number. So the interval and the test concern the very figure that is ranked.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from bench.record import Floats

Figure = Callable[[Floats], Floats]

_BOOTSTRAP_DRAWS = 2000
_SWAP_DRAWS = 2**14


def bootstrap_interval(totals: Floats, figure: Figure, *, seed: int) -> tuple[float, float]:
    """Return the 95 % percentile interval of a figure; NaN for fewer than two records."""
    n_records = len(totals)
    if n_records < 2:
        return np.nan, np.nan
    values = figure(_resamples(n_records, seed) @ totals)
    defined = values[~np.isnan(values)]
    if not defined.size or np.isinf(defined).any():
        return np.nan, np.nan
    low, high = np.percentile(defined, [2.5, 97.5])
    return float(low), float(high)


def paired_p_value(first: Floats, second: Floats, figure: Figure, *, seed: int) -> float:
    """Return the two-sided p-value of a paired permutation test.

    The two methods' results are swapped record by record. Up to 14 records every swap is
    tried, so the value is exact; beyond that, 16,384 seeded swaps are drawn.
    """
    n_records = len(first)
    if n_records < 2:
        return np.nan
    moved = _swaps(n_records, seed) @ (second - first)
    with np.errstate(invalid="ignore"):
        gaps = np.abs(figure(first.sum(axis=0) + moved) - figure(second.sum(axis=0) - moved))
    observed = gaps[0]
    if not np.isfinite(observed):
        return np.nan
    return float(np.mean(gaps[~np.isnan(gaps)] >= observed - 1e-10))


def holm(p_values: ArrayLike) -> Floats:
    """Adjust p-values for their number by Holm's method. NaN stays NaN and does not count."""
    raw = np.asarray(p_values, dtype=np.float64)
    order = np.argsort(raw)[: np.count_nonzero(~np.isnan(raw))]
    adjusted = np.full(raw.shape, np.nan)
    adjusted[order] = np.maximum.accumulate(raw[order] * np.arange(order.size, 0, -1))
    return np.minimum(adjusted, 1.0)


@lru_cache(maxsize=2)
def _resamples(n_records: int, seed: int) -> Floats:
    """Return how often each record is drawn, in each resample."""
    chances = np.full(n_records, 1 / n_records)
    draws = np.random.default_rng(seed).multinomial(n_records, chances, size=_BOOTSTRAP_DRAWS)
    return draws.astype(np.float64)


@lru_cache(maxsize=1)
def _swaps(n_records: int, seed: int) -> Floats:
    """Return 1 for each record that is swapped. The first row swaps none."""
    if 2**n_records <= _SWAP_DRAWS:
        swaps = (np.arange(2**n_records)[:, None] >> np.arange(n_records)) & 1
    else:
        swaps = np.random.default_rng(seed).integers(0, 2, (_SWAP_DRAWS, n_records), dtype=np.int8)
        swaps[0] = 0
    return swaps.astype(np.float64)

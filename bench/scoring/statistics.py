"""Intervals over subjects, and what the paired tests share.

A subject is the unit of chance: its records, leads and beats are not independent of each other.
Each function takes *totals*, one row a subject, and a `score` that maps summed totals (along the
last axis) to a number. So the interval and the test concern the very score that is ranked.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from bench.record import Floats

Statistic = Callable[[Floats], Floats]

# With fewer, no interval that we tried covered skewed scores often enough.
FEWEST_FOR_INTERVAL = 12
SIGNIFICANT = 0.05
_BOOTSTRAP_DRAWS = 2000
_MOST_UNITS = 500


def in_groups(totals: Floats) -> Floats:
    """Sum many subjects into fewer groups, which are as independent and quicker to resample."""
    if len(totals) <= _MOST_UNITS:
        return totals
    return np.array([totals[first::_MOST_UNITS].sum(axis=0) for first in range(_MOST_UNITS)])


def bootstrap_interval(totals: Floats, score: Statistic, *, seed: int) -> tuple[float, float]:
    """Return a 95 % interval of a score; NaN for too few subjects, or if all score the same.

    It is the bootstrap-t interval with 1.5 % in each tail, and on neither side shorter than
    Student's. Scores are skewed, and the plain percentile interval is too short for them.
    """
    n_subjects, whole = len(totals), totals.sum(axis=0)
    with np.errstate(invalid="ignore", divide="ignore"):
        own, value = score(totals), score(whole)
        if np.count_nonzero(~np.isnan(own)) < FEWEST_FOR_INTERVAL or np.isinf(own).any():
            return np.nan, np.nan
        # The jackknife: how far each subject pulls the score, on the scale of a mean.
        pulls = (n_subjects - 1) * (value - score(whole - totals))
        pulls -= pulls.mean()
        if not pulls.std() > 1e-12 * (1 + abs(value)):
            return np.nan, np.nan
        shares = _resamples(n_subjects, seed)
        means = shares @ pulls
        spreads = np.sqrt(np.maximum(shares @ pulls**2 - means**2, 1e-12 * pulls.var()))
        low, high = np.percentile(means / spreads, [1.5, 98.5])
        student = _student_quantile(n_subjects - 1) / np.sqrt(n_subjects - 1)
        ends = value + pulls.std() * np.array([-max(high, student), max(-low, student)])
        # An end may not leave what the subjects show to be possible, such as an F1 of 100.
        possible = np.concatenate([own, score(n_subjects * shares @ totals)])
        ends = ends.clip(np.nanmin(possible), np.nanmax(possible))
    return float(ends[0]), float(ends[1])


def holm(p_values: ArrayLike) -> Floats:
    """Adjust p-values for their number by Holm's method. NaN stays NaN and does not count."""
    raw = np.asarray(p_values, dtype=np.float64)
    order = np.argsort(raw)[: np.count_nonzero(~np.isnan(raw))]
    adjusted = np.full(raw.shape, np.nan)
    adjusted[order] = np.maximum.accumulate(raw[order] * np.arange(order.size, 0, -1))
    return np.minimum(adjusted, 1.0)


def _student_quantile(freedom: int) -> float:
    """Return the 97.5th percentile by Fisher's expansion, since SciPy takes a second to import."""
    return 1.959964 + 2.372 / freedom + 2.823 / freedom**2 + 2.556 / freedom**3


@lru_cache(maxsize=2)
def _resamples(n_subjects: int, seed: int) -> Floats:
    """Return each subject's share of each resample."""
    chances = np.full(n_subjects, 1 / n_subjects)
    rng = np.random.default_rng(seed)
    return rng.multinomial(n_subjects, chances, size=_BOOTSTRAP_DRAWS) / n_subjects


@lru_cache(maxsize=2)
def swaps(n_subjects: int, most: int, seed: int) -> Floats:
    """Return 1 for each subject that is swapped: every way, or else `most` random ones.

    The first row swaps none.
    """
    if 2**n_subjects <= most:
        chosen = (np.arange(2**n_subjects)[:, None] >> np.arange(n_subjects)) & 1
    else:
        chosen = np.random.default_rng(seed).integers(0, 2, (most, n_subjects), dtype=np.int8)
        chosen[0] = 0
    return chosen.astype(np.float64)

"""Figures of merit for detected events.

Ratios are in percent. An undefined figure is NaN, never 0. A timing error is estimate minus
reference, and its SD divides by n − 1.

*Totals* are the sums from which the figures follow: TP, FN, FP, and the sum and the sum of
squares of the timing errors. They add over records, which gives the gross figures.
"""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from bench.record import Floats
from bench.scoring.ec57 import Match


def score_match(match: Match, fs: float) -> dict[str, float]:
    """Return the counts, Se, P+, F1 and timing error of one match."""
    errors_ms = (match.estimate - match.reference) * (1000 / fs)
    counts = [match.reference.size, match.missed.size, match.false.size]
    totals = np.array([*counts, errors_ms.sum(), np.square(errors_ms).sum()])
    return {name: float(value) for name, value in figures_from(totals).items()}


def totals_from(figures: Mapping[str, Floats]) -> Floats:
    """Recover the totals, as rows × 5, from the figures of each row."""
    tp, fn, fp, mean, sd = (
        np.nan_to_num(figures[name]) for name in ("tp", "fn", "fp", "error_mean_ms", "error_sd_ms")
    )
    return np.stack([tp, fn, fp, tp * mean, (tp - 1) * sd**2 + tp * mean**2], axis=-1)


def figures_from(totals: Floats) -> dict[str, Floats]:
    """Return the figures for totals that run along the last axis."""
    tp, fn, fp, error_sum, error_squares = np.moveaxis(totals, -1, 0)
    mean = ratio(error_sum, tp)
    return {
        "tp": tp,
        "fn": fn,
        "fp": fp,
        "se": ratio(100 * tp, tp + fn),
        "ppv": ratio(100 * tp, tp + fp),
        "f1": ratio(200 * tp, 2 * tp + fn + fp),
        "error_mean_ms": mean,
        "error_sd_ms": np.sqrt(ratio(np.maximum(error_squares - error_sum * mean, 0), tp - 1)),
    }


def ratio(numerator: ArrayLike, denominator: Floats) -> Floats:
    """Divide, with NaN where there is nothing to divide by."""
    undefined = np.full(np.shape(denominator), np.nan)
    return np.divide(numerator, denominator, out=undefined, where=denominator > 0)

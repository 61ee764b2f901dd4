"""The interference-to-signal ratio (ISR) of a separation."""

import numpy as np
from scipy.optimize import linear_sum_assignment

from bench.record import Floats


def isr_db(mixing: Floats, demixing: Floats) -> float:
    """Return the mean over outputs of the other sources' power against their own source's.

    `mixing` is channels × sources of unit variance, and `demixing` outputs × channels. Outputs are
    assigned to sources so that they hold the most of them in all. A perfect one gives −inf.
    """
    powers = np.square(demixing @ mixing)
    outputs, sources = linear_sum_assignment(powers / powers.sum(axis=1, keepdims=True), True)
    own = powers[outputs, sources]
    powers[outputs, sources] = 0
    with np.errstate(divide="ignore"):
        return float(10 * np.log10(np.mean(powers[outputs].sum(axis=1) / own)))


def predicted_isr_db(leaks: Floats) -> float:
    """Return the same score from a method's own matrix of each source's leak into each output."""
    with np.errstate(divide="ignore"):
        return float(10 * np.log10((leaks.sum() - leaks.trace()) / len(leaks)))

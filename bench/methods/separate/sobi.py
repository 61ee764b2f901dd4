"""Separation by lagged covariances with equal weights, as a baseline."""

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.separate.lagged import diagonalise, lagged_covariances
from bench.methods.separate.whitening import separate_white
from bench.record import Floats, Separation

_ROUNDS = 30


def separate(
    signal: ArrayLike, fs: float, *, ar_order: int = 5, n_sources: int | None = None
) -> Separation:
    """Diagonalise the covariances at the lags 0 to `ar_order`. It gives no estimate of its ISR.

    This is WASOBI's first stage. Unlike the SOBI of Belouchrani et al., it does not keep the
    outputs exactly uncorrelated.
    """
    return separate_white(
        signal, n_sources, lambda white: Separation(unweighted(lagged_covariances(white, ar_order)))
    )


def unweighted(covariances: Floats) -> Floats:
    # Turned to the axes of the first lag, which is much nearer to the answer than any white start.
    start = np.linalg.eigh(covariances[1])[1].T
    return diagonalise(start, covariances, _ROUNDS)

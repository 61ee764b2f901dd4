"""WASOBI: separation by lagged covariances, weighted as is best for Gaussian AR sources."""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.separate.lagged import (
    autocovariances,
    diagonalise,
    lagged_covariances,
    yule_walker,
)
from bench.methods.separate.sobi import unweighted
from bench.methods.separate.whitening import separate_white, with_mixed_blocks
from bench.record import Floats, Separation

_WEIGHTINGS, _ROUNDS = 3, 5
_RIDGE = 1e-12
# The spectra's grid spans this many time constants of the slowest pole.
_TIME_CONSTANTS = 20


def separate(
    signal: ArrayLike,
    fs: float,
    *,
    ar_order: int = 5,
    r_max: float = 0.99,
    n_sources: int | None = None,
) -> Separation:
    """Separate sources whose spectra differ.

    Parameters
    ----------
    signal
        Channels × samples. Gaps are NaN.
    fs
        The sampling rate, which plays no part.
    ar_order, r_max
        The order of each source's autoregressive model, and the largest radius of its poles.
    n_sources
        How many principal components are kept; by default the channels' rank.

    Notes
    -----
    Tichavský and Yeredor (2009), from their equations. Departures: it starts from the eigenvectors
    of the first lag's covariance, and shortens a step that could make the matrix singular.
    """
    return separate_white(signal, n_sources, partial(solve, ar_order=ar_order, r_max=r_max))


def solve(white: Floats, ar_order: int, r_max: float) -> Separation:
    """Separate white channels."""
    if not 0 < r_max <= 0.9999:
        raise ValueError(f"r_max must lie above 0 and at most at 0.9999, not {r_max}")
    covariances = lagged_covariances(white, ar_order)
    demixing = unweighted(covariances)
    for _ in range(_WEIGHTINGS):
        spectra = _spectra(autocovariances(demixing, covariances), r_max)
        demixing = diagonalise(demixing, covariances, _ROUNDS, _weights(spectra, ar_order))

    spectra = _spectra(autocovariances(demixing, covariances), r_max)
    phi, variances = spectra @ (1 / spectra).T / spectra.shape[1], spectra.mean(axis=1)
    contrast = np.maximum(phi * phi.T - 1, 1e-12)
    isr = phi * variances / (white.shape[1] * contrast * variances[:, None])
    return with_mixed_blocks(demixing, isr)


def _spectra(own: Floats, r_max: float) -> Floats:
    """Return the power spectrum of each output's model, driven by unit innovations."""
    size = 2 ** int(np.log2(max(_TIME_CONSTANTS / (1 - r_max), 8 * own.shape[1])) + 1)
    return np.abs(np.fft.fft([yule_walker(row, r_max) for row in own], size)) ** -2.0


def _weights(spectra: Floats, order: int) -> np.ndarray:
    first, second = np.triu_indices(len(spectra), 1)
    half = spectra[:, : spectra.shape[1] // 2 + 1]
    f = np.fft.irfft(half[first] * half[second])
    lags = np.arange(order + 1)
    covariance = (f[:, np.abs(lags[:, None] - lags)] + f[:, lags[:, None] + lags]) / f[:, :1, None]
    return np.linalg.inv(covariance + _RIDGE * np.eye(order + 1))

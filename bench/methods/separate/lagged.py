"""Lagged covariances, their joint diagonalisation, and autoregressive models of them."""

import numpy as np
from scipy.linalg import toeplitz

from bench.methods.separate.whitening import unit_rows
from bench.record import Floats

_TOLERANCE = 1e-7
_RIDGE = 1e-9
# A longer step could make the matrix singular. Near a solution, steps are far shorter.
_LONGEST_STEP = 0.7


def lagged_covariances(white: Floats, order: int) -> Floats:
    """Return lags × channels × channels, symmetrised, and all over the same samples."""
    count = white.shape[1] - order
    if not 1 <= order <= count // 2:
        raise ValueError(
            f"ar_order must be 1 or more, and under a third of the samples, not {order}"
        )
    products = np.array(
        [white[:, :count] @ white[:, lag:][:, :count].T for lag in range(order + 1)]
    )
    return (products + products.mT) / (2 * count)


def autocovariances(demixing: Floats, covariances: Floats) -> Floats:
    return np.einsum("kd,tdk->kt", demixing, covariances @ demixing.T)


def diagonalise(
    demixing: Floats, covariances: Floats, n_rounds: int, weights: Floats | None = None
) -> Floats:
    """Fit each pair's cross-covariances by its two autocovariances, and take the fit out.

    `weights` is a matrix over the lags for each pair, in the order of `numpy.triu_indices`.
    """
    first, second = np.triu_indices(len(demixing), 1)
    for _ in range(n_rounds):
        mixed = demixing @ covariances @ demixing.T
        own = np.einsum("tkk->kt", mixed)
        design = np.stack([own[second], own[first]], axis=1)
        weighted = design if weights is None else design @ weights
        normal = weighted @ design.mT
        # Equal spectra make it singular.
        normal *= 1 + _RIDGE * np.eye(2)
        fit = np.linalg.solve(normal, weighted @ mixed[:, first, second].T[..., None])[..., 0]
        leaks = np.zeros((len(demixing),) * 2)
        leaks[first, second], leaks[second, first] = fit.T.clip(-_LONGEST_STEP, _LONGEST_STEP)
        leaks *= _LONGEST_STEP / max(float(np.linalg.norm(leaks, 2)), _LONGEST_STEP)
        demixing = unit_rows(np.linalg.solve(np.eye(len(leaks)) + leaks, demixing))
        if np.abs(leaks).max() < _TOLERANCE:
            break
    return demixing


def yule_walker(autocovariance: Floats, r_max: float) -> Floats:
    """Return the polynomial 1, a₁ … aₚ, with its poles pulled inside a radius."""
    matrix = toeplitz(autocovariance[:-1]) + _RIDGE * np.eye(autocovariance.size - 1)
    polynomial = np.append(1, np.linalg.solve(matrix, -autocovariance[1:]))
    radius = np.abs(np.roots(polynomial)).max(initial=0)
    return polynomial * (r_max / max(radius, r_max)) ** np.arange(polynomial.size)

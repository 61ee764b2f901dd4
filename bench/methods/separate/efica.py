"""EFICA: FastICA, refined until it is asymptotically efficient."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.separate.whitening import separate_white, unit_rows, with_mixed_blocks
from bench.record import Floats, Separation

# Returns g(u) and the mean of its derivative.
Nonlinearity = Callable[[np.ndarray], tuple[np.ndarray, np.ndarray]]

_GAUSSIAN_LOG_COSH = 0.37456
_SUB_GAUSSIAN, _SUPER_GAUSSIAN = 2.418, 3.762
_DECAY, _HIGHEST_ALPHA = 3.348, 15.0
_LEAST_COSINE = 0.9
_SYMMETRIC_ROUNDS, _SYMMETRIC_TOLERANCE = 100, 1e-4
_ONE_UNIT_ROUNDS, _ONE_UNIT_TOLERANCE = 50, 1e-5


def separate(signal: ArrayLike, fs: float, *, n_sources: int | None = None) -> Separation:
    """Separate sources that are not Gaussian.

    Parameters
    ----------
    signal
        Channels × samples. Gaps are NaN.
    fs
        The sampling rate, which plays no part.
    n_sources
        How many principal components are kept; by default the channels' rank.

    Notes
    -----
    Koldovský, Tichavský and Oja (2006), from their equations. Departures: it starts from the
    principal axes and not at random, and its iterations are in single precision.
    """
    return separate_white(signal, n_sources, solve)


def solve(white: Floats) -> Separation:
    """Separate white channels."""
    single = white.astype(np.float32)
    rows = _symmetric(np.eye(len(white)), single)
    if (turned := _off_saddles(rows, single)) is not None:
        rows = _symmetric(turned, single)

    stepped, gamma = map(
        np.array, zip(*(_refined(row, white, single) for row in rows), strict=True)
    )
    tau = np.abs(np.einsum("kd,kd->k", stepped, unit_rows(stepped))).clip(1e-9)
    gamma = gamma.clip(1e-12)
    others = gamma + tau**2
    scales = np.outer(gamma / tau, tau / others)
    np.fill_diagonal(scales, 1)
    demixing = np.einsum("kkd->kd", _orthogonal(scales[:, :, None] * stepped))
    isr = np.outer(gamma, others) / (np.outer(gamma, tau**2) + np.outer(tau**2, others))
    # Outputs that are nearly Gaussian may end on one and the same row.
    is_sound = np.linalg.svd(demixing, compute_uv=False)[-1] > 0.1
    return with_mixed_blocks(demixing if is_sound else rows, isr / white.shape[1])


def _symmetric(rows: Floats, white: np.ndarray) -> Floats:
    for _ in range(_SYMMETRIC_ROUNDS):
        before, rows = rows, _orthogonal(_step(rows, white, _tanh))
        if 1 - np.abs(np.sum(before * rows, axis=1)).min() < _SYMMETRIC_TOLERANCE:
            break
    return rows


def _off_saddles(rows: Floats, white: np.ndarray) -> Floats | None:
    """Turn by 45° each pair of outputs whose contrast that raises; None if there is none."""
    outputs = rows.astype(np.float32) @ white
    contrasts, turned = _contrast(outputs), rows.copy()
    is_turned = np.zeros(len(rows), dtype=bool)
    for k in range(len(rows) - 1):
        later = outputs[k + 1 :]
        best = np.maximum(*(_contrast((outputs[k] + s * later) * 0.5**0.5) for s in (1, -1)))
        is_better = best > np.maximum(contrasts[k], contrasts[k + 1 :])
        for other in (k + 1 + np.flatnonzero(is_better)).tolist():
            if not is_turned[[k, other]].any():
                turned[[k, other]] = np.array([[1, 1], [1, -1]]) @ rows[[k, other]] * 0.5**0.5
                is_turned[[k, other]] = True
    return turned if is_turned.any() else None


def _refined(row: Floats, white: Floats, single: np.ndarray) -> tuple[Floats, float]:
    """Return the row's last one-unit step, not normalised, and γ, under its own nonlinearity."""
    nonlinearity = _suited_to(float(np.mean(np.square(np.square(row @ white)))))
    refined = row
    for _ in range(0 if nonlinearity is _tanh else _ONE_UNIT_ROUNDS):
        before, refined = refined, unit_rows(_step(refined, single, nonlinearity))
        if not abs(refined @ row) >= _LEAST_COSINE:
            refined, nonlinearity = row, _tanh
            break
        if 1 - abs(refined @ before) < _ONE_UNIT_TOLERANCE:
            break
    output = refined @ white
    g, _ = nonlinearity(output)
    return _step(refined, white, nonlinearity), float(np.mean(g * g) - np.mean(output * g) ** 2)


def _suited_to(fourth_moment: float) -> Nonlinearity:
    if fourth_moment > _SUPER_GAUSSIAN:
        return _damped
    if fourth_moment >= _SUB_GAUSSIAN:
        return _tanh
    q = max(5 * fourth_moment - 9, 0)
    inverse = np.sqrt(q / (6 * np.pi**2)) + 3 * 1.202 * q / np.pi**4
    return partial(_power, alpha=float(1 / max(inverse, 1 / _HIGHEST_ALPHA)))


def _step(rows: Floats, white: np.ndarray, nonlinearity: Nonlinearity) -> Floats:
    g, slope = nonlinearity(rows.astype(white.dtype) @ white)
    return g @ white.T / white.shape[1] - slope[..., None] * rows


def _tanh(u: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    g = np.tanh(u)
    return g, np.asarray(1 - np.vecdot(g, g) / u.shape[-1])


def _damped(u: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    exponent = -_DECAY * np.abs(u)
    damping = np.exp(exponent)
    return u * damping, np.asarray(np.vecdot(1 + exponent, damping) / u.shape[-1])


def _power(u: np.ndarray, alpha: float) -> tuple[np.ndarray, np.ndarray]:
    lower = np.abs(u) ** (alpha - 2)
    return u * lower, np.asarray((alpha - 1) * lower.mean(axis=-1))


def _contrast(outputs: np.ndarray) -> np.ndarray:
    size = np.abs(outputs)
    log_cosh = size + np.log(1 + np.exp(-2 * size))
    return (log_cosh.mean(axis=-1) - np.log(2) - _GAUSSIAN_LOG_COSH) ** 2


def _orthogonal(rows: Floats) -> Floats:
    left, _, right = np.linalg.svd(rows)
    return left @ right

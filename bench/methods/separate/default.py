"""Our own separator, which uses each source's spectrum and distribution together."""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import solve_toeplitz

from bench.methods.separate import multicombi
from bench.methods.separate.whitening import separate_white, unit_rows, with_mixed_blocks
from bench.record import Floats, Separation

_ROUNDS, _TOLERANCE = 30, 1e-4
_LONGEST_STEP = 0.2
_R_MAX, _FIRST_ORDER = 0.99, 5
# A pair that tells its sources apart less than this is moved as if it did this well.
_LEAST_CONTRAST = 0.01


def separate(
    signal: ArrayLike, fs: float, *, ar_order: int = 10, n_sources: int | None = None
) -> Separation:
    """Separate sources by whatever tells them apart.

    Parameters
    ----------
    signal
        Channels × samples. Gaps are NaN.
    fs
        The sampling rate, which plays no part.
    ar_order
        The highest order of a source's autoregressive model.
    n_sources
        How many principal components are kept; by default the channels' rank.

    Notes
    -----
    MULTICOMBI parts each pair of sources by one clue alone. From its answer, this takes Newton
    steps on the likelihood of autoregressive sources whose innovations have any distribution.
    Each source's order is chosen by Schwarz's criterion, and its score function is fitted by
    least squares from a few shapes, after Pham and Garat (1997).
    """
    return separate_white(signal, n_sources, partial(_solve, ar_order=ar_order))


def _solve(white: Floats, ar_order: int) -> Separation:
    if not 0 <= ar_order <= white.shape[1] // 3:
        raise ValueError(f"ar_order must lie between 0 and a third of the samples, not {ar_order}")
    demixing = multicombi.solve(white, _FIRST_ORDER, _R_MAX).demixing
    for _ in range(_ROUNDS):
        outputs = demixing @ white
        slopes, curvatures = map(
            np.array, zip(*(_row(k, outputs, ar_order) for k in range(len(white))), strict=True)
        )
        contrast = curvatures * curvatures.T - 1
        leaks = (curvatures.T * slopes - slopes.T) / np.maximum(contrast, _LEAST_CONTRAST)
        np.fill_diagonal(leaks, 0)
        length = float(np.linalg.norm(leaks, 2))
        demixing = unit_rows(
            demixing - _LONGEST_STEP / max(length, _LONGEST_STEP) * leaks @ demixing
        )
        if length < _TOLERANCE:
            break
    return with_mixed_blocks(demixing, curvatures.T / np.maximum(contrast, 1e-12) / white.shape[1])


def _row(k: int, outputs: Floats, ar_order: int) -> tuple[Floats, Floats]:
    """Return the likelihood's slope and curvature for a leak of each output into output k."""
    polynomial = _model(outputs[k], ar_order)
    filtered = np.array([np.convolve(output, polynomial, "valid") for output in outputs])
    filtered /= np.sqrt(np.mean(filtered[k] ** 2)) or 1.0
    score = _score(filtered[k])
    return filtered @ score / score.size, np.mean(score**2) * np.mean(filtered**2, axis=1)


def _model(output: Floats, highest_order: int) -> Floats:
    """Return the autoregressive polynomial that Schwarz's criterion prefers."""
    n = output.size
    own = np.array([output[: n - lag] @ output[lag:] for lag in range(highest_order + 1)]) / n
    models = [np.ones(1)]
    models += [np.append(1, solve_toeplitz(own[:p], -own[1 : p + 1])) for p in range(1, own.size)]
    return min(
        models, key=lambda a: n * np.log(max(float(a @ own[: a.size]), 1e-15)) + a.size * np.log(n)
    )


def _score(innovations: Floats) -> Floats:
    """Return the slope of −log p at each value, from shapes for heavy tails and sharp edges."""
    u = innovations
    soft, sharp = np.tanh(u), np.tanh(8 * u)
    shapes, slopes = [u, soft, sharp], [1.0, 1 - np.mean(soft**2), 8 * (1 - np.mean(sharp**2))]
    if np.mean((square := u * u) ** 2) < 2.5:
        sixth = square * square * square
        shapes += [u * sixth, u * sixth * sixth * square]
        slopes += [7 * np.mean(sixth), 15 * np.mean(sixth * sixth * square)]
    basis = np.array(shapes)
    sizes = np.sqrt(np.mean(basis**2, axis=1)).clip(1e-12)
    basis /= sizes[:, None]
    gram = basis @ basis.T / u.size + 1e-6 * np.eye(len(basis))
    return np.linalg.solve(gram, slopes / sizes) @ basis

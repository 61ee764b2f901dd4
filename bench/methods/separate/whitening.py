"""What every separator does before and after its own work."""

import warnings
from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse.csgraph import connected_components

from bench.errors import MethodWarning
from bench.methods.checks import as_leads, require_positive
from bench.record import Floats, Indices, Separation

# Outputs with more predicted leak count as not separated. Chance alone can make it nearly this low.
_MIXED = 0.02
# Shares of the largest variance. Below the first, a direction is the computer's rounding error.
# Several below the second are the rounding of derived leads; one alone may be a faint source.
_RANK_TOLERANCE, _DERIVED_TOLERANCE = 1e-10, 1e-5
SAMPLES_PER_SOURCE = 20


def separate_white(
    signal: ArrayLike, n_sources: int | None, solve: Callable[[Floats], Separation]
) -> Separation:
    """Reduce channels to their rank, run a solver on white ones, and map its answer back.

    Samples with a gap are left out. Outputs have unit variance and come strongest first.
    """
    centred = without_gaps(as_leads(signal))
    whitener = whitener_of(centred, n_sources)
    white = whitener @ centred
    found = solve(white) if len(white) > 1 else Separation(np.ones((1, 1)), np.zeros((1, 1)))

    demixing = unit_rows(found.demixing) @ whitener
    mixing = np.linalg.pinv(demixing)
    order = np.argsort(-np.square(mixing).sum(axis=0), kind="stable")
    signs = np.sign(mixing[np.abs(mixing).argmax(axis=0), np.arange(len(demixing))])
    places = np.argsort(order)
    blocks = tuple(
        sorted(tuple(sorted(places[list(block)].tolist())) for block in found.unseparated)
    )
    if blocks:
        listed = "; ".join(", ".join(map(str, block)) for block in blocks)
        warnings.warn(
            f"these outputs could not be told apart: {listed}", MethodWarning, stacklevel=3
        )
    isr = None if found.isr is None else found.isr[np.ix_(order, order)]
    return Separation((demixing * signs[:, None])[order], isr, blocks)


def without_gaps(channels: Floats) -> Floats:
    """Return the samples known in every channel, less their mean. A lost channel becomes flat."""
    known = np.isfinite(channels)
    is_lost = ~known.any(axis=1, keepdims=True)
    kept = np.where(is_lost, 0, channels).compress((known | is_lost).all(axis=0), axis=1)
    # From the first sample, so that a flat channel becomes exactly zero.
    kept -= kept[:, :1].copy()
    return kept - kept.mean(axis=1, keepdims=True) if kept.size else kept


def whitener_of(centred: Floats, n_sources: int | None) -> Floats:
    """Return sources × channels of scaled principal axes."""
    require_positive(n_sources=1 if n_sources is None else n_sources)
    n_channels, n_samples = centred.shape
    if n_samples < (least := SAMPLES_PER_SOURCE * min(n_channels, n_sources or n_channels)):
        raise ValueError(
            f"{n_samples} samples with no gap are too few to separate {n_channels} channels: "
            f"that takes at least {least}"
        )
    variances, axes = np.linalg.eigh(centred @ centred.T / n_samples)
    if not variances[-1] > 0:
        raise ValueError("every channel is flat, so there is nothing to separate")
    has_derived = not n_sources and np.sum(variances < _DERIVED_TOLERANCE * variances[-1]) > 1
    least_share = _DERIVED_TOLERANCE if has_derived else _RANK_TOLERANCE
    kept = np.flatnonzero(variances > least_share * variances[-1])[::-1][:n_sources]
    return (axes[:, kept] / np.sqrt(variances[kept])).T


def unit_rows(matrix: np.ndarray) -> Floats:
    return matrix / np.linalg.norm(matrix, axis=-1, keepdims=True)


def with_mixed_blocks(demixing: Floats, isr: Floats, known: Iterable[Indices] = ()) -> Separation:
    """Return a separation whose unseparated blocks are those `known`, and those its ISR shows."""
    isr = np.nan_to_num(isr, nan=1.0).clip(0, 1)
    np.fill_diagonal(isr, 0)
    is_mixed = (isr + isr.T) / 2 > _MIXED
    for block in known:
        is_mixed[np.ix_(block, block)] = True
    count, labels = connected_components(is_mixed, directed=False)
    blocks = (tuple(np.flatnonzero(labels == label).tolist()) for label in range(count))
    return Separation(demixing, isr, tuple(block for block in blocks if len(block) > 1))

"""MULTICOMBI: EFICA and WASOBI, each where its own estimate says that it does better."""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import squareform

from bench.methods.separate import efica, wasobi
from bench.methods.separate.whitening import separate_white, unit_rows, with_mixed_blocks
from bench.record import Floats, Separation

_INSEPARABLE = 0.05


class _Cluster(NamedTuple):
    leak: float
    members: list[int]


def separate(
    signal: ArrayLike,
    fs: float,
    *,
    ar_order: int = 5,
    r_max: float = 0.99,
    n_sources: int | None = None,
) -> Separation:
    """Separate sources of which some are not Gaussian, and others differ in their spectra.

    The parameters are those of `bench.methods.separate.wasobi.separate`.

    Notes
    -----
    Tichavský et al. (2008), from their description. They give no ISR for the result. Ours has, for
    each pair of outputs, that of the method which parted them.
    """
    return separate_white(signal, n_sources, partial(solve, ar_order=ar_order, r_max=r_max))


def solve(white: Floats, ar_order: int, r_max: float) -> Separation:
    """Separate white channels. Every block is smaller than the one that it came from."""
    size = len(white)
    demixing, isr = np.eye(size), np.zeros((size, size))
    pending, unseparated = [np.arange(size)], []
    while pending:
        block = pending.pop()
        # Orthonormal rows of white channels are white again.
        basis = np.linalg.qr(demixing[block].T)[0].T
        channels = basis @ white
        rivals = efica.solve(channels), wasobi.solve(channels, ar_order, r_max)
        ranked = sorted(((_clusters(found), found) for found in rivals), key=lambda r: r[0][0].leak)
        (clusters, best), (others, _) = ranked

        rows = unit_rows(best.demixing) @ basis
        shares = unit_rows(rows @ np.linalg.pinv(demixing[block])) ** 2
        isr[block] = shares @ isr[block]
        isr[:, block] = isr[:, block] @ shares.T
        demixing[block], isr[np.ix_(block, block)] = rows, best.isr

        accepted = [block[cluster.members] for cluster in clusters if cluster.leak < others[0].leak]
        if clusters[0].leak > _INSEPARABLE or not accepted:
            unseparated.append(block)
        else:
            rest = np.setdiff1d(block, np.concatenate(accepted))
            pending += [part for part in (*accepted, rest) if part.size > 1]
    return with_mixed_blocks(demixing, isr, unseparated)


def _clusters(found: Separation) -> list[_Cluster]:
    """Return disjoint clusters of outputs, those with the least leak from outside first."""
    assert found.isr is not None
    isr, size = found.isr, len(found.isr)
    mixed = (isr + isr.T) / 2
    groups = [[k] for k in range(size)]
    for left, right in linkage(squareform(mixed.max() - mixed, checks=False), "single")[:-1, :2]:
        groups.append(groups[int(left)] + groups[int(right)])
    candidates = [
        _Cluster(np.delete(isr[own], own, axis=1).mean() * (size - 1), own) for own in groups
    ]
    chosen: list[_Cluster] = []
    for cluster in sorted(candidates):
        if not any(set(cluster.members) & set(other.members) for other in chosen):
            chosen.append(cluster)
    return chosen

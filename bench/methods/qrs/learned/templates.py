"""Stage 2: how much each candidate resembles the record's own sure beats."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from bench.methods.network import Singles
from bench.methods.qrs.learned import _template_kernels as kernels
from bench.methods.qrs.learned.rhythm import Chain
from bench.record import Floats

_MOST_EXAMPLES = 300
_MOST_CLUSTERS = 20
_MOST_TEMPLATES = 5
_SAME_SHAPE = 0.88
_N_FEATURES = 16
_TINY = np.float32(1e-15)


def template_features(band: Singles, centres: Floats, chain: Chain) -> Singles:
    """Compare each candidate with the commonest shape, the likest one and its two neighbours."""
    starts = np.rint(centres).astype(np.int64) - kernels.LENGTH // 2
    if not chain.beats.size:
        return np.zeros((starts.size, _N_FEATURES), dtype=np.float32)
    examples = _examples(chain)
    shapes, labels = kernels.cluster(band, starts[examples], _MOST_CLUSTERS, _SAME_SHAPE)
    counts = np.bincount(labels + 1)[1:]
    sureness = np.bincount(labels + 1, chain.odds[examples])[1:] / counts
    kept = np.argsort(-counts, kind="stable")[:_MOST_TEMPLATES]
    # A shape that was seen once would only confirm that very beat.
    kept = kept[: max(1, np.count_nonzero(counts > 1))]

    # Candidates run along the last axis, so that NumPy works on long rows.
    wide = band.take(starts + np.arange(-kernels.SHIFT, kernels.LENGTH + kernels.SHIFT)[:, None])
    shifted = sliding_window_view(wide, kernels.LENGTH, axis=0).transpose(0, 2, 1)
    norms = np.sqrt(np.einsum("skn,skn->sn", shifted, shifted))[:, None] + _TINY
    template_norms = np.linalg.norm(shapes[kept], axis=1, keepdims=True) + _TINY
    correlations = (shapes[kept] @ shifted / norms).max(axis=0) / template_norms
    sizes = norms[kernels.SHIFT] / template_norms
    # The distance from the template, over the template's own size.
    distances = np.sqrt(np.maximum(1 + sizes**2 - 2 * sizes * correlations, 0))
    rows, likest = np.arange(starts.size), correlations.argmax(axis=0)
    neighbours = chain.beats.take([chain.before, chain.after], mode="clip")
    products = np.einsum("skn,kjn->sjn", shifted, shifted[kernels.SHIFT].take(neighbours, axis=1))
    neighbour_norms = norms[kernels.SHIFT, 0][neighbours]
    beside = (products / norms).max(axis=0) / neighbour_norms
    beside_sizes = norms[kernels.SHIFT] / neighbour_norms

    shares = np.log(counts[kept] / examples.size)
    bounded = [sizes[0], sizes[likest, rows], *beside_sizes]
    bounded += [distances[0], distances.min(axis=0)]
    columns = [
        *np.log(np.clip(bounded, 0.05, 20)),
        *-np.log(1.02 - np.array([correlations[0], correlations.max(axis=0), *beside])),
        shares[likest],
        sureness[kept][likest] / 4,
        np.full(starts.size, shares[0]),
        np.full(starts.size, sureness[kept[0]] / 4),
        np.full(starts.size, counts[kept].sum() / examples.size),
        np.full(starts.size, 3 / (3 + examples.size)),
    ]
    return np.array(columns, dtype=np.float32).T


def _examples(chain: Chain) -> np.ndarray:
    """Take beats evenly over the record, from its calmer parts, and those of the calmest first."""
    doubt = chain.doubt[chain.beats]
    calm = np.flatnonzero(doubt <= max(np.median(doubt), 0.15))
    chosen = calm[:: -(-calm.size // _MOST_EXAMPLES)]
    # Coarse steps, so that rounding in the last digits cannot reorder them.
    return chain.beats[chosen[np.argsort(np.floor(10 * doubt[chosen]), kind="stable")]]

"""Fit a `Network` with scikit-learn."""

import numpy as np
from numpy.typing import NDArray
from sklearn.neural_network import MLPClassifier

from bench.methods.network import Network, Singles

_SLICE = 50_000


def fit_network(
    features: Singles, labels: NDArray[np.bool_], hidden: tuple[int, ...], n_seen: int, seed: int
) -> Network:
    """Show the network `n_seen` random rows, and average its weights over the last third."""
    rng = np.random.default_rng(seed)
    model = MLPClassifier(
        hidden,
        alpha=0.02,
        batch_size=500,
        learning_rate_init=0.002,
        shuffle=False,
        random_state=seed,
    )
    n_slices = max(3, n_seen // _SLICE)
    snapshots = []
    for done in range(n_slices):
        rows = rng.integers(len(features), size=_SLICE)
        model.partial_fit(features[rows], labels[rows], classes=[False, True])
        for weights in model.coefs_:
            # The weights of a dead unit decay into denormal numbers, which are very slow.
            weights[np.abs(weights) < 1e-6] = 1e-6
        if 3 * done >= 2 * n_slices:
            snapshots.append(
                [np.vstack(p) for p in zip(model.coefs_, model.intercepts_, strict=True)]
            )
    layers = (np.mean(each, axis=0).round(4) for each in zip(*snapshots, strict=True))
    return Network(tuple(layer.astype(np.float32) for layer in layers))

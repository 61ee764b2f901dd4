"""A small fitted network."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bench.methods._network_kernels import rectified_layer

Singles = NDArray[np.float32]
Layers = tuple[Singles, ...]
_ROWS_IN_CACHE = 512


@dataclass(frozen=True)
class Network:
    """Dense layers with rectifiers between them. The last row of each matrix is its bias."""

    layers: Layers

    def __call__(self, features: Singles) -> Singles:
        """Return the log odds for each row of features."""
        return self.outputs(features)[:, 0]

    def outputs(self, features: Singles) -> Singles:
        *hidden, last = self.layers
        out = np.empty((len(features), last.shape[1]), dtype=np.float32)
        for start in range(0, len(features), _ROWS_IN_CACHE):
            values = features[start : start + _ROWS_IN_CACHE]
            for layer in hidden:
                values = rectified_layer(values, layer)
            out[start : start + _ROWS_IN_CACHE] = values @ last[:-1]
        return out + last[-1]

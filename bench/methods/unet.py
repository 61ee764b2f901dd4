"""A small fitted U-Net, which gives each sample of a signal a class."""

from dataclasses import dataclass

import numpy as np

from bench.methods._network_kernels import rectified_levels
from bench.methods.network import Layers, Singles

# In samples of the deepest level: a block of work, and more than the network can see each way.
_BLOCK, _MARGIN = 128, 16


@dataclass(frozen=True)
class UNet:
    """Each level has two convolutions on the way down and one on the way up, at half the rate.

    A layer is a matrix of taps · inputs × outputs, whose last row is its bias.
    """

    layers: Layers

    def __call__(self, features: Singles) -> Singles:
        """Turn samples × features into samples × classes of log odds."""
        stride = 2 ** (len(self.layers) // 3 - 1)
        block, margin = _BLOCK * stride, _MARGIN * stride
        padded = np.zeros((len(features) + -len(features) % stride, features.shape[1]), np.float32)
        padded[: len(features)] = features
        parts, last = [], self.layers[-1]
        for start in range(0, len(padded), block):
            first = max(0, start - margin)
            hidden = rectified_levels(padded[first : start + block + margin], self.layers[:-1])
            parts.append(hidden[start - first :][:block] @ last[:-1] + last[-1])
        return np.concatenate(parts)[: len(features)]

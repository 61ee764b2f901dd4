"""A small fitted network, and its form as text."""

import itertools
from dataclasses import dataclass
from pathlib import Path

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


def read_layers(path: Path) -> dict[str, Layers]:
    """Read lines of a name, a number of columns and a matrix; a name's lines are its layers."""
    lines = [line.split() for line in path.read_text().splitlines() if not line.startswith("#")]
    return {
        name: tuple(np.array(w[2:], dtype=np.float32).reshape(-1, int(w[1])) for w in own)
        for name, own in itertools.groupby(lines, key=lambda words: words[0])
    }


def write_layers(path: Path, networks: dict[str, Layers], comment: str) -> None:
    lines = [f"# {comment}"]
    for name, layers in networks.items():
        for layer in layers:
            lines.append(" ".join([name, str(layer.shape[1]), *(f"{w:.4g}" for w in layer.flat)]))
    path.write_text("\n".join(lines) + "\n")

"""The file of a method's fitted networks, which also says how they were made."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np

from bench.methods.network import Layers

_ORIGIN = "origin"


@dataclass(frozen=True)
class Origin:
    """What a fit read, and what is needed to make it again.

    Attributes
    ----------
    records
        For each dataset, the names of the training records.
    noises
        The noise records whose train half was used.
    commit
        The commit of the recipe.
    """

    records: dict[str, list[str]]
    noises: list[str]
    seed: int
    commit: str


def read_layers(path: Path) -> dict[str, Layers]:
    """Return each network's layers, in the order in which they were written."""
    networks: dict[str, Layers] = {}
    with np.load(path) as file:
        for key in file:
            if key != _ORIGIN:
                name = key.rpartition(".")[0]
                networks[name] = (*networks.get(name, ()), file[key].astype(np.float32))
    return networks


def read_origin(path: Path) -> Origin:
    with np.load(path) as file:
        return Origin(**json.loads(file[_ORIGIN].item()))


def write_weights(path: Path, networks: dict[str, Layers], origin: Origin) -> None:
    arrays = {
        f"{name}.{number}": np.ascontiguousarray(layer, dtype=np.float32)
        for name, layers in networks.items()
        for number, layer in enumerate(layers)
    }
    np.savez_compressed(path, **arrays, **{_ORIGIN: json.dumps(asdict(origin))})  # type: ignore[arg-type]

"""The fitted networks of ``qrs/default``. Each gives log odds."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from bench.methods.network import Layers, Network
from bench.methods.unet import UNet
from bench.methods.weights import read_layers

WEIGHTS = Path(__file__).with_name("weights.npz")
# A possible beat with lower log odds is dropped.
MIN_LOG_ODDS = -6.0


class Networks(NamedTuple):
    """In the order in which they run.

    Attributes
    ----------
    peaks
        Judges a peak by its shape and height.
    series
        Judges the peaks that remain by their neighbours and by the record's templates.
    frames
        Looks at the signal itself, where doubt remains.
    heart
        Judges whether the whole lead shows a heart.
    leads
        Judges one lead's possible beats beside those of the other leads.
    """

    peaks: Network
    series: UNet
    frames: UNet
    heart: Network
    leads: UNet

    @classmethod
    def of(cls, layers: dict[str, Layers]) -> "Networks":
        """A recipe has only the first of them while it fits the next."""
        return cls(*(kind(layers.get(name, ())) for name, kind in cls.__annotations__.items()))


@cache
def shipped_networks() -> Networks:
    return Networks.of(read_layers(WEIGHTS))

"""OpenECG's fitted codec, as a peer."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from openecg import encode_stream, load_codec_onnx

from bench.methods.checks import as_lead
from bench.methods.filters.resampling import to_rate
from bench.record import Floats

_RATE = 500
# Its windows last 10 s, and start every 6 s.
_WINDOW, _STRIDE = 10 * _RATE, 6 * _RATE
_CLASSES = {"p": [1], "qrs": [2, 4], "t": [3]}
_SHORTEST_S = 0.02


def delineate(signal: ArrayLike, fs: float) -> dict[str, Floats]:
    """Call ``encode_stream`` with its bundled ONNX model, at the 500 Hz that this needs.

    It labels each sample. A wave is a run of one label, if that lasts 20 ms or more. The lead
    is padded to the end of a window, because ``encode_stream`` misplaces a last one that is short.
    """
    lead, rate = to_rate(as_lead(signal), fs, _RATE)
    lacking = _WINDOW - lead.size
    # The model sees each window's ranks, which a flat padding would distort.
    padded = np.pad(lead, (0, max(lacking, lacking % _STRIDE)), mode="wrap")
    labels = encode_stream(padded, fs=_RATE, model=_model()).frame[: lead.size]
    found = {}
    for wave, classes in _CLASSES.items():
        edges = np.flatnonzero(np.diff(np.isin(labels, classes), prepend=False, append=False))
        runs = edges.reshape(-1, 2)[np.diff(edges)[::2] >= _SHORTEST_S * _RATE] - [0, 1]
        is_cut = (runs == 0) | (runs == lead.size - 1)
        found[f"{wave}_on"], found[f"{wave}_off"] = np.where(is_cut, np.nan, runs * fs / rate).T
    return found


@cache
def _model() -> object:
    return load_codec_onnx()

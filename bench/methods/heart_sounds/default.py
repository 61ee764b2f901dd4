"""Our own detector of heart sounds."""

from collections.abc import MutableMapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import softmax

from bench.methods.checks import as_lead
from bench.methods.gaps import bridge_gaps, live_stretches, pieces
from bench.methods.heart_sounds.learned.features import STATES, band_powers, features_of
from bench.methods.heart_sounds.learned.states import middles, segment
from bench.methods.heart_sounds.sounds import SOUNDS, keep_curve, on_signal, require_audio_rate
from bench.methods.unet import UNet
from bench.methods.weights import read_layers
from bench.record import Floats

WEIGHTS = Path(__file__).with_name("learned") / "weights.npz"
_OVERLAP_S, _PIECE_S = 8.0, 300.0
# Less than a cycle cannot show which sound is which.
_SHORTEST_S = 1.0


def detect(
    signal: ArrayLike,
    fs: float,
    *,
    threshold: float = 0.5,
    sketch: MutableMapping[str, Any] | None = None,
) -> dict[str, Floats]:
    """Find the first and second heart sounds, with no ECG.

    Parameters
    ----------
    signal
        One channel, in any unit. Gaps are NaN.
    fs
        The sampling rate in Hz, 500 or more.
    threshold
        The least probability of a sound. A higher one reports fewer in noise.
    sketch
        Gets the probability of a sound over time, to be drawn.

    Returns
    -------
    dict
        The middles of ``s1`` and ``s2``, in samples. A recording under a second long has none.

    Notes
    -----
    A small U-Net reads the power in seven bands, and gives each 10 ms the probability of S1,
    systole, S2 and diastole. A hidden semi-Markov model, after Springer et al. (2016), then puts
    the states in order. Unlike theirs it takes no heart rate, which is where that method usually
    fails: the network sees several cycles, and the model's durations are broad.

    The network was fitted on the train splits of CirCor, which is of children, and of cinc2016,
    which is mostly of adults. They were also changed to sound like other stethoscopes.
    """
    require_audio_rate(fs)
    if not 0 <= threshold < 1:
        raise ValueError(f"threshold must be 0 or more and below 1, not {threshold}")
    sound = as_lead(signal)
    found: dict[str, list[Floats]] = {name: [np.empty(0)] for name in SOUNDS}
    live = live_stretches(sound, fs)
    for piece, own in pieces(
        live[np.ptp(live, axis=1) >= _SHORTEST_S * fs], fs, _OVERLAP_S, _PIECE_S
    ):
        powers, rate = band_powers(bridge_gaps(sound[piece]), fs)
        probabilities = softmax(_network()(features_of(powers)), axis=1).astype(np.float64)
        segments = segment(probabilities, rate)
        for name in SOUNDS:
            at = (
                piece.start
                + middles(segments, probabilities, STATES.index(name), threshold) * fs / rate
            )
            found[name].append(at[(at >= own.start) & (at < own.stop)])
        keep_curve(sketch, "Probability", probabilities[:, ::2].sum(axis=1), rate, piece.start / fs)
    return on_signal({name: np.concatenate(parts) for name, parts in found.items()}, sound)


@cache
def _network() -> UNet:
    return UNet(read_layers(WEIGHTS)["states"])

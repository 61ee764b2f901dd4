"""Our own wave delineator."""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import softmax

from bench.methods.checks import as_beats, as_lead, require_positive
from bench.methods.delineate.learned.beats import waves_of_beats
from bench.methods.delineate.learned.features import features_of
from bench.methods.gaps import bridge_gaps, live_stretches, pieces
from bench.methods.network import read_layers
from bench.methods.qrs.default import detect
from bench.methods.unet import UNet
from bench.record import BOUNDARIES, Floats

WEIGHTS = Path(__file__).with_name("learned") / "weights.txt"
_OVERLAP_S = 10.0
_LOWEST_FS = 50.0


def delineate(
    signal: ArrayLike, fs: float, *, beats: ArrayLike | None = None, p_threshold: float = 0.5
) -> dict[str, Floats]:
    """Find the boundaries of the P wave, the QRS complex and the T wave of each beat.

    Parameters
    ----------
    signal
        One lead, in any unit. Gaps are NaN.
    fs
        The sampling rate in Hz, 50 or more.
    beats
        The sample numbers of the beats. By default ``qrs/default`` finds them.
    p_threshold
        The least probability of a P wave. A higher one reports fewer where there are none.

    Returns
    -------
    dict
        ``p_on``, ``p_off``, ``qrs_on``, ``qrs_off`` and ``t_off`` in samples, not rounded. Each has
        an entry for each beat, and for each P wave that no beat follows. A missing one is NaN.

    Notes
    -----
    A small U-Net gives each sample the probability of lying in each kind of wave, for the lead and
    for its inverse. Each beat takes the largest wave of each kind near it. Whether it has a P wave
    is decided with a look at its neighbours.

    The network was fitted on LUDB's train split, so it marks waves as LUDB's cardiologists do.
    """
    require_positive(fs=fs)
    if fs < _LOWEST_FS:
        raise ValueError(f"fs must be at least {_LOWEST_FS:g} Hz to show the waves, not {fs:g}")
    if not 0 < p_threshold < 1:
        raise ValueError(f"p_threshold must lie between 0 and 1, not {p_threshold}")
    lead = as_lead(signal)
    positions = detect(lead, fs) if beats is None else as_beats(beats, lead.size)

    found = [np.empty((0, len(BOUNDARIES)))]
    for piece, own in pieces(live_stretches(lead, fs), fs, _OVERLAP_S):
        near = positions[slice(*positions.searchsorted([piece.start, piece.stop]))] - piece.start
        if near.size:
            probabilities, rate = _probabilities(bridge_gaps(lead[piece]), fs)
            times_s, rows_s = waves_of_beats(probabilities, rate, near / fs, p_threshold)
            order = np.argsort(times_s)
            first, stop = (np.rint(times_s[order] * fs) + piece.start).searchsorted(
                [own.start, own.stop]
            )
            found.append((piece.start + rows_s[order[first:stop]] * fs).clip(0, lead.size - 1))
    return _without_gaps(np.vstack(found), lead)


def _probabilities(lead: Floats, fs: float) -> tuple[Floats, float]:
    features, rate = features_of(lead, fs)
    both = [softmax(_network()(sign * features), axis=1) for sign in (1, -1)]
    return np.mean(both, axis=0, dtype=np.float64), rate


def _without_gaps(rows: Floats, lead: Floats) -> dict[str, Floats]:
    rows[~np.isfinite(lead[np.rint(np.nan_to_num(rows)).astype(np.int64)])] = np.nan
    return dict(zip(BOUNDARIES, rows.T.copy(), strict=True))


@cache
def _network() -> UNet:
    return UNet(read_layers(WEIGHTS)["waves"])

"""What our two delineators share: from leads and beats to the marks of each wave."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import softmax

from bench.methods.checks import as_beats, require_positive
from bench.methods.delineate.learned.beats import MARKS, waves_of_beats
from bench.methods.delineate.learned.features import CLASSES, WEIGHTS, features_of
from bench.methods.filters.butterworth import lowpass
from bench.methods.gaps import bridge_gaps, live_in_any, pieces
from bench.methods.qrs.default import detect
from bench.methods.unet import UNet
from bench.methods.weights import read_layers
from bench.record import BOUNDARIES, FURTHER_MARKS, Floats

_OVERLAP_S = 10.0
_LOWEST_FS = 50.0
_SLOW_WAVES_HZ, _QRS_HZ = 12.0, 60.0


def marks_of(
    leads: Floats, fs: float, beats: ArrayLike | None, p_threshold: float, *, is_joint: bool
) -> dict[str, Floats]:
    """`is_joint` asks for the waves of the whole heart, and not for one lead's own."""
    require_positive(fs=fs)
    if fs < _LOWEST_FS:
        raise ValueError(f"fs must be at least {_LOWEST_FS:g} Hz to show the waves, not {fs:g}")
    if not 0 < p_threshold < 1:
        raise ValueError(f"p_threshold must lie between 0 and 1, not {p_threshold}")
    positions = detect(leads, fs) if beats is None else as_beats(beats, leads.shape[1])

    found = [np.empty((0, len(MARKS)))]
    is_live, live = live_in_any(leads, fs)
    for piece, own in pieces(live, fs, _OVERLAP_S):
        near = positions[slice(*positions.searchsorted([piece.start, piece.stop]))] - piece.start
        if near.size:
            used = is_live[:, piece].any(axis=1)
            bridged = np.array([bridge_gaps(lead) for lead in leads[used, piece]])
            probabilities, rate = _probabilities(bridged, is_live[used, piece], fs, is_joint)
            times_s, rows_s = waves_of_beats(probabilities, rate, near / fs, p_threshold)
            at = np.rint(times_s * fs) + piece.start
            rows = (rows_s[(at >= own.start) & (at < own.stop)] * fs).clip(0, bridged.shape[1] - 1)
            found.append(piece.start + _with_peaks(rows, bridged, fs))
    rows = np.vstack(found)
    rows[~np.isfinite(leads[:, np.rint(np.nan_to_num(rows)).astype(np.int64)]).any(axis=0)] = np.nan
    return {name: rows[:, MARKS.index(name)].copy() for name in BOUNDARIES + FURTHER_MARKS}


def _probabilities(
    leads: Floats, is_live: np.ndarray, fs: float, is_joint: bool
) -> tuple[Floats, float]:
    """Return the mean over the live leads and their inverses, and its rate."""
    total = np.zeros((1, 1))
    for lead, own in zip(leads, is_live, strict=True):
        features, rate = features_of(lead, fs)
        weights = own.take(np.rint(np.arange(len(features)) * fs / rate).astype(int), mode="clip")
        for sign in (1, -1):
            odds = _network()(sign * features).reshape(len(features), 2, len(CLASSES))
            total = total + softmax(odds[:, int(is_joint)], axis=1) * (weights[:, None] + 1e-6)
    return total / total.sum(axis=1, keepdims=True), rate


def _with_peaks(rows: Floats, leads: Floats, fs: float) -> Floats:
    """A peak is where the leads lie farthest from the line that joins the wave's ends."""
    slow, fast = (np.array([lowpass(x, fs, hz) for x in leads]) for hz in (_SLOW_WAVES_HZ, _QRS_HZ))
    for waves, smooth in zip(np.split(rows, 3, axis=1), (slow, fast, slow), strict=True):
        for row in np.flatnonzero(waves[:, 2] - waves[:, 0] >= 2):
            at = np.arange(int(waves[row, 0]) + 1, int(np.ceil(waves[row, 2])))
            line = np.linspace(smooth[:, at[0] - 1], smooth[:, at[-1] + 1], at.size + 2)[1:-1].T
            waves[row, 1] = at[np.square(smooth[:, at] - line).sum(axis=0).argmax()]
    return rows


@cache
def _network() -> UNet:
    return UNet(read_layers(WEIGHTS)["waves"])

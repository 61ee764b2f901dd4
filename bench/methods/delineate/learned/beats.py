"""Give each beat its waves."""

import numpy as np
from scipy.ndimage import uniform_filter1d

from bench.methods.delineate.learned.waves import Waves, find_waves
from bench.record import Floats, Indices

MARKS = ("p_on", "p_peak", "p_off", "qrs_on", "r_peak", "qrs_off", "t_on", "t_peak", "t_off")
# Weak evidence will do to place a wave that the neighbouring beats have too.
MIN_PROBABILITY, T_THRESHOLD = 0.2, 0.35
_QRS_SPAN_S = (-0.12, 0.12)
_T_SPAN_S = (0.08, 0.75)
_P_SPAN_S = (-0.55, -0.04)
_NEIGHBOURS = 7
# How much of the evidence for a wave comes from the neighbouring beats.
NEIGHBOURS_SHARE = 0.4


def waves_of_beats(
    probabilities: Floats, rate: float, beats_s: Floats, p_threshold: float
) -> tuple[Floats, Floats]:
    """Return each row's time, and rows of `MARKS` without the peaks, in seconds and in order.

    A P wave that no beat follows, as in a heart block, has a row of its own.
    """
    p, qrs, t = (find_waves(column, rate, MIN_PROBABILITY) for column in probabilities.T[1:])
    before, after = np.append(-np.inf, beats_s[:-1]), np.append(beats_s[1:], np.inf)
    own_qrs = _largest(qrs, beats_s, _QRS_SPAN_S, (before + beats_s) / 2, (beats_s + after) / 2)
    middles = np.where(own_qrs < 0, beats_s, np.append(qrs.middles, 0)[own_qrs])
    own_t = _largest(t, beats_s, _T_SPAN_S, middles, np.append(middles[1:], np.inf))
    own_t[_evidence(t, own_t) < T_THRESHOLD] = -1
    last = np.maximum(middles, np.append(t.middles, -np.inf)[own_t])
    own_p = _largest(p, beats_s, _P_SPAN_S, np.append(-np.inf, last[:-1]), middles)
    own_p[_evidence(p, own_p) < p_threshold] = -1
    is_lone = ~np.isin(np.arange(p.heights.size), own_p) & (p.heights > (1 + p_threshold) / 2)
    # One that lies among a beat's own waves would put that beat's marks out of order.
    first = np.minimum(middles, np.append(p.middles, np.inf)[own_p])
    lone = np.flatnonzero(is_lone & (first.searchsorted(p.middles) == last.searchsorted(p.middles)))

    none = np.full(lone.size, -1)
    picks = (p, own_p, lone), (qrs, own_qrs, none), (t, own_t, none)
    rows = np.hstack([_marks(waves, np.append(*own)) for waves, *own in picks])
    times_s = np.append(middles, p.middles[lone])
    order = np.argsort(times_s, kind="stable")
    return np.append(beats_s, p.middles[lone])[order], _apart(rows[order])


def _evidence(waves: Waves, own: Indices) -> Floats:
    heights = np.append(waves.heights, 0)[own]
    usual = uniform_filter1d(heights, _NEIGHBOURS, mode="mirror")
    return heights + NEIGHBOURS_SHARE * (usual - heights)


def _marks(waves: Waves, chosen: Indices) -> Floats:
    known = np.column_stack([waves.onsets, waves.middles, waves.ends])
    return np.vstack([known, np.full(3, np.nan)])[chosen]


def _apart(rows: Floats) -> Floats:
    """Each wave's edges are estimated alone. Where two waves overlap, they are made to meet.

    The QRS complex has the sharper edges, so they stay. The middles give way to NaN.
    """
    waves = rows.reshape(-1, 3)
    found = np.flatnonzero(~np.isnan(waves[:, 1]))
    left, right = found[:-1], found[1:]
    share = 0.5 + 0.5 * (right % 3 == 1) - 0.5 * (left % 3 == 1)
    border = (1 - share) * waves[left, 2] + share * waves[right, 0]
    border = np.clip(border, waves[left, 1], waves[right, 1])
    overlaps = waves[left, 2] > waves[right, 0]
    waves[left[overlaps], 2] = waves[right[overlaps], 0] = border[overlaps]
    waves[:, 1] = np.nan
    return waves.reshape(rows.shape)


def _largest(
    waves: Waves, beats_s: Floats, span_s: tuple[float, float], earliest: Floats, latest: Floats
) -> Indices:
    """Return the index of the largest wave within a span of each beat, or −1."""
    firsts = waves.middles.searchsorted(np.maximum(beats_s + span_s[0], earliest))
    stops = waves.middles.searchsorted(np.minimum(beats_s + span_s[1], latest))
    chosen = [
        first + waves.masses[first:stop].argmax() if first < stop else -1
        for first, stop in zip(firsts, stops, strict=True)
    ]
    return np.array(chosen, dtype=np.int64)

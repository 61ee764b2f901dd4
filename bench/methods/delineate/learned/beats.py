"""Give each beat its waves."""

import numpy as np
from scipy.ndimage import uniform_filter1d

from bench.methods.delineate.learned.waves import Waves, find_waves
from bench.record import Floats, Indices

# Every beat has a QRS complex and a T wave, so weak evidence will do to place them.
_FLOOR = 0.2
_QRS_SPAN_S = (-0.12, 0.12)
_T_SPAN_S = (0.08, 0.6)
_P_SPAN_S = (-0.4, -0.04)
_NEIGHBOURS = 7
# How much of the evidence for a P wave comes from the neighbouring beats.
_NEIGHBOURS_SHARE = 0.5


def waves_of_beats(
    probabilities: Floats, rate: float, beats_s: Floats, p_threshold: float
) -> tuple[Floats, Floats]:
    """Return each row's time, and rows of the five boundaries, in seconds and in no order.

    A P wave that no beat follows, as in a heart block, has a row of its own.
    """
    p, qrs, t = (find_waves(column, rate, _FLOOR) for column in probabilities.T[1:])
    before, after = np.append(-np.inf, beats_s[:-1]), np.append(beats_s[1:], np.inf)
    own_qrs = _largest(qrs, beats_s, _QRS_SPAN_S, (before + beats_s) / 2, (beats_s + after) / 2)
    own_t = _largest(t, beats_s, _T_SPAN_S, beats_s, after)
    own_p = _largest(p, beats_s, _P_SPAN_S, before, beats_s)

    is_lone = ~np.isin(np.arange(p.heights.size), own_p) & (p.heights > (1 + p_threshold) / 2)
    heights = np.append(p.heights, 0)[own_p]
    usual = uniform_filter1d(heights, _NEIGHBOURS, mode="mirror")
    own_p[heights + _NEIGHBOURS_SHARE * (usual - heights) < p_threshold] = -1

    picks = (
        (p.onsets, own_p),
        (p.ends, own_p),
        (qrs.onsets, own_qrs),
        (qrs.ends, own_qrs),
        (t.ends, own_t),
    )
    rows = np.column_stack([np.append(edges, np.nan)[own] for edges, own in picks])
    # Neighbouring waves' edges are estimated apart, and may cross by a sample or two.
    rows[:, 1] = np.where(rows[:, 1] > rows[:, 2], rows[:, 2], rows[:, 1])
    lone = np.full((is_lone.sum(), 5), np.nan)
    lone[:, 0], lone[:, 1] = p.onsets[is_lone], p.ends[is_lone]
    return np.append(beats_s, p.middles[is_lone]), np.vstack([rows, lone])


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

"""Cut a lead into cardiac cycles, as the thesis on dynamic time warping does."""

import numpy as np
from numpy.typing import NDArray

from bench.methods.denoise import spectral, wavelet_wiener
from bench.methods.gaps import live_stretches, pieces
from bench.record import Floats, Indices

_OVERLAP_S = 20.0


def cycle_borders(beats: Indices, length: int, border_percent: float = 70.0) -> Indices:
    """Return rows of start and stop, one a beat; both are 0 for a cycle that does not fit.

    A border lies `border_percent` of the way from one beat to the next. The first and last cycles
    borrow the neighbouring interval, so a lone beat has no cycle.
    """
    if not 0 < border_percent < 100:
        raise ValueError(f"border_percent must lie between 0 and 100, not {border_percent}")
    if beats.size < 2:
        return np.zeros((beats.size, 2), dtype=np.int64)
    padded = np.concatenate([[2 * beats[0] - beats[1]], beats, [2 * beats[-1] - beats[-2]]])
    borders = np.rint(padded[:-1] + border_percent / 100 * np.diff(padded)).astype(np.int64)
    rows = np.column_stack([borders[:-1], borders[1:]])
    rows[(rows[:, 0] < 0) | (rows[:, 1] > length)] = 0
    return rows


def is_whole(borders: Indices, lead: Floats, fs: float) -> NDArray[np.bool_]:
    """Tell which cycles lie within a live stretch of the lead, and hold no gap."""
    starts, stops = borders.T
    live_starts, live_stops = live_stretches(lead, fs).T
    is_live = live_starts.searchsorted(starts, side="right") > live_stops.searchsorted(stops)
    gaps = np.flatnonzero(~np.isfinite(lead))
    return (stops > starts) & is_live & (gaps.searchsorted(starts) == gaps.searchsorted(stops))


def cleaned(lead: Floats, fs: float) -> Floats:
    """Apply the thesis's filters: wavelet Wiener, then no spectral lines of drift or mains."""
    filtered = np.empty_like(lead)
    for piece, own in pieces(np.array([[0, lead.size]]), fs, _OVERLAP_S):
        offset = own.start - piece.start
        whole = spectral.denoise(wavelet_wiener.denoise(lead[piece], fs), fs)
        filtered[own] = whole[offset : offset + own.stop - own.start]
    return filtered

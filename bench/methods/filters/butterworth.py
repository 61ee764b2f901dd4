"""Butterworth filters, of zero phase unless named causal."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np
from scipy.signal import butter, sosfilt

from bench.methods.checks import require_positive
from bench.methods.filters._biquad_kernels import filter_in_place
from bench.record import Floats

_HIGHEST_SHARE_OF_RATE = 0.45


def usable_band(fs: float, low_hz: float, high_hz: float) -> tuple[float, float]:
    """Return the band, narrowed to end below the Nyquist rate; refuse one that starts above."""
    require_positive(fs=fs, low_hz=low_hz, high_hz=high_hz)
    if low_hz >= high_hz:
        raise ValueError(f"low_hz ({low_hz:g}) must be below high_hz ({high_hz:g})")
    highest_hz = _HIGHEST_SHARE_OF_RATE * fs
    if low_hz >= highest_hz:
        raise ValueError(f"low_hz ({low_hz:g}) is too high for a sampling rate of {fs:g} Hz")
    return low_hz, min(high_hz, highest_hz)


def bandpass(signal: Floats, fs: float, low_hz: float, high_hz: float) -> Floats:
    """Filter forwards and backwards with a second-order Butterworth band-pass."""
    band = usable_band(fs, low_hz, high_hz)
    return _both_ways(signal, _design(fs, 2, band, "bandpass"), fs / low_hz, dc_gain=0.0)


def lowpass(signal: Floats, fs: float, cutoff_hz: float) -> Floats:
    """Filter forwards and backwards with a fourth-order Butterworth low-pass."""
    require_positive(fs=fs, cutoff_hz=cutoff_hz)
    cutoff_hz = min(cutoff_hz, _HIGHEST_SHARE_OF_RATE * fs)
    return _both_ways(signal, _design(fs, 4, cutoff_hz, "lowpass"), fs / cutoff_hz, dc_gain=1.0)


def highpass(signal: Floats, fs: float, cutoff_hz: float) -> Floats:
    """Filter forwards and backwards with a fourth-order Butterworth high-pass."""
    # Run both ways, the two filters' gains add up to 1 at every frequency.
    return signal - lowpass(signal, fs, cutoff_hz)


def split_bands(signal: Floats, fs: float, edges_hz: Iterable[float]) -> Iterator[Floats]:
    """Yield the bands below, between and above ascending edges. They sum to the signal."""
    below = np.zeros(1)
    for edge_hz in edges_hz:
        up_to_edge = lowpass(signal, fs, edge_hz)
        yield up_to_edge - below
        below = up_to_edge
    yield signal - below


def causal_lowpass(signal: Floats, fs: float, cutoff_hz: float, order: int) -> Floats:
    cutoff_hz = min(cutoff_hz, _HIGHEST_SHARE_OF_RATE * fs)
    return sosfilt(_design(fs, order, cutoff_hz, "lowpass"), signal)


def _both_ways(signal: Floats, sections: Floats, period: float, dc_gain: float) -> Floats:
    # Two periods of the lowest corner let the filter settle before the signal starts.
    padding = min(signal.size - 1, round(2 * period))
    padded = np.pad(signal, padding, mode="reflect", reflect_type="odd")
    filter_in_place(padded, sections, dc_gain)
    filter_in_place(padded[::-1], sections, dc_gain)
    return padded[padding : padding + signal.size]


@lru_cache(maxsize=1024)
def _design(fs: float, order: int, corners: float | tuple[float, float], kind: str) -> Floats:
    return butter(order, corners, btype=kind, output="sos", fs=fs)

"""The thesis's detector: the peaks of an envelope, labelled by their spacing."""

import warnings
from collections.abc import MutableMapping
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bench.errors import MethodWarning
from bench.methods.checks import as_lead, require_not_negative, require_one_of, require_positive
from bench.methods.filters.resampling import to_rate
from bench.methods.gaps import bridge_gaps, live_stretches
from bench.methods.heart_sounds.sounds import keep_curve, on_signal, require_audio_rate
from bench.methods.heart_sounds.thesis.envelopes import (
    RATE,
    envelope_of,
    mode_filtered,
    scaled,
    smoothed,
    wavelet_filtered,
)
from bench.methods.heart_sounds.thesis.peaks import is_first_sound, tall_peaks, with_restored
from bench.record import Floats


class _Thresholds(NamedTuple):
    wavelet_threshold: float
    cutoff_hz: float
    floor: float
    restore_floor: float
    restore_percent: float


_THRESHOLDS = {
    "hilbert": _Thresholds(0.0002, 20.0, 0.12, 0.01, 15.0),
    "tkeo": _Thresholds(0.02, 10.0, 1e-5, 7e-6, 60.0),
    "shannon": _Thresholds(0.0002, 20.0, 0.0, -0.5, 15.0),
    "homomorphic": _Thresholds(0.0002, 20.0, 1e-3, 1e-4, 15.0),
}


def detect(
    signal: ArrayLike,
    fs: float,
    *,
    envelope: Literal["hilbert", "tkeo", "shannon", "homomorphic"] = "tkeo",
    decomposition: Literal["wavelet", "emd"] = "wavelet",
    usual_peak: float = 2.0,
    wavelet_threshold: float | None = None,
    cutoff_hz: float | None = None,
    filter_ms: float = 62.75,
    floor: float | None = None,
    peak_percent: float = 10.0,
    spacing_ms: float = 200.0,
    gap_factor: float = 2.0,
    margin_ms: float = 137.5,
    restore_floor: float | None = None,
    restore_percent: float | None = None,
    sketch: MutableMapping[str, Any] | None = None,
) -> dict[str, Floats]:
    """Filter by wavelets, take an envelope, pick its peaks, and label them in threes.

    Parameters
    ----------
    signal
        One channel, in any unit. Gaps are NaN.
    fs
        The sampling rate in Hz, 500 or more.
    envelope
        It also gives the value of each threshold that is None.
    decomposition
        What filters the recording: the wavelet transform, or empirical mode decomposition.
    usual_peak
        The thresholds are absolute, so the recording is scaled first: the median of its peaks in
        each 1.5 s, from 31 to 250 Hz, becomes this. No click can move a median.
    wavelet_threshold
        The soft threshold of the details.
    cutoff_hz, filter_ms
        Of the FIR low-pass that smooths the envelope.
    floor, peak_percent
        A peak must be above the first, and above this share of the fifth highest.
    spacing_ms
        Of peaks closer than this, the highest is kept.
    gap_factor, margin_ms, restore_floor, restore_percent
        A gap longer than `gap_factor` times the shortest gets back its highest peak, if that lies
        `margin_ms` from both ends, and is above the floor and this share of the mean peak.
    sketch
        Gets the envelope, to be drawn.

    Returns
    -------
    dict
        The sample numbers of ``s1`` and ``s2``. With fewer than five peaks there are none.

    Notes
    -----
    The thesis on heart sounds, chapter 4. Departures:

    - It takes its recordings as they are, at 4000 Hz. We scale ours, and resample them to that.
    - It only describes the envelopes ``shannon`` and ``homomorphic``. Their floors are ours,
      and the first is of the signal clipped at its usual peak, not divided by its largest.
    - It names empirical mode decomposition in section 3.3, and does not try it. Ours runs at
      1000 Hz, and sifts each mode ten times.
    - We start afresh after a gap or a silence of a second or more.
    """
    require_audio_rate(fs)
    require_one_of(tuple(_THRESHOLDS), envelope=envelope)
    require_one_of(("wavelet", "emd"), decomposition=decomposition)
    given = wavelet_threshold, cutoff_hz, floor, restore_floor, restore_percent
    own = _Thresholds(
        *(a if b is None else b for a, b in zip(_THRESHOLDS[envelope], given, strict=True))
    )
    require_positive(usual_peak=usual_peak, cutoff_hz=own.cutoff_hz, filter_ms=filter_ms)
    require_not_negative(
        wavelet_threshold=own.wavelet_threshold,
        peak_percent=peak_percent,
        spacing_ms=spacing_ms,
        gap_factor=gap_factor,
        margin_ms=margin_ms,
        restore_percent=own.restore_percent,
    )
    sound = as_lead(signal)

    firsts, seconds = [np.empty(0)], [np.empty(0)]
    for start, stop in live_stretches(sound, fs).tolist():
        resampled, rate = to_rate(bridge_gaps(sound[start:stop]), fs, RATE)
        resampled = scaled(resampled, usual_peak)
        if decomposition == "emd":
            filtered = mode_filtered(resampled)
        else:
            filtered = wavelet_filtered(resampled, own.wavelet_threshold)
        curve = smoothed(envelope_of(filtered, envelope, usual_peak), own.cutoff_hz, filter_ms)
        keep_curve(sketch, "Envelope", curve, rate, start / fs)
        peaks = tall_peaks(curve, own.floor, peak_percent / 100, spacing_ms * rate / 1000)
        peaks = with_restored(
            peaks,
            curve,
            own.restore_floor,
            own.restore_percent / 100,
            gap_factor,
            margin_ms * rate / 1000,
        )
        if peaks.size < 3:
            warnings.warn("too few peaks to label: it takes five", MethodWarning, stacklevel=2)
            continue
        is_first, at = is_first_sound(peaks), start + peaks * (fs / rate)
        firsts.append(at[is_first])
        seconds.append(at[~is_first])
    return on_signal({"s1": np.concatenate(firsts), "s2": np.concatenate(seconds)}, sound)

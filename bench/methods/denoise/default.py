"""Our own denoiser, which learns from the record's own beats."""

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.checks import as_beats, as_lead, require_positive
from bench.methods.denoise.beatwise.groups import group_beats, mean_beats
from bench.methods.denoise.beatwise.noise import Noise, hum, measure, removable
from bench.methods.denoise.beatwise.patches import filter_patches
from bench.methods.filters.butterworth import lowpass
from bench.methods.filters.stationary_wavelets import Transform, wiener_gain
from bench.methods.gaps import bridge_gaps, live_stretches, pieces
from bench.methods.qrs.default import detect
from bench.record import Floats, Indices

_BASELINE_HZ = 0.7
_OVERLAP_S = 5.0
_PILOT, _SECOND, _LOW_HZ, _THRESHOLD = "db2", "sym4", 5.0, 4.0


def denoise(
    signal: ArrayLike, fs: float, *, beats: ArrayLike | None = None, margin_db: float = 0.0
) -> Floats:
    """Remove noise by what beats of the same shape have in common.

    Parameters
    ----------
    signal
        One lead, in any unit. Gaps are NaN.
    fs
        The sampling rate in Hz.
    beats
        The sample numbers of the beats. By default ``qrs/default`` finds them.
    margin_db
        Noise that is mostly no stronger than a clean Holter record's own is left alone, since it
        cannot be told from the signal. This moves that limit: −20 also smooths clean records and
        removes short bursts from them, at the risk of small true details.

    Returns
    -------
    ndarray
        The signal. Its baseline, below about 1 Hz, is kept.

    Notes
    -----
    Beats are grouped by shape and aligned. What their means leave unexplained gives any hum, and
    the noise's spectrum and changing level. Each 120 ms of a beat is then Wiener-filtered with the
    mean and covariance of the same 120 ms across its group. Rare beats, pauses and short records
    get their group's mean, if any, plus a wavelet Wiener estimate of the rest. The constants were
    chosen on MIT-BIH's train split.
    """
    require_positive(fs=fs)
    lead = as_lead(signal)
    positions = as_beats(detect(lead, fs) if beats is None else beats, lead.size)
    out = lead.copy()
    for piece, own in pieces(live_stretches(lead, fs), fs, _OVERLAP_S):
        inside = positions[slice(*positions.searchsorted([piece.start, piece.stop]))] - piece.start
        cleaned = _clean(bridge_gaps(lead[piece]), fs, inside, margin_db)
        out[own] = cleaned[own.start - piece.start : own.stop - piece.start]
    np.copyto(out, lead, where=~np.isfinite(lead))
    return out


def _clean(lead: Floats, fs: float, beats: Indices, margin_db: float) -> Floats:
    baseline = lowpass(lead, fs, _BASELINE_HZ)
    waves = lead - baseline
    if not waves.any():
        return lead
    groups = group_beats(waves, fs, beats)
    residue = waves - mean_beats(waves, fs, groups)
    mains = hum(residue, fs, waves.var(), margin_db)
    waves -= mains
    noise = removable(measure(residue - mains, fs), fs, waves.var(), margin_db)
    if noise is None:
        return lead - mains

    means = mean_beats(_wavelet_wiener(waves, fs, noise), fs, groups)
    fallback = means + _wavelet_wiener(waves - means, fs, noise)
    return baseline + filter_patches(waves, fs, groups, noise, fallback)


def _wavelet_wiener(waves: Floats, fs: float, noise: Noise) -> Floats:
    """As ``denoise/wavelet_wiener``, but with the noise known in each band and at each time."""
    first, second = Transform(_PILOT, fs, _LOW_HZ), Transform(_SECOND, fs, _LOW_HZ)

    def variances(transform: Transform) -> tuple[list[float], Floats]:
        return [noise.through(h) for h in transform.responses()], transform.padded(noise.level)

    power, level = variances(first)
    pilot = second.bands(
        first.change_details(
            waves, lambda n, band: band * (band**2 > _THRESHOLD**2 * power[n] * level)
        )
    )
    power, level = variances(second)
    return second.change_details(
        waves, lambda n, band: band * wiener_gain(pilot[n] ** 2, power[n] * level)
    )

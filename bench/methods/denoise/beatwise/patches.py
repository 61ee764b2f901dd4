"""Wiener-filter each short stretch of a beat, by what the same stretch of its group looks like."""

import numpy as np
from scipy.linalg import toeplitz

from bench.methods.checks import n_samples
from bench.methods.denoise.beatwise.groups import Group
from bench.methods.denoise.beatwise.noise import Noise
from bench.record import Floats

_PATCH_MS = 120
_OVERLAP = 4
_FEWEST_ROWS = 25
_FALLBACK_WEIGHT = 0.3


def filter_patches(
    lead: Floats, fs: float, groups: list[Group], noise: Noise, fallback: Floats
) -> Floats:
    """Blend the overlapping estimates. `fallback` takes over where there is none that fits."""
    length = max(_OVERLAP, n_samples(_PATCH_MS, fs))
    taper = np.hanning(length + 2)[1:-1]
    variances, axes = np.linalg.eigh(toeplitz(noise.autocovariance(length)))
    sds = np.sqrt(np.maximum(variances, 1e-4 * variances.max()))
    whiten, colour = axes / sds, (axes * sds).T

    sums, weights = _FALLBACK_WEIGHT * fallback, np.full(lead.size, _FALLBACK_WEIGHT)
    for group in groups:
        first, last = (group.starts - group.beats).min(), (group.stops - group.beats).max()
        for offset in range(first, last, length // _OVERLAP):
            centres = group.beats + offset
            starts = centres[(centres >= group.starts) & (centres < group.stops)] - length // 2
            starts = starts[(starts >= 0) & (starts + length <= lead.size)]
            if starts.size >= _FEWEST_ROWS:
                at = starts[:, None] + np.arange(length)
                estimates, trust = _shrink(lead[at] @ whiten, noise.level[starts + length // 2])
                own = trust[:, None] * taper
                np.add.at(sums, at, own * (estimates @ colour))
                np.add.at(weights, at, own)
    return sums / weights


def _shrink(rows: Floats, levels: Floats) -> tuple[Floats, Floats]:
    """Estimate rows that hold white noise of the given variances; give the trust in each too.

    The signal's variance along each principal axis is recovered as in the spiked covariance
    model, which discounts what a finite number of rows would show of noise alone.
    """
    precisions = 1 / np.maximum(levels, 1)
    mean = precisions @ rows / precisions.sum()
    centred = rows - mean
    scaled = centred * np.sqrt(precisions)[:, None]
    seen, axes = np.linalg.eigh(scaled.T @ scaled / len(rows))
    ratio = rows.shape[1] / len(rows)
    clear = seen > (1 + np.sqrt(ratio)) ** 2
    seen, axes = seen[clear], axes[:, clear]
    gains = np.sqrt(np.maximum((seen - 1 - ratio) ** 2 - 4 * ratio, 0)) / seen
    gains = gains / (gains + (1 - gains) * levels[:, None])
    estimates = (centred @ axes * gains) @ axes.T
    # A row that leaves more than noise behind holds something that its group does not.
    left = np.square(centred - estimates).mean(axis=1) / levels
    excess = (left - 1) * np.sqrt(rows.shape[1] / 2)
    trust = np.exp(-np.maximum(excess - 2, 0)) / (1 + ratio) ** 3
    return mean + estimates, trust

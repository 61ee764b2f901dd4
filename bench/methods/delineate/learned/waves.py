"""From the probability of a wave at each sample to the wave's boundaries."""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import uniform_filter1d

from bench.record import Floats

_SMOOTHING_S = 0.02
_SHORTEST_S = 0.025
_EDGE_S = 0.05


class Waves(NamedTuple):
    """Times in seconds, ascending. An edge beyond the signal is NaN."""

    onsets: Floats
    ends: Floats
    middles: Floats
    # The highest probability, and the probability summed over time.
    heights: Floats
    masses: Floats


def find_waves(probability: Floats, rate: float, floor: float) -> Waves:
    """Return the stretches above `floor`.

    An edge is the mean of its distribution, which errs less in square than the likeliest sample.
    """
    smooth = uniform_filter1d(probability, round(_SMOOTHING_S * rate) | 1, mode="nearest")
    spans = np.flatnonzero(np.diff(smooth > floor, prepend=False, append=False)).reshape(-1, 2)
    spans = spans[spans[:, 1] - spans[:, 0] >= _SHORTEST_S * rate]
    between = np.concatenate([[0], (spans[:-1, 1] + spans[1:, 0]) // 2, [probability.size]])
    reach = round(_EDGE_S * rate)
    waves = []
    for number, (start, stop) in enumerate(spans.tolist()):
        first, last = max(between[number], start - reach), min(between[number + 1], stop + reach)
        own = probability[first:last]
        height = own.max()
        # On each flank, the probability is that of having passed the edge.
        onset = last - 0.5 - np.maximum.accumulate(own).sum() / height
        end = first - 0.5 + np.maximum.accumulate(own[::-1]).sum() / height
        edges = onset if start else np.nan, end if stop < probability.size else np.nan
        waves.append((*edges, (onset + end) / 2, height * rate, own.sum()))
    return Waves(*(np.reshape(waves, (-1, 5)).T / rate))

"""One reference for all leads, from a database that marks the waves of each lead alone."""

from collections.abc import Sequence

import numpy as np

from bench.record import Events, Floats

_SAME_WAVE_S = 0.15
# Not the very first and last, which would be the annotators' worst errors.
_PERCENTILES = {"on": 25, "off": 75, "peak": 50}


def joint_marks(leads: Sequence[Events], fs: float) -> Events:
    """Keep the marks that at least half of the leads have: early onsets, and late ends."""
    if len(leads) == 1:
        return leads[0]
    samples = {}
    for kind in leads[0].samples:
        marks = np.sort(np.concatenate([lead.samples[kind] for lead in leads]))
        groups = np.split(marks, np.flatnonzero(np.diff(marks) > _SAME_WAVE_S * fs) + 1)
        percentile = _PERCENTILES[kind.rpartition("_")[2]]
        samples[kind] = np.array(
            [np.percentile(group, percentile) for group in groups if 2 * group.size >= len(leads)]
        )
    every: Floats = np.concatenate(list(samples.values()))
    return Events.within(samples, [every.min(), every.max()] if every.size else [])

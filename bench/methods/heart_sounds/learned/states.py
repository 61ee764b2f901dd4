"""From each frame's probabilities to a run of S1, systole, S2 and diastole."""

import numpy as np

from bench.methods.heart_sounds.learned._state_kernels import best_segments
from bench.record import Floats, Indices

# The median length of each state, in seconds, and the SD of its logarithm. They hold for any heart.
_MEDIANS_S = np.array([0.11, 0.13, 0.10, 0.28])
_SPREADS = np.array([0.25, 0.45, 0.25, 0.75])
_LONGEST_S = np.array([0.25, 0.45, 0.25, 2.0])
# Neighbouring frames are far from independent.
_EVIDENCE_WEIGHT = 0.3
_LEAST_PROBABILITY = 0.01
_BREAK_COST = 6.0


def segment(probabilities: Floats, rate: float) -> Indices:
    """Return rows of state, start and stop, by a hidden semi-Markov model."""
    lengths_s = np.arange(round(_LONGEST_S.max() * rate) + 1).clip(1) / rate
    deviations = np.log(lengths_s / _MEDIANS_S[:, None]) / _SPREADS[:, None]
    durations = np.where(lengths_s <= _LONGEST_S[:, None], -(deviations**2) / 2, -np.inf)
    evidence = _EVIDENCE_WEIGHT * np.log(probabilities + _LEAST_PROBABILITY)
    return best_segments(evidence, durations, _BREAK_COST)[0]


def middles(segments: Indices, probabilities: Floats, state: int, threshold: float) -> Floats:
    """Return the centre of each visit to a state whose probability reaches a threshold."""
    centres = []
    for start, stop in segments[segments[:, 0] == state, 1:].tolist():
        own = probabilities[start:stop, state]
        if own.max() >= threshold:
            centres.append(start + own @ np.arange(own.size) / own.sum())
    return np.array(centres, dtype=np.float64)

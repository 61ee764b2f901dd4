"""The likeliest run of states that follow each other in a ring, each for a plausible time."""

import numpy as np

from bench.methods._jit import kernel
from bench.record import Floats, Indices


@kernel()
def best_segments(evidence: Floats, durations: Floats, break_cost: float) -> tuple[Indices, float]:
    """Return rows of state, start and stop, and their score.

    `evidence` is frames × states of log likelihoods, and `durations` is states × lengths of log
    priors, from length 0. The first and last segments may be cut short. The ring may be broken at a
    cost, so that a stretch of noise does not put the rest out of step.
    """
    n_frames, n_states = evidence.shape
    sums = np.zeros((n_states, n_frames + 1))
    for state in range(n_states):
        sums[state, 1:] = np.cumsum(evidence[:, state])
    # The best score with which a state can start at a frame, less its evidence up to there.
    entries = np.zeros((n_states, n_frames + 1))
    sources = np.zeros((n_states, n_frames + 1), dtype=np.int8)
    lengths = np.zeros((n_states, n_frames + 1), dtype=np.int16)
    longest = [np.flatnonzero(row > -np.inf)[-1] for row in durations]
    likeliest = [row.argmax() for row in durations]
    ends = np.zeros(n_states)
    for stop in range(1, n_frames + 1):
        for state in range(n_states):
            best = -np.inf
            for length in range(1, min(longest[state], stop) + 1):
                is_cut = length == stop or stop == n_frames
                prior = durations[state, max(length, likeliest[state]) if is_cut else length]
                if entries[state, stop - length] + prior > best:
                    best, lengths[state, stop] = entries[state, stop - length] + prior, length
            ends[state] = best + sums[state, stop]
        leader = ends.argmax()
        for state in range(n_states):
            before = (state - 1) % n_states
            is_broken = ends[leader] - break_cost > ends[before]
            sources[state, stop] = leader if is_broken else before
            entries[state, stop] = max(ends[before], ends[leader] - break_cost) - sums[state, stop]

    segments = np.empty((n_frames, 3), dtype=np.int64)
    state, stop, at = int(ends.argmax()), n_frames, n_frames
    while stop:
        start, at = stop - lengths[state, stop], at - 1
        segments[at, 0], segments[at, 1], segments[at, 2] = state, start, stop
        state, stop = sources[state, start], start
    return segments[at:], ends.max()

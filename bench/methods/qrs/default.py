"""Our own QRS detector, for one lead or several."""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import logit

from bench.methods.checks import as_leads, require_positive
from bench.methods.gaps import bridge_gaps, live_stretches, pieces
from bench.methods.network import Network, read_layers
from bench.methods.qrs.learned._rhythm_kernels import best_apart
from bench.methods.qrs.learned.candidates import find_candidates
from bench.methods.qrs.learned.leads import Opinion, join_leads
from bench.methods.qrs.learned.stages import HOPELESS, in_context
from bench.record import Floats, Indices

WEIGHTS = Path(__file__).with_name("learned") / "weights.txt"
_OVERLAP_S = 30.0
_LOWEST_FS = 50.0
_SHORTEST_REFRACTORY_MS = 50.0


def detect(
    signal: ArrayLike, fs: float, *, threshold: float = 0.5, refractory_ms: float = 200.0
) -> Indices:
    """Find the beats by their shape, their likeness to the record's others, and the rhythm.

    Parameters
    ----------
    signal
        One lead, or leads × samples, in any unit. Gaps are NaN.
    fs
        The sampling rate in Hz, 50 or more.
    threshold
        The least probability of a beat. A lower one misses fewer and adds more.
    refractory_ms
        No two beats are closer than this.

    Returns
    -------
    ndarray
        The sample numbers of the beats, at the main deflection in the surest lead.

    Notes
    -----
    Every peak of the QRS band's envelope is a candidate, and three small networks judge it in
    turn. The first sees its shape, and its height against the levels before and after it. The
    second sees its likeness to templates learned from the record, and its place in the rhythm.
    The third sees all leads' opinions, weighted by their momentary quality, and the rhythm again.

    The networks were fitted on the train splits of MIT-BIH and LUDB, with added noise. The method
    looks ahead in time, so it is not one for live monitoring.
    """
    require_positive(fs=fs, refractory_ms=refractory_ms)
    if fs < _LOWEST_FS:
        raise ValueError(f"fs must be at least {_LOWEST_FS:g} Hz to show a QRS complex, not {fs:g}")
    if refractory_ms < _SHORTEST_REFRACTORY_MS:
        raise ValueError(f"refractory_ms must be at least {_SHORTEST_REFRACTORY_MS:g}")
    if not 0 < threshold < 1:
        raise ValueError(f"threshold must lie between 0 and 1, not {threshold}")
    leads = as_leads(signal)

    opinions = [_judge_lead(lead, fs) for lead in leads]
    if not any(opinion.odds.size for opinion in opinions):
        return np.empty(0, dtype=np.int64)
    times_s, features = join_leads(opinions)
    odds = _networks()["leads"](features)
    beats = best_apart(times_s, odds, refractory_ms / 1000, float(logit(threshold)))

    samples = np.rint(times_s[beats] * fs).astype(np.int64)
    return samples[np.isfinite(leads[:, samples]).any(axis=0)]


def _judge_lead(lead: Floats, fs: float) -> Opinion:
    live = live_stretches(lead, fs)
    all_times_s, all_odds = [np.empty(0)], [np.empty(0, dtype=np.float32)]
    for piece, own in pieces(live, fs, _OVERLAP_S):
        candidates = find_candidates(bridge_gaps(lead[piece]), fs)
        times_s, features = in_context(candidates, _networks()["shape"](candidates.features))
        if times_s.size:
            odds = _networks()["context"](features)
            times_s = (piece.start / fs + times_s).clip(piece.start / fs, (piece.stop - 1) / fs)
            kept = (odds > HOPELESS) & (times_s >= own.start / fs) & (times_s < own.stop / fs)
            all_times_s.append(times_s[kept])
            all_odds.append(odds[kept])
    return Opinion(np.concatenate(all_times_s), np.concatenate(all_odds), live / fs)


@cache
def _networks() -> dict[str, Network]:
    return {name: Network(layers) for name, layers in read_layers(WEIGHTS).items()}

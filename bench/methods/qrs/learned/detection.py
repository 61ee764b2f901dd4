"""From leads of any length, with gaps, to beats and their log odds."""

import numpy as np

from bench.methods.gaps import bridge_gaps, in_long_gap, live_stretches, pieces
from bench.methods.network import Singles
from bench.methods.qrs.learned._beat_kernels import best_apart
from bench.methods.qrs.learned.leads import Opinion, join_leads
from bench.methods.qrs.learned.networks import Networks
from bench.methods.qrs.learned.one_lead import judge
from bench.methods.qrs.learned.spikes import without_spikes
from bench.record import Floats, Indices

_OVERLAP_S = 30.0


def find_beats(
    leads: Floats, fs: float, networks: Networks, min_odds: float, refractory_s: float
) -> tuple[Indices, Singles]:
    opinions = [opinion_of(lead, fs, networks) for lead in leads]
    times_s, odds = join_leads(opinions, networks.leads)
    beats = best_apart(times_s, odds, refractory_s, min_odds)
    samples = np.rint(times_s[beats] * fs).astype(np.int64).clip(0, leads.shape[1] - 1)
    kept = ~np.logical_and.reduce([in_long_gap(lead, samples, fs) for lead in leads])
    return samples[kept], odds[beats[kept]]


def opinion_of(lead: Floats, fs: float, networks: Networks) -> Opinion:
    live = live_stretches(lead, fs)
    all_times_s, all_odds = [np.empty(0)], [np.empty(0, dtype=np.float32)]
    for piece, own in pieces(live, fs, _OVERLAP_S):
        times_s, odds = judge(without_spikes(bridge_gaps(lead[piece]), fs), fs, networks)
        times_s = np.minimum(piece.start / fs + np.maximum(times_s, 0), (piece.stop - 1) / fs)
        kept = slice(*times_s.searchsorted((own.start / fs, own.stop / fs)))
        all_times_s.append(times_s[kept])
        all_odds.append(odds[kept])
    return Opinion(np.concatenate(all_times_s), np.concatenate(all_odds), live / fs)

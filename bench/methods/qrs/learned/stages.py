"""What passes from stage to stage, the same in fitting as in use."""

from collections.abc import Iterator

import numpy as np

from bench.methods.gaps import bridge_gaps
from bench.methods.network import Singles
from bench.methods.qrs.learned.candidates import Candidates
from bench.methods.qrs.learned.rhythm import Chain, rhythm_features
from bench.methods.qrs.learned.templates import template_features
from bench.record import Floats, Indices

# A candidate under these log odds is dropped, which spares the later stages most of the work.
HOPELESS = -6.0
# Templates are learned afresh this often, and memory does not grow with the record.
_PIECE_S = 2400.0
_OVERLAP_S = 30.0


def pieces(lead: Floats, fs: float, live: Indices) -> Iterator[tuple[Floats, float, float, float]]:
    """Yield each piece of a lead, its start, and the span whose beats it answers for, in s."""
    overlap = round(_OVERLAP_S * fs)
    for start, stop in live.tolist():
        edges = np.linspace(start, stop, int((stop - start) / fs / _PIECE_S) + 2).astype(int)
        for low, high in zip(edges[:-1].tolist(), edges[1:].tolist(), strict=True):
            first = max(start, low - overlap)
            piece = bridge_gaps(lead[first : min(stop, high + overlap)])
            yield piece, first / fs, low / fs, high / fs


def in_context(candidates: Candidates, odds: Singles) -> tuple[Floats, Singles]:
    """Return the times of the candidates with a chance, and their features within the record."""
    hopeful = odds > HOPELESS
    if not hopeful.any():
        return np.empty(0), np.empty((0, 0), dtype=np.float32)
    chain = Chain.of(candidates.times_s[hopeful], odds[hopeful])
    likeness = template_features(candidates.band, candidates.centres[hopeful], chain)
    return chain.times_s, np.hstack([likeness, rhythm_features(chain)])

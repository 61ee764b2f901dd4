"""What passes from stage to stage, the same in fitting as in use."""

import numpy as np

from bench.methods.network import Singles
from bench.methods.qrs.learned.candidates import Candidates
from bench.methods.qrs.learned.rhythm import Chain, rhythm_features
from bench.methods.qrs.learned.templates import template_features
from bench.record import Floats

# A candidate under these log odds is dropped, which spares the later stages most of the work.
HOPELESS = -6.0


def in_context(candidates: Candidates, odds: Singles) -> tuple[Floats, Singles]:
    """Return the times of the candidates with a chance, and their features within the record."""
    hopeful = odds > HOPELESS
    if not hopeful.any():
        return np.empty(0), np.empty((0, 0), dtype=np.float32)
    chain = Chain.of(candidates.times_s[hopeful], odds[hopeful])
    likeness = template_features(candidates.band, candidates.centres[hopeful], chain)
    return chain.times_s, np.hstack([likeness, rhythm_features(chain)])

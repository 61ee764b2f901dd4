"""Stage 2: what a lead's peaks say together, such as its usual shapes and its rhythm."""

from dataclasses import dataclass

import numpy as np

from bench.methods.network import Network, Singles
from bench.methods.qrs.learned import _beat_kernels, _feature_kernels, _template_kernels
from bench.methods.qrs.learned.candidates import MARGIN, Candidates
from bench.methods.qrs.learned.networks import MIN_LOG_ODDS
from bench.methods.qrs.learned.resampling import RATE
from bench.record import Floats

# Peaks within this of each other belong to one complex.
QRS_REACH_S = 0.11
MOST_EXAMPLES, _MOST_CLUSTERS, _MOST_TEMPLATES = 200, 12, 4
_MIN_CORRELATION = 0.88


@dataclass(frozen=True)
class Survey:
    """The possible beats of a lead, with their log odds by shape alone.

    Attributes
    ----------
    places
        Positions in the wave of `candidates`.
    templates
        Mean shapes of the QRS band, the commonest first.
    summary
        Features of the whole lead. They let the later networks tell a heart from noise alone.
    """

    candidates: Candidates
    places: Floats
    heights: Singles
    odds: Singles
    templates: Singles
    summary: Singles


def survey_peaks(candidates: Candidates, peaks: Network) -> Survey:
    odds = peaks(candidates.features)
    kept = _beat_kernels.local_best(candidates.centres, odds, QRS_REACH_S * RATE, MIN_LOG_ODDS)
    places, odds, heights = candidates.centres[kept], odds[kept], candidates.heights[kept]
    templates, counts, n_examples = _template_kernels.commonest_shapes(
        candidates.band, places, odds, MOST_EXAMPLES, _MOST_CLUSTERS, _MIN_CORRELATION
    )
    templates, counts = templates[:_MOST_TEMPLATES], counts[:_MOST_TEMPLATES]
    duration_s = (candidates.wave.size - 2 * MARGIN) / RATE
    summary = _feature_kernels.summarise(
        places / RATE, odds, heights, counts, n_examples, duration_s
    )
    return Survey(candidates, places, heights, odds, templates, summary)


def describe_series(survey: Survey) -> Singles:
    """Return possible beats × features."""
    places, candidates = survey.places, survey.candidates
    likeness = _template_kernels.likeness_at(candidates.band, places, survey.templates)
    sizes = survey.heights / candidates.level[places.astype(np.int64) // RATE]
    return _feature_kernels.series_features(
        places / RATE, survey.odds, sizes, likeness, survey.summary
    )

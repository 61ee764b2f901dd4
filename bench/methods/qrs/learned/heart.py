"""Stage 4: does the lead show a heart at all? Noise can resemble one from beat to beat."""

from bench.methods.network import Singles
from bench.methods.qrs.learned._feature_kernels import heart_features
from bench.methods.qrs.learned._template_kernels import likeness_at
from bench.methods.qrs.learned.resampling import RATE
from bench.methods.qrs.learned.survey import MOST_EXAMPLES, Survey
from bench.record import Floats


def describe_heart(survey: Survey, places: Floats, odds: Singles) -> Singles:
    """Return features of a whole lead, given its possible beats in order."""
    own, beats = survey.candidates, places[odds > 0]
    likeness = likeness_at(own.band, beats[:: beats.size // MOST_EXAMPLES + 1], survey.templates)
    return heart_features(places / RATE, odds, likeness, own.wave, own.band, survey.summary)

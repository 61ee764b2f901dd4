"""Stage 3: the signal itself and its likeness to the templates, at a quarter of its rate."""

import math

from bench.methods.network import Singles
from bench.methods.qrs.learned._feature_kernels import frame_features
from bench.methods.qrs.learned._template_kernels import resemblances
from bench.methods.qrs.learned.resampling import RATE
from bench.methods.qrs.learned.survey import Survey
from bench.record import Indices

STRIDE = 4


def describe_frames(survey: Survey, at: Indices) -> Singles:
    """Return frames × features for the samples `at`, whose number is a multiple of `STRIDE`.

    The first 2 · `STRIDE` are the wave and its slope, turned so that the larger peaks point up.
    """
    own = survey.candidates
    band = own.band[at]
    sign = math.copysign(1, (band * band) @ band)
    views = resemblances(band, survey.templates, STRIDE)
    return frame_features(own.wave, sign, own.level, at, RATE, STRIDE, views, survey.summary)

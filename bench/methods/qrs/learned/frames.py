"""What the second stage sees of a lead, at a quarter of its rate."""

import numpy as np

from bench.methods.network import Singles
from bench.methods.qrs.learned._template_kernels import resemblance
from bench.methods.qrs.learned.candidates import Candidates
from bench.methods.qrs.learned.resampling import RATE
from bench.methods.qrs.learned.templates import Templates
from bench.record import Indices

STRIDE = 4
N_FEATURES = 2 * STRIDE + 8
# More beats than these make a template no better.
_PLENTY = 30


def describe_frames(candidates: Candidates, templates: Templates, at: Indices) -> Singles:
    """Return frames × features for the samples `at`, whose number is a multiple of `STRIDE`."""
    wave, band = candidates.wave[at], candidates.band[at]
    gain = 1 / np.maximum(candidates.level, 1e-12)[at // RATE]
    slope = _slopes(wave)
    features = np.empty((at.size // STRIDE, N_FEATURES), dtype=np.float32)
    # Small waves stay visible beside large ones.
    features[:, :STRIDE] = np.arcsinh(2 * gain * wave).reshape(-1, STRIDE)
    features[:, STRIDE : 2 * STRIDE] = np.arcsinh(5 * gain * slope).reshape(-1, STRIDE)
    shapes, counts = templates.shapes, templates.counts
    # Motion is slow, so the slopes of a beat show where the band itself is swamped.
    views = (band, shapes[:1]), (_slopes(band), _slopes(shapes[:1])), (band, shapes[1:])
    likeness = np.concatenate([resemblance(*view, STRIDE) for view in views])
    likeness[::2] = -np.log(1.05 - likeness[::2])
    likeness[1::2] = np.log1p(2 * likeness[1::2])
    features[:, 2 * STRIDE : -2] = likeness.T
    features[:, -2:] = np.log1p([min(own.sum(), _PLENTY) for own in (counts[:1], counts[1:])]) / 3
    return features


def _slopes(values: Singles) -> Singles:
    slopes = np.zeros_like(values)
    np.subtract(values[..., 1:], values[..., :-1], out=slopes[..., 1:])
    return slopes

"""Judge one lead: quickly by its peaks, and closely wherever those leave doubt."""

from functools import cache
from pathlib import Path

import numpy as np

from bench.methods.filters._median_kernels import running_median
from bench.methods.network import Network, Singles
from bench.methods.qrs.learned import _beat_kernels as kernels
from bench.methods.qrs.learned._signal_kernels import centroids, extreme_near
from bench.methods.qrs.learned._template_kernels import is_familiar
from bench.methods.qrs.learned.candidates import MARGIN, Candidates, find_candidates
from bench.methods.qrs.learned.frames import STRIDE, describe_frames
from bench.methods.qrs.learned.resampling import RATE
from bench.methods.qrs.learned.templates import Templates, learn_templates
from bench.methods.unet import UNet
from bench.methods.weights import read_layers
from bench.record import Floats, Indices

WEIGHTS = Path(__file__).with_name("weights.npz")
# Log odds. Nothing below the first is passed on, and the second is as sure as a beat gets.
HOPELESS, SURE = -5.0, 8.0
_REFRACTORY_S = 0.2
# A lead this short costs little, and its templates are too poor to trust.
_SHORT_S = 20.0
_CONTEXT_BEATS = 2
_SAME_SHAPE = 0.9
_QRS_REACH, _MOST_MOVED = 0.11 * RATE, 0.045 * RATE


@cache
def _networks() -> tuple[Network, UNet]:
    layers = read_layers(WEIGHTS)
    return Network(layers["peaks"]), UNet(layers["frames"])


def judge(lead: Floats, fs: float) -> tuple[Floats, Singles]:
    """Return the times in seconds of the possible beats, in order, and their log odds."""
    candidates = find_candidates(lead, fs)
    odds = _networks()[0](candidates.features)
    templates = learn_templates(candidates, odds)
    if lead.size < _SHORT_S * fs:
        whole = np.arange(MARGIN, candidates.wave.size - MARGIN)
        places, odds = _look_closely(candidates, templates, whole)
    else:
        places, odds = _look_where_needed(candidates, templates, odds)
    places = _marks(candidates.band, places, odds)
    order = np.argsort(places, kind="stable")
    return candidates.seconds(places[order]), odds[order]


def _look_where_needed(
    candidates: Candidates, templates: Templates, odds: Singles
) -> tuple[Floats, Singles]:
    times_s = candidates.seconds(candidates.centres)
    beats = kernels.best_apart(times_s, odds, _REFRACTORY_S, 0.0)
    places = candidates.centres[beats]
    nearest = np.rint(places).astype(np.int64)
    odds[beats] += 3 * is_familiar(candidates.band, nearest, templates.shapes, _SAME_SHAPE)
    intervals = np.diff(times_s[beats])
    usual = running_median(intervals, 9) if intervals.size else np.ones(1)
    is_open = kernels.unsettled(
        times_s, odds, beats, usual.take(np.arange(-1, beats.size), mode="clip")
    )
    is_settled = ~(is_open[:-1] & is_open[1:])
    if not is_open.any():
        return places, odds[beats]

    # The stretches are cut at beats, so that they join into one that still looks like an ECG.
    borders = np.concatenate([[MARGIN], places, [candidates.wave.size - MARGIN]]).astype(np.int64)
    borders = np.maximum.accumulate(borders.clip(MARGIN, borders[-1]))
    is_shown = np.convolve(is_open, np.ones(2 * _CONTEXT_BEATS + 1))[_CONTEXT_BEATS:-_CONTEXT_BEATS]
    edges = borders[np.flatnonzero(np.diff(is_shown > 0, prepend=False, append=False))]
    at = np.concatenate([np.arange(*stretch) for stretch in edges.reshape(-1, 2).tolist()])
    found, found_odds = _look_closely(candidates, templates, at)
    is_new = is_open[(borders.searchsorted(found, side="right") - 1).clip(0, beats.size)]
    # A beat that is found again must not count twice, with two different odds.
    kept = places[is_settled]
    is_new &= np.equal(*(kept.searchsorted(found + side * _QRS_REACH) for side in (-1, 1)))
    return (
        np.concatenate([kept, found[is_new]]),
        np.concatenate([odds[beats[is_settled]], found_odds[is_new]]),
    )


def _look_closely(
    candidates: Candidates, templates: Templates, at: Indices
) -> tuple[Floats, Singles]:
    at = at.take(np.arange(max(8, -(-at.size // STRIDE)) * STRIDE), mode="clip")
    classes = _networks()[1](describe_frames(candidates, templates, at))
    frames, odds = kernels.frame_peaks(classes[:, 1] - classes[:, 0], HOPELESS)
    return at[(STRIDE * (frames + 0.5)).astype(np.int64)].astype(np.float64), odds


def _marks(band: Singles, places: Floats, odds: Singles) -> Floats:
    """Mark each complex at its centre, moved by the usual way from there to the main deflection.

    The main deflection itself hops between R and S as their heights change. The centre does not.
    """
    centres = centroids(band, places, _QRS_REACH, _MOST_MOVED)
    some = centres[odds > 0]
    some = some[:: some.size // 200 + 1]
    ways = np.sort(extreme_near(band, np.rint(some).astype(np.int64), 4) - some)
    return centres + (ways[ways.size // 2] if ways.size else 0)

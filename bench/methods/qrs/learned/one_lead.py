"""Judge one lead: quickly by its peaks, and closely wherever those leave doubt."""

import numpy as np
from scipy.special import log_expit

from bench.methods.network import Singles
from bench.methods.qrs.learned import _beat_kernels as kernels
from bench.methods.qrs.learned._signal_kernels import marks
from bench.methods.qrs.learned.candidates import MARGIN, find_candidates
from bench.methods.qrs.learned.frames import STRIDE, describe_frames
from bench.methods.qrs.learned.heart import describe_heart
from bench.methods.qrs.learned.networks import MIN_LOG_ODDS, Networks
from bench.methods.qrs.learned.resampling import RATE
from bench.methods.qrs.learned.survey import QRS_REACH_S, Survey, describe_series, survey_peaks
from bench.methods.unet import UNet
from bench.record import Floats, Indices

# Log odds nearer to 0 than this leave doubt.
MAX_DOUBTFUL_ODDS = 3.0
# The U-Net is shown this many sure beats on either side of a doubt.
CONTEXT_BEATS = 3
MAX_MARK_SHIFT_S = 0.045


def judge(lead: Floats, fs: float, networks: Networks) -> tuple[Floats, Singles]:
    """Return the times in seconds of the possible beats, in order, and their log odds."""
    survey, places, odds = possible_beats(lead, fs, networks)
    heart_odds = networks.heart(describe_heart(survey, places, odds)[None])
    # Doubt of the whole lead scales the odds of each beat, so the clearest ones outlast it.
    odds = odds + log_expit(heart_odds)
    kept = odds > MIN_LOG_ODDS
    return survey.candidates.seconds(places[kept]), odds[kept]


def possible_beats(lead: Floats, fs: float, networks: Networks) -> tuple[Survey, Floats, Singles]:
    """Return the marks of the possible beats, in order, and their log odds if there is a heart."""
    survey = survey_peaks(find_candidates(lead, fs), networks.peaks)
    odds = networks.series(describe_series(survey))[:, 0] if survey.odds.size else survey.odds
    places, odds = _settle_doubts(survey, odds, networks.frames)
    reach, shift = QRS_REACH_S * RATE, MAX_MARK_SHIFT_S * RATE
    places = marks(survey.candidates.band, places, odds, reach, shift)
    order = places.argsort(kind="stable")
    return survey, places[order], odds[order]


def _settle_doubts(survey: Survey, odds: Singles, frames: UNet) -> tuple[Floats, Singles]:
    """Keep the sure beats, and let the U-Net decide between any two that have a doubt between."""
    is_sure = odds >= MAX_DOUBTFUL_ODDS
    sure = survey.places[is_sure]
    is_open = np.zeros(sure.size + 1, dtype=bool)
    is_open[sure.searchsorted(survey.places[np.abs(odds) < MAX_DOUBTFUL_ODDS])] = True
    if not is_open.any():
        return sure, odds[is_sure]
    # The stretches are cut at beats, so that they join into one that still looks like an ECG.
    stop = survey.candidates.wave.size - MARGIN
    at = kernels.samples_around(sure, is_open, CONTEXT_BEATS, MARGIN, stop, STRIDE)
    found, found_odds = _look_closely(survey, at, frames)
    return kernels.merged(sure, odds[is_sure], is_open, found, found_odds, QRS_REACH_S * RATE)


def _look_closely(survey: Survey, at: Indices, frames: UNet) -> tuple[Floats, Singles]:
    peaks, odds = kernels.frame_peaks(frames(describe_frames(survey, at))[:, 0], MIN_LOG_ODDS)
    return at[(STRIDE * (peaks + 0.5)).astype(np.int64)].astype(np.float64), odds

"""What a detector's beats say of a record that has no reference."""

import warnings

import numpy as np

from bench.errors import MethodWarning
from bench.record import Floats, Indices, Record
from bench.scoring.doubt import doubtful_intervals
from bench.tasks.excerpts import stretch_of
from bench.tasks.task import Excerpt, Metric, OutputSummary

N_BEATS = Metric("n_beats", "Beats", "count")
HEART_RATE = Metric("heart_rate_bpm", "Rate, bpm", "detail")
METRICS = (
    N_BEATS,
    HEART_RATE,
    Metric("sdnn_ms", "SDNN, ms", "detail"),
    Metric("rmssd_ms", "RMSSD, ms", "detail"),
    Metric("doubtful_percent", "Doubtful, %", "detail"),
)
ABOUT = (
    "A stretch is doubtful if it has a gap, a beat that looks like none of its neighbours, an "
    "interval that is far too long or short, or a peak that qrs/default is unsure of. Rare ectopic "
    "beats count too. The rate, SDNN and RMSSD are of the other intervals."
)
_EXCERPT_S = 10.0
_POINTS = 4000


def doubtful_stretches(record: Record, beats: Indices) -> tuple[np.ndarray, Floats]:
    """Return which intervals are doubtful, and the rows of start and stop that they make."""
    fs = record.as_human().fs
    is_doubtful = doubtful_intervals(record.signal, fs, beats, _unsure_beats(record.signal, fs))
    borders = np.concatenate([[0], beats, [record.n_samples]])
    changes = np.flatnonzero(np.diff(is_doubtful, prepend=False, append=False))
    return is_doubtful, borders[changes].reshape(-1, 2).astype(np.float64)


def summarise_beats(record: Record, beats: Indices) -> OutputSummary:
    is_doubtful, stretches = doubtful_stretches(record, beats)
    share = 100 * float(np.diff(stretches).sum()) / record.n_samples

    intervals_ms = np.diff(beats) * (1000 / record.fs)
    clear = np.where(is_doubtful[1:-1], np.nan, intervals_ms)
    known, steps = clear[~np.isnan(clear)], np.diff(clear)
    steps = steps[~np.isnan(steps)]
    values = {
        "n_beats": beats.size,
        "heart_rate_bpm": 60_000 / known.mean() if known.size else np.nan,
        "sdnn_ms": known.std(ddof=1) if known.size > 1 else np.nan,
        "rmssd_ms": np.sqrt(np.mean(steps**2)) if steps.size else np.nan,
        "doubtful_percent": share,
    }
    excerpts = {"The start": stretch_of(record, 0, _EXCERPT_S, beats=beats, shaded=stretches)}
    if beats.size > 2:
        excerpts["RR intervals"] = _series(record, beats, intervals_ms, stretches)
    length = _EXCERPT_S * record.as_human().fs
    later = stretches[stretches[:, 1] > length]
    for title in ["The longest doubtful stretch", "The next"]:
        if later.size:
            first, last = later[np.diff(later).argmax()]
            start = first - max(0.1 * length, (length - (last - first)) / 2)
            excerpts[title] = stretch_of(record, start, _EXCERPT_S, beats=beats, shaded=stretches)
            later = later[(later[:, 0] > start + length) | (later[:, 1] < start)]
    return OutputSummary({name: float(own) for name, own in values.items()}, excerpts, share)


def _unsure_beats(signal: Floats, fs: float) -> Indices:
    """Return the places where ``qrs/default`` cannot tell whether there is a beat."""
    from bench.methods.qrs.default import LOWEST_FS, MIN_CONFIDENCE, detect_with_confidence

    if fs < LOWEST_FS or len(signal) > signal.shape[1]:
        return np.empty(0, dtype=np.int64)
    with warnings.catch_warnings(action="ignore", category=MethodWarning):
        beats, confidence = detect_with_confidence(signal, fs, threshold=1 - MIN_CONFIDENCE)
    return beats[confidence < MIN_CONFIDENCE]


def _series(record: Record, beats: Indices, intervals_ms: Floats, stretches: Floats) -> Excerpt:
    """Each point has the interval that it lies in, so a long record shows only some of them."""
    index = beats.searchsorted(np.linspace(0, record.n_samples, _POINTS), side="right")
    values = np.concatenate([[np.nan], intervals_ms, [np.nan]])[index]
    # One gap would flatten all the rest.
    values[values > 4 * np.median(intervals_ms)] = np.nan
    longest = stretches[np.diff(stretches).ravel().argsort()[-_POINTS // 20 :]]
    traces = {"RR, ms": values.astype(np.float32)}
    return Excerpt(0, 0.0, record.duration_s, traces, shaded=longest / record.fs, has_scale=True)

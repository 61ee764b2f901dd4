"""Beat-by-beat matching after ANSI/AAMI EC57, with the counts of PhysioNet's ``bxb``.

Positions are sample numbers, in any order. The reference comes first. Matching is one to one,
so a second detection of a beat is false.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bench.record import Indices

# Stands for the successor of a list's last mark.
_NEVER = 2**62
_LEARNING_PERIOD_S, _LONG_RECORD_S = 300.0, 600.0


@dataclass(frozen=True)
class Match:
    """Matched positions, pair by pair, and the positions left over on each side."""

    reference: NDArray
    estimate: NDArray
    missed: NDArray
    false: NDArray


def usual_start_s(duration_s: float) -> float:
    """Return the end of the learning period, which a record under ten minutes goes without."""
    return _LEARNING_PERIOD_S if duration_s >= _LONG_RECORD_S else 0.0


def match_beats(
    reference: ArrayLike,
    estimate: ArrayLike,
    fs: float,
    *,
    window_ms: float = 150.0,
    start_s: float = 0.0,
    stop_s: float | None = None,
    ignored: ArrayLike = (),
) -> Match:
    """Pair detections with reference beats.

    Parameters
    ----------
    reference, estimate
        Sample numbers.
    fs
        The sampling rate in Hz.
    window_ms
        The greatest distance within a pair, inclusive.
    start_s
        The end of the learning period, which is not scored.
    stop_s
        Later beats are not scored, nor are their detections or later false ones.
    ignored
        Rows of first and last sample. Reference beats there are left out, and a detection
        there that matches no beat is not counted.
    """
    stretches = np.asarray(ignored, dtype=np.int64).reshape(-1, 2)
    # Rounding keeps a product such as 0.15 * 360 from falling just short of a whole sample.
    window = round(window_ms * fs / 1000, 6)
    start = round(start_s * fs, 6)

    beats = np.sort(np.asarray(reference, dtype=np.int64))
    beats = beats[(beats >= start) & ~inside(beats, stretches)]
    detections = np.sort(np.asarray(estimate, dtype=np.int64))
    first, carried_over = _first_scored(beats, detections, start, window)
    detections = detections[first:]

    paired_beats, paired_detections = _walk(
        beats.tolist(), detections.tolist(), window, skip_first=carried_over
    )
    false = np.delete(detections, paired_detections)
    missed = np.delete(beats, paired_beats)
    stop = np.inf if stop_s is None else round(stop_s * fs, 6)
    is_scored = beats[paired_beats] <= stop
    return Match(
        reference=beats[paired_beats][is_scored],
        estimate=detections[paired_detections][is_scored],
        missed=missed[missed <= stop],
        false=false[~inside(false, stretches) & (false <= stop)],
    )


def inside(positions: Indices, stretches: Indices) -> NDArray[np.bool_]:
    """Tell which positions lie in any of the rows of first and last sample."""
    if not stretches.size:
        return np.zeros(positions.shape, dtype=bool)
    begun = np.searchsorted(np.sort(stretches[:, 0]), positions, side="right")
    ended = np.searchsorted(np.sort(stretches[:, 1]), positions, side="left")
    return begun > ended


def _first_scored(
    beats: Indices, detections: Indices, start: float, window: float
) -> tuple[int, bool]:
    """Return the first detection to score, and whether it is paired across the start."""
    if start <= 0:
        return 0, False
    first = int(np.searchsorted(detections, start))
    beat = int(beats[0]) if beats.size else _NEVER
    current, following = [*detections[first : first + 2].tolist(), _NEVER, _NEVER][:2]
    if first > 0:
        lead = beat - int(detections[first - 1])
        if lead <= window and lead < abs(beat - current):
            return first - 1, True
    # Such a detection most likely belongs to the last beat of the learning period.
    if current - start <= window and abs(beat - following) < abs(beat - current):
        return first + 1, False
    return first, False


def _walk(
    beats: list[int], detections: list[int], window: float, *, skip_first: bool
) -> tuple[Indices, Indices]:
    """Walk both lists in time order and return the indices of the pairs."""
    n_beats, n_detections = len(beats), len(detections)
    beats, detections = [*beats, _NEVER], [*detections, _NEVER]
    pairs = [(0, 0)] if skip_first else []
    i = j = len(pairs)
    while i < n_beats and j < n_detections:
        beat_leads = beats[i] <= detections[j]
        if beat_leads:
            a, next_a, b, next_b = beats[i], beats[i + 1], detections[j], detections[j + 1]
        else:
            a, next_a, b, next_b = detections[j], detections[j + 1], beats[i], beats[i + 1]
        rival = abs(b - next_a)
        if b - a <= window and (b - a < rival or abs(next_b - next_a) < rival):
            pairs.append((i, j))
            i += 1
            j += 1
        elif beat_leads:
            i += 1
        else:
            j += 1
    indices = np.array(pairs, dtype=np.int64).reshape(-1, 2)
    return indices[:, 0], indices[:, 1]

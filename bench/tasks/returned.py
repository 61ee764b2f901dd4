"""Check that a method returned sample numbers, and not a mask, times or intervals.

Only the record's length and rate are used, never its reference. What no heart could give is
refused with its likely cause. What a poor method might also return is scored, with a note.
"""

import warnings

import numpy as np

from bench.errors import MethodWarning
from bench.record import Floats, Record

# Not even a mouse's heart beats again so soon.
_SHORTEST_CYCLE_S = 0.05
# A human heart keeps within these for most of a record.
_USUAL_CYCLE_S = (0.3, 4.0)
# It takes this many values to tell a mask or a unit, and this many to tell a rhythm.
_FEW, _SEVERAL = 3, 6
_MASK = "not a mask of 0 and 1: return numpy.flatnonzero(mask)"


def as_vector(returned: object) -> np.ndarray:
    """Return a column, a row or an empty matrix as a 1-D array, and anything else as it is."""
    array = np.asarray(returned)
    return array.ravel() if array.ndim == 2 and min(array.shape) <= 1 else array


def sample_numbers(returned: object, what: str, record: Record) -> Floats:
    """Return positions within the record, which may be NaN, or raise ValueError."""
    array = as_vector(returned)
    if array.ndim != 1 or array.dtype.kind not in "iufb":
        form = f"{array.dtype} of shape {array.shape}" if array.ndim else type(returned).__name__
        raise ValueError(f"{what} must be a 1-D array of sample numbers, not {form}")
    positions = array.astype(np.float64)
    if (known := positions[~np.isnan(positions)]).size:
        # This kind is quickest on positions that are in order already.
        ordered = np.sort(known, kind="stable")
        if mistake := _MASK if array.dtype.kind == "b" else _mistake(known, ordered, record):
            raise ValueError(f"{what} must be sample numbers, {mistake}")
        if doubt := _doubt(ordered, record):
            warnings.warn(f"{what}: {doubt}", MethodWarning, stacklevel=2)
    return positions


def _mistake(given: Floats, at: Floats, record: Record) -> str | None:
    """Return the likeliest mistake in the positions, which are `at` once they are sorted."""
    if at.size >= _FEW and at[-1] <= 1 and np.isin(at, (0, 1)).all():
        return _MASK
    is_mostly_repeats = at.size >= _SEVERAL and 2 * _n_repeats(at) >= at.size
    is_per_sample = at.size >= max(0.9 * record.n_samples, _SEVERAL)
    if is_per_sample and (is_mostly_repeats or at[-1] < at.size / 2):
        return "not a value for each sample, such as a score, a label or a filtered signal"
    # Annotation files in the wild place a beat up to one sample past the end.
    if at[0] < 0 or at[-1] > record.n_samples:
        stray, may_be_ms = at[0 if at[0] < 0 else -1], 0 <= at[0] <= at[-1] <= _end_ms(record)
        hint = ": are they milliseconds, or counted at a higher rate?" if may_be_ms else ""
        return f"but sample {stray:.12g} lies outside the record's {record.n_samples}{hint}"
    if _are_seconds(at, record):
        return "not seconds, which they seem to be: multiply them by fs"
    if _end_like_milliseconds(at, record) and _cycle(at) < _USUAL_CYCLE_S[0] * record.fs:
        return "not milliseconds, which they seem to be: multiply them by fs / 1000"
    if _are_intervals(given, at, record):
        return "not the intervals between them, which they seem to be"
    return None


def _doubt(at: Floats, record: Record) -> str | None:
    if at.size >= _FEW and at[-1] <= record.duration_s + 1:
        return f"all lie in the first {at[-1] / record.fs:.2g} s; are they seconds, not samples?"
    if _end_like_milliseconds(at, record):
        return f"none lies after {at[-1] / record.fs:.3g} s; are they milliseconds, not samples?"
    if n_repeats := _n_repeats(at):
        return f"{n_repeats} of {at.size} repeat another, and each is scored"
    return None


def _are_seconds(at: Floats, record: Record) -> bool:
    if at.size < 2 or at[-1] > record.duration_s + 1:
        return False
    if (at != np.rint(at)).any():
        return _cycle(at) < _SHORTEST_CYCLE_S * record.fs
    # A threshold that fires on neighbouring samples neither repeats one nor fills the duration.
    is_no_burst = _n_repeats(at) > 0 or np.ptp(at) >= record.duration_s / 2
    return bool(at.size >= _FEW and is_no_burst and np.diff(at).mean() <= _USUAL_CYCLE_S[1])


def _end_like_milliseconds(at: Floats, record: Record) -> bool:
    """Above 1000 Hz, milliseconds fit into the record, and stop just short of its duration."""
    if at.size < _SEVERAL or not 0 <= _end_ms(record) - at[-1] <= 1000 * _USUAL_CYCLE_S[1]:
        return False
    reach = min(3 * _cycle(at), 1000 * _USUAL_CYCLE_S[1])
    return bool(_end_ms(record) - reach <= at[-1] < record.n_samples - 2 * reach)


def _are_intervals(given: Floats, at: Floats, record: Record) -> bool:
    """Intervals come in no order, are much alike, and add up to nearly the record."""
    return bool(
        at.size >= _SEVERAL
        and (given != at).any()
        and _cycle(at) < _SHORTEST_CYCLE_S * record.fs
        and 0.7 <= at.sum() / record.n_samples <= 1
    )


def _cycle(at: Floats) -> float:
    """Return the median interval; numpy.median would take longer than a short record's scoring."""
    steps = np.sort(np.diff(at))
    return float(steps[(steps.size - 1) // 2] + steps[steps.size // 2]) / 2


def _n_repeats(at: Floats) -> int:
    return int(np.count_nonzero(at[1:] == at[:-1]))


def _end_ms(record: Record) -> float:
    return 1000 * record.duration_s

"""Tell clocks, counters and status words from signals by their values, and find lost rows."""

import numpy as np

from bench.record import Floats, Indices

_ROWS_JUDGED = 200_000
_MOST_STATES = 4
# A file whose rows are mostly missing has no such counter, whatever it looks like.
MOST_GROWTH = 20


def only_rises(values: Floats) -> bool:
    """No heart signal does, or only falls. A receiver's clock may step back a little."""
    steps = _steps(values)
    is_steady = steps.size > 1 and (steps > 0).all()
    is_long = np.count_nonzero(steps) > 2 and steps.size > 8
    return bool(is_steady or (is_long and abs(steps.sum()) >= 0.6 * np.abs(steps).sum()))


def wraps(values: Floats) -> bool:
    """Tell whether the values climb, and now and then fall back by most of their range."""
    steps = _steps(values)
    if steps.size < 8 or (steps != np.rint(steps)).any():
        return False
    span = np.ptp(np.append(0, steps.cumsum()))
    for own in (steps, -steps):
        rises, falls = own[own > 0], own[own < 0]
        if rises.size < 3 or not 0 < 2 * falls.size <= rises.size:
            continue
        step = np.median(rises)
        is_even = (np.abs(rises - step) <= step // 4).mean() > 0.8
        # It counts in ones, or to the end of its bits or digits.
        is_round = any(
            0 < base ** np.ceil(np.log(span + 0.5) / np.log(base)) - span <= 2 * step
            for base in (2, 10)
        )
        if is_even and (step == 1 or is_round) and (falls <= -span / 4).mean() > 0.8:
            return True
    return False


def is_switch(values: Floats) -> bool:
    """Tell whether a column is flat, or has only the few values of a status word."""
    known = values[:: values.size // _ROWS_JUDGED + 1]
    return np.unique(known[np.isfinite(known)]).size <= _MOST_STATES


def counted_rows(values: Floats) -> Indices | None:
    """Return each row's sample number, if the column counts the rows and so shows lost ones."""
    steps = np.diff(values)
    if not steps.size or not np.isfinite(steps).all() or not (usual := np.median(steps)):
        return None
    steps = steps / usual
    if (steps != np.rint(steps)).any() or (steps == 1).mean() < 0.6 or not steps.all():
        return None
    period = np.ptp(values) / abs(usual) + 1
    # Only a device's counter, of some bits, is sure to have run to its end before it starts again.
    steps = np.where(steps > 0, steps, steps + period if np.log2(period) % 1 == 0 else 1)
    if steps.sum() > MOST_GROWTH * values.size:
        return None
    return np.append(0, steps.cumsum()).astype(np.int64)


def _steps(values: Floats) -> Floats:
    opening = values[:_ROWS_JUDGED].astype(np.float64, copy=False)
    return np.diff(opening[np.isfinite(opening)])

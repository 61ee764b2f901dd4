"""The sampling rate, and any missing rows, from a column of times."""

import numpy as np

from bench.record import Floats, Indices

_MOST_DECIMALS = 9
_MOST_GROWTH = 20


def sample_grid(times: Floats) -> tuple[float, Indices] | None:
    """Return the step and each row's sample number, or None if the times lie on no even grid.

    Times may be rounded, and may jump over rows that are missing.
    """
    if times.size < 2 or not np.isfinite(times).all() or not times[-1] > times[0]:
        return None
    times, rounding = times - times[0], rounding_of(times)
    steps = np.diff(times)
    samples = np.arange(times.size)
    if not _fits(times, samples, rounding):
        usual = steps[steps <= 1.5 * np.median(steps)].mean()
        if not usual > 0 or times[-1] / usual > _MOST_GROWTH * times.size:
            return None
        samples = np.append(0, np.cumsum(np.rint(steps / usual))).astype(np.int64)
        if (np.diff(samples) < 1).any() or not _fits(times, samples, rounding):
            return None
    return float(times[-1] / samples[-1]), samples


def rate_of(step_s: float, n_samples: int, rounding_s: float) -> float:
    """Return the roundest rate that the rounding of the times allows."""
    rate = 1 / step_s
    doubt = rate * (rounding_s / (step_s * max(1, n_samples - 1)) + 1e-9)
    return next(
        (own for own in (round(rate, n) for n in range(7)) if abs(own - rate) <= doubt), rate
    )


def rounding_of(times: Floats) -> float:
    """Return the place of the last digit that the times have."""
    for decimals in range(_MOST_DECIMALS):
        if np.abs(times - times.round(decimals)).max() < 1e-3 * 10.0**-decimals:
            return 10.0**-decimals
    return 10.0**-_MOST_DECIMALS


def _fits(times: Floats, samples: Indices, rounding: float) -> bool:
    step = times[-1] / samples[-1]
    # Times that are whole steps are exact, however few digits they have.
    is_exact = (
        abs(np.median(np.diff(times)) - rounding) < 1e-6 * rounding
        and 0.999 < step / rounding < 1.02
    )
    allowed = 0.25 * step if is_exact else max(1.01 * rounding, 0.25 * step)
    return bool(np.abs(times - samples * step).max() <= allowed)

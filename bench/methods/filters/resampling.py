"""Change a signal's sampling rate."""

from fractions import Fraction

from scipy.signal import resample_poly

from bench.record import Floats


def to_rate(signal: Floats, fs: float, rate: float) -> tuple[Floats, float]:
    """Return the signal, with its first sample in place, and its new rate: `rate` within 0.1 %."""
    step = Fraction(max(fs, rate) / min(fs, rate)).limit_denominator(500)
    up, down = sorted(step.as_integer_ratio(), reverse=bool(rate > fs))
    if up == down or signal.size < 2:
        return signal, fs
    return resample_poly(signal, up, down, padtype="edge"), fs * up / down

"""The compiled loops that lay out what each network of the detector sees."""

import numpy as np

from bench.methods._jit import kernel
from bench.methods.network import Singles
from bench.record import Floats, Indices

_FAST = {"reassoc", "contract", "nsz", "arcp"}


@kernel(fastmath=_FAST)
def contrast(first: float, second: float) -> np.float32:
    """Return a value within ±1 that is like the logarithm of their ratio, and quicker."""
    root = np.sqrt(np.float32(first) / np.float32(second))
    return (root - np.float32(1)) / (root + np.float32(1))


@kernel(fastmath=_FAST)
def sample_around(
    signal: Singles, centres: Floats, offsets: Indices, gains: Singles, out: Singles, column: int
) -> None:
    """Write signal(centre + offset)·gain into `out` from `column` on, squashed to within ±4."""
    for i in range(centres.size):
        whole = int(centres[i])
        late = np.float32(centres[i] - whole) * gains[i]
        early = gains[i] - late
        row = out[i, column : column + offsets.size]
        for k in range(offsets.size):
            at = np.uint64(whole + offsets[k])
            row[k] = early * signal[at] + late * signal[at + np.uint64(1)]
        for k in range(offsets.size):
            row[k] /= np.float32(1) + np.float32(0.25) * abs(row[k])


@kernel(fastmath=_FAST)
def peak_features(
    signals: tuple[Singles, ...],
    offsets: tuple[Indices, ...],
    band: Singles,
    centres: Floats,
    heights: Singles,
    levels: Singles,
    block: int,
) -> Singles:
    """Return each signal around each peak, over the peak's height, and then the levels likewise.

    All signals but the last, the envelope, are turned so that the peak points up.
    """
    width = sum([own.size for own in offsets])
    out = np.empty((centres.size, width + levels.shape[1]), dtype=np.float32)
    upright = np.empty_like(heights)
    for i in range(centres.size):
        upright[i] = np.copysign(np.float32(0.5) / heights[i], band[int(centres[i] + 0.5)])
        row = levels[int(centres[i]) // block]
        for k in range(row.size):
            out[i, width + k] = 2 * contrast(row[k], heights[i])
    column = 0
    for n in range(len(signals)):
        gains = upright if n < len(signals) - 1 else np.float32(2) / heights
        sample_around(signals[n], centres, offsets[n], gains, out, column)
        column += offsets[n].size
    return out


@kernel()
def summarise(
    times_s: Floats,
    odds: Singles,
    heights: Singles,
    counts: Floats,
    n_examples: int,
    duration_s: float,
) -> Singles:
    """Return features of a whole lead. The first is its usual interval in seconds, squashed.

    Then come how unsteady the intervals and the heights are, how many peaks there are of each
    certainty, and what share of `n_examples` beats the templates explain, which have `counts` of
    them. The last three tell how well the templates and the rest are known.
    """
    intervals = np.diff(times_s[odds > 0])
    usual, unsteady_times, unsteady_heights = 1.0, 1.0, 1.0
    if intervals.size > 1:
        usual = np.median(intervals)
        unsteady_times = np.median(np.abs(np.diff(intervals))) / usual
        unsteady_heights = np.median(np.abs(np.diff(np.log(heights[odds > 0]))))
    rates = [np.count_nonzero(odds > least) / duration_s for least in (-3, 0, 3)]
    first, others = counts[:1].sum(), counts[1:].sum()
    return np.array(
        [
            usual / (1 + usual),
            np.tanh(2 * np.sqrt(unsteady_times)),
            np.tanh(2 * np.sqrt(unsteady_heights)),
            np.tanh(rates[0] / 2),
            np.tanh(rates[1] / 2),
            np.tanh(rates[2]),
            first / (n_examples + 1),
            others / (n_examples + 1),
            2 / np.sqrt(4 + first),
            2 / np.sqrt(4 + others),
            np.tanh(duration_s / 30),
        ],
        dtype=np.float32,
    )


@kernel(fastmath=_FAST)
def _as_features(correlation: float, gain: float) -> tuple[np.float32, np.float32]:
    """Spread out the correlations near 1, and bound the gain."""
    closeness = np.float32(1) / np.sqrt(np.float32(1.05) - np.float32(correlation))
    return closeness - np.float32(1), np.float32(2) * (contrast(gain, 1) + np.float32(1))


@kernel()
def series_features(
    times_s: Floats, odds: Singles, sizes: Singles, likeness: Singles, summary: Singles
) -> Singles:
    """Return each peak's odds, size, `likeness` and intervals, and the lead's summary.

    The intervals are to the last peak, and to the likely beats on either side against the usual.
    """
    usual, n_own = summary[0] / (1 - summary[0]), 5 + likeness.shape[1]
    out = np.empty((odds.size, n_own + summary.size), dtype=np.float32)
    beats = times_s[odds > 0]
    count = 0
    for n in range(odds.size):
        since = times_s[n] - beats[count - 1] if count else usual
        count += odds[n] > 0
        until = beats[count] - times_s[n] if count < beats.size else usual
        row = out[n]
        row[0], row[1] = odds[n] / 4, 4 * contrast(sizes[n], 1)
        row[2] = 4 * contrast(times_s[n] - times_s[n - 1], 0.5) if n else 0
        row[3], row[4] = 6 * contrast(since, usual), 6 * contrast(until, usual)
        for k in range(0, likeness.shape[1], 2):
            pair = _as_features(likeness[n, k], likeness[n, k + 1])
            row[5 + k], row[6 + k] = pair if likeness[n, k] else (np.float32(0), np.float32(0))
        for k in range(summary.size):
            row[n_own + k] = summary[k]
    return out


@kernel(fastmath=_FAST)
def frame_features(
    wave: Singles,
    sign: float,
    level: Singles,
    at: Indices,
    block: int,
    stride: int,
    views: Singles,
    summary: Singles,
) -> Singles:
    """Return the wave and its slope, the `views` of likeness, the level and the lead's summary."""
    n_own, highest = 2 * stride + 2 * len(views) + 1, level.max()
    out = np.empty((at.size // stride, n_own + summary.size), dtype=np.float32)
    for n in range(len(out)):
        row, own_level = out[n], level[at[n * stride] // block]
        gain = np.float32(sign) / own_level
        for k in range(stride):
            value, before = wave[at[n * stride + k]], wave[at[max(0, n * stride + k - 1)]]
            row[k] = np.float32(2) * gain * value
            row[stride + k] = np.float32(5) * gain * (value - before)
        for k in range(2 * stride):
            # Small waves stay visible beside large ones.
            row[k] /= np.sqrt(np.float32(1) + abs(row[k])) + abs(row[k]) / np.float32(16)
        for k in range(len(views)):
            features = _as_features(views[k, 0, n], views[k, 1, n])
            row[2 * stride + 2 * k], row[2 * stride + 2 * k + 1] = features
        row[n_own - 1] = contrast(own_level, highest)
        for k in range(summary.size):
            row[n_own + k] = summary[k]
    return out


@kernel(fastmath=_FAST)
def heart_features(
    times_s: Floats,
    odds: Singles,
    likeness: Singles,
    wave: Singles,
    band: Singles,
    summary: Singles,
) -> Singles:
    """Return how sure, steady and alike a lead's beats are, how rough it is, and its summary."""
    out = np.zeros(18 + summary.size, dtype=np.float32)
    n_beats = np.count_nonzero(odds > 0)
    for n in range(6):
        count = np.count_nonzero(odds > n + 1)
        out[2 * n], out[2 * n + 1] = 2 * count / (n_beats + 1), 2 * count / (count + 5)
    out[12] = 2 * n_beats / (odds.size + 1)
    intervals = np.diff(times_s[odds > 0])
    for n in range(1, intervals.size):
        change = abs(contrast(intervals[n] + 1e-3, intervals[n - 1] + 1e-3))
        out[13] += 2 / (1 + 50 * change) / intervals.size
    for row in likeness:
        out[14] += _as_features(row[0], 1)[0] / len(likeness)
        out[15] += _as_features(row[2], 1)[0] / len(likeness)
    in_wave = in_band = in_slope = np.float32(1e-30)
    for n in range(1, wave.size):
        in_wave, in_band = in_wave + wave[n] ** 2, in_band + band[n] ** 2
        in_slope += (wave[n] - wave[n - 1]) ** 2
    out[16], out[17] = 4 * contrast(in_band, in_wave), 4 * contrast(in_slope, in_wave)
    for n in range(summary.size):
        out[18 + n] = 2 * summary[n]
    return out

"""Each compiled loop against a plain statement of what it computes."""

import itertools

import numpy as np
import pytest
from scipy import ndimage
from scipy.signal import lfilter

from bench.methods._gap_kernels import live_stretches
from bench.methods.filters._fir_kernels import correlate_centred
from bench.methods.filters._median_kernels import running_median
from bench.methods.qrs._crossing_kernels import few_crossings
from bench.methods.qrs._event_kernels import event_peaks
from bench.methods.qrs._half_peak_kernels import half_height_peaks
from bench.methods.qrs._hold_kernels import hold_and_pick


@pytest.fixture(params=range(8))
def rng(request):
    return np.random.default_rng(request.param)


def forget(values, factor, start):
    return lfilter([1 - factor], [1, -factor], values, zi=[factor * start])[0]


def test_few_crossings_follows_the_equations(rng):
    y = rng.standard_normal(3000) ** 3
    k = forget(4 * np.abs(y), 0.99, 2.0)
    z = y + (-1.0) ** np.arange(y.size) * k
    count = forget(np.abs(np.diff(np.sign(z), prepend=-1)) / 2, 0.9, 1.0)
    threshold = forget(count, 0.98, 1.0)
    clear = np.abs(count - threshold) > 1e-9
    below = few_crossings(y, 4.0, 2.0, 0.99, 0.9, 0.98)
    np.testing.assert_array_equal(below[clear], (count < threshold)[clear])


def test_event_peaks(rng):
    y, in_event = rng.standard_normal(500), rng.random(500) < 0.2
    samples = np.flatnonzero(in_event)
    events = np.split(samples, np.flatnonzero(np.diff(samples) > 6) + 1)
    expected = [event[np.argmax(np.abs(y[event]))] for event in events]
    assert event_peaks(y, in_event, 6).tolist() == expected


@pytest.mark.parametrize(("of_peak", "of_sd"), [(0.6, 0.0), (0.0, 2.5)])
def test_hold_and_pick(rng, of_peak, of_sd):
    feature = rng.standard_normal(1000) ** 2
    expected, start, threshold = [], 0, 2.0
    while (above := np.flatnonzero(feature[start:] > threshold)).size:
        window = feature[start + above[0] :][:20]
        expected.append(start + above[0] + window.argmax())
        threshold = of_peak * window.max() + of_sd * window.std()
        start += above[0] + 20
    assert hold_and_pick(feature, 2.0, 20, of_peak, of_sd).tolist() == expected


def test_live_stretches(rng):
    lead = np.repeat(rng.choice([1.0, 2.0, np.nan], 80), rng.integers(1, 5, 80))
    runs = [len(list(run)) for _, run in itertools.groupby(np.nan_to_num(lead))]
    live = np.repeat(np.array(runs) < 5, runs)
    expected = np.flatnonzero(np.diff(live, prepend=False, append=False)).reshape(-1, 2)
    np.testing.assert_array_equal(live_stretches(lead, 5), expected)


@pytest.mark.parametrize("length", [1, 5, 1024, 5000])
def test_correlate_centred(rng, length):
    signal, taps = rng.standard_normal(length), rng.standard_normal(2 * rng.integers(40) + 1)
    expected = np.correlate(np.pad(signal, taps.size // 2, mode="edge"), taps, mode="valid")
    np.testing.assert_allclose(correlate_centred(signal, taps), expected, atol=1e-12)


@pytest.mark.parametrize(
    ("size", "length", "used"), [(1, 7, 1), (6, 9, 5), (200, 9, 9), (61, 61, 61)]
)
def test_running_median(rng, size, length, used):
    values = rng.integers(0, 20, size).astype(float)
    expected = ndimage.median_filter(values, used, mode="reflect")
    np.testing.assert_array_equal(running_median(values, length), expected)


def test_half_height_peaks():
    assert half_height_peaks(np.array([0, 4, 3, 6, 4, 5, 2, 1, 2, 0.5, 9])).tolist() == [3, 8]

"""The compiled loops of ``qrs/default`` against plain or exhaustive versions."""

import itertools
from pathlib import Path

import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from scipy import ndimage
from scipy.special import logit

from bench.methods._network_kernels import doubled_beside, halved, rectified_layer
from bench.methods.network import Network
from bench.methods.qrs.learned import _beat_kernels as beat
from bench.methods.qrs.learned import _feature_kernels as feature
from bench.methods.qrs.learned import _signal_kernels as signal
from bench.methods.qrs.learned import _template_kernels as template
from bench.methods.qrs.learned.candidates import find_levels
from bench.methods.qrs.learned.resampling import resample
from bench.methods.weights import Origin, read_layers, read_origin, write_weights


@pytest.fixture(params=range(8))
def rng(request):
    return np.random.default_rng(request.param)


def singles(rng, *shape):
    return rng.standard_normal(shape).astype(np.float32)


def subsets(n):
    return [list(c) for size in range(n + 1) for c in itertools.combinations(range(n), size)]


@pytest.mark.parametrize("fs", [50, 122, 128, 257.3, 360, 1000, 44_100])
def test_resampling_keeps_a_wave_in_its_place(fs):
    lead = np.sin(2 * np.pi * 5 * np.arange(int(4 * fs)) / fs)
    wave, rate = resample(lead, fs)
    expected = np.sin(2 * np.pi * 5 * np.arange(wave.size) / rate) / np.ptp(lead)
    assert rate == pytest.approx(120, rel=0.02)
    np.testing.assert_allclose(wave[10:-10], expected[10:-10], atol=0.03)


def test_local_peaks(rng):
    values = singles(rng, 600)
    tops = (values == ndimage.maximum_filter1d(values, 15)) & (values > 1.5)
    expected = [n for n in np.flatnonzero(tops) if 19 <= n <= 580]
    assert signal.local_peaks(values, np.full(6, 1.5, np.float32), 100, 7, 20).tolist() == expected


def test_block_figures(rng):
    values = singles(rng, 47)
    blocks = np.vstack([values[:40].reshape(4, 10), values[-10:]])
    expected = [blocks.max(axis=1), blocks.mean(axis=1), blocks.min(axis=1)]
    np.testing.assert_allclose(signal.block_figures(values, 10), expected, atol=1e-6)


def test_the_extreme_of_a_parabola_is_found_between_samples():
    values = ((np.arange(20) - 9.3) ** 2 - 200).astype(np.float32)
    assert signal.extreme_near(values, np.array([11]), 3)[0] == pytest.approx(9.3, abs=1e-3)


def test_sample_around(rng):
    values, gains, out = singles(rng, 100), singles(rng, 5), np.zeros((5, 4), np.float32)
    centres, offsets = rng.uniform(20, 80, 5), np.array([-7, 0, 3])
    feature.sample_around(values, centres, offsets, gains, out, 1)
    plain = np.interp(centres[:, None] + offsets, range(100), values) * gains[:, None]
    np.testing.assert_allclose(out[:, 1:], plain / (1 + np.abs(plain) / 4), atol=1e-5)


def test_clustering_recovers_shifted_shapes(rng):
    shapes, truth = singles(rng, 2, template.LENGTH), np.array([0, 1, *rng.integers(2, size=18)])
    band = np.pad(shapes[truth], ((0, 0), (10, 10))).ravel()
    centres = 22 + 44 * np.arange(20) + np.append([0, 0], rng.integers(-4, 5, 18))
    means, counts = template.cluster(band, centres, 5, 0.88)
    np.testing.assert_array_equal(counts, np.bincount(truth))
    np.testing.assert_allclose(means, shapes, atol=1e-5)


def test_best_apart_is_the_best_of_all_subsets(rng):
    times, odds = np.sort(rng.uniform(0, 1.2, 9)), singles(rng, 9)
    allowed = [chosen for chosen in subsets(9) if (np.diff(times[chosen]) >= 0.2).all()]
    best = max(allowed, key=lambda chosen: (odds[chosen] + 0.5).sum())
    assert beat.best_apart(times, odds, 0.2, -0.5).tolist() == best


def test_local_best(rng):
    places, odds = np.sort(rng.uniform(0, 5, 40)), singles(rng, 40)
    expected = [
        n
        for n in range(40)
        if odds[n] > -1 and odds[n] == odds[abs(places - places[n]) < 0.2].max()
    ]
    assert beat.local_best(places, odds, 0.2, -1.0).tolist() == expected


def test_the_summary_of_a_steady_lead_and_of_an_empty_one():
    times_s, odds = np.arange(0, 10, 0.25), np.tile(np.float32([5, -4]), 20)
    steady = feature.summarise(times_s, odds, odds, np.array([12.0, 3, 2]), 19, 10.0)
    rates, length = np.tanh([1, 1, 2]), np.tanh(1 / 3)
    np.testing.assert_allclose(
        steady, [1 / 3, 0, 0, *rates, 0.6, 0.25, 0.5, 2 / 3, length], atol=1e-6
    )
    empty = feature.summarise(times_s[:0], odds[:0], odds[:0], np.empty(0), 0, 10.0)
    np.testing.assert_allclose(empty, [0.5, *np.tanh([2, 2]), *[0] * 5, 1, 1, length], atol=1e-6)


def test_a_peaks_intervals_are_to_the_likely_beats_on_either_side():
    times_s, odds = np.array([0, 1, 1.25, 5.25]), np.float32([4, 4, -2, 4])
    summary, likeness = np.float32([0.5]), np.zeros((4, 0), np.float32)
    features = feature.series_features(times_s, odds, np.ones(4, np.float32), likeness, summary)
    # A quarter of the usual interval of 1 s, and four times that.
    np.testing.assert_allclose(features[2, 3:], [-2, 2, 0.5], atol=1e-5)


def test_a_steady_lead_of_sure_beats_as_the_network_for_a_heart_sees_it():
    times_s, odds = np.arange(10.0), np.float32([3.5] * 5 + [-2] * 5)
    wave, likeness = np.float32([1, -1] * 50), np.float32([[0.8, 1, 1.0, 1]])
    found = feature.heart_features(times_s, odds, likeness, wave, wave / 3, np.float32([0.25]))
    counts, alike = [10 / 6, 1] * 3 + [0, 0] * 3, [1, 1 / np.sqrt(0.05) - 1]
    np.testing.assert_allclose(found, [*counts, 10 / 11, 1.5, *alike, -2, 4 / 3, 0.5], atol=1e-4)


def test_the_samples_around_open_intervals():
    beats, is_open = np.arange(10.0, 80, 10), np.isin(np.arange(8), [0, 5])
    expected = [*range(3, 20), *range(40, 70), 69]
    assert beat.samples_around(beats, is_open, 1, 3, 85, 4).tolist() == expected


def test_finds_count_only_in_open_intervals_and_never_twice():
    beats, is_open = np.array([10.0, 20, 30, 40]), np.array([False, True, True, False, False])
    found = np.array([5.0, 11, 15, 21, 29, 35])
    places, odds = beat.merged(beats, np.float32(beats), is_open, found, -np.float32(found), 2.0)
    assert (places.tolist(), odds.tolist()) == ([10, 30, 40, 15, 21], [10, 30, 40, -15, -21])


def test_a_peak_of_the_frames_lies_at_the_centre_of_its_probability():
    odds = logit([1e-9, 1e-9, 0.3, 0.9, 0.6, 1e-9, 1e-9, 1e-3, 1e-9]).astype(np.float32)
    places, heights = beat.frame_peaks(odds, -5.0)
    assert (places.tolist(), heights.tolist()) == (pytest.approx([5.7 / 1.8]), [odds[3]])


def test_a_centroid_is_the_middle_of_a_wave_from_either_side():
    wave = np.exp(-((np.arange(80) - 40.3) ** 2) / 8).astype(np.float32)
    found = signal.centroids(wave, np.array([37.0, 43.0, 33.0]), 13.0, 5.0)
    np.testing.assert_allclose(found, [40.3, 40.3, 38], atol=0.02)


def test_resemblance_is_the_best_correlation_in_each_frame(rng):
    band, shapes = singles(rng, 200), singles(rng, 3, template.LENGTH)
    windows = sliding_window_view(band, template.LENGTH)[:-1]
    norms = np.outer(*(np.linalg.norm(own, axis=1) for own in (windows, shapes)))
    best = (windows @ shapes.T / norms).max(axis=1).reshape(-1, 4).max(axis=1).clip(0)
    np.testing.assert_allclose(template.resemblance(band, shapes, 4)[0], np.pad(best, 3), atol=1e-5)


def test_likeness_is_that_of_the_best_shift(rng):
    shapes = singles(rng, 2, template.LENGTH)
    band = np.pad([4 * shapes[0], shapes[1]], ((0, 0), (10, 10))).ravel()
    likeness = template.likeness_at(band, np.array([25.0, 62.0]), shapes)
    np.testing.assert_allclose(likeness[0], [1, 4] * 2, atol=1e-3)
    np.testing.assert_allclose(likeness[1, 2:], [1, 1], atol=1e-3)
    assert likeness[1, 0] < 0.9


def test_the_levels_before_and_after_a_change_of_amplitude():
    envelope = np.zeros(4800, np.float32)
    envelope[50::120] = [1] * 20 + [5] * 20
    levels = find_levels(envelope)
    np.testing.assert_allclose(levels[[5, 20, 38], :2], [[1, 1], [1, 5], [5, 5]])


def test_a_group_takes_each_leads_surest_candidate():
    times, leads = np.array([1.0, 1.02, 1.05, 2.0]), np.array([1, 0, 1, 0])
    groups = beat.group_leads(times, leads, np.array([1, 2, 3, 0]), 2, 0.1)
    assert groups.tolist() == [[1, 2], [3, -1], [-1, 0]]


@pytest.mark.parametrize(("n", "width", "taps"), [(1, 3, 5), (8, 16, 1), (37, 5, 5), (0, 2, 3)])
@pytest.mark.parametrize("n_outputs", [24, 48, 64])
def test_a_layer_is_a_rectified_convolution(rng, n, width, taps, n_outputs):
    values, layer = singles(rng, n, width), singles(rng, taps * width + 1, n_outputs)
    padded = np.pad(values, ((taps // 2, taps // 2), (0, 0)))
    sums = sum(padded[k : k + n] @ own for k, own in enumerate(np.split(layer[:-1], taps)))
    for apply in (rectified_layer, rectified_layer.py_func):
        np.testing.assert_allclose(apply(values, layer), (sums + layer[-1]).clip(0), atol=1e-4)


def test_a_network_computes_its_layers_after_a_trip_through_a_file(rng):
    first, last, features = singles(rng, 5, 8), singles(rng, 9, 1), singles(rng, 700, 4)
    origin = Origin({"mitdb": ["101"]}, ["ma"], 3, "abc")
    write_weights(Path("w.npz"), {"a": (first, last)}, origin)
    assert read_origin(Path("w.npz")) == origin
    expected = np.maximum(features @ first[:-1] + first[-1], 0) @ last[:-1] + last[-1]
    np.testing.assert_allclose(
        Network(read_layers(Path("w.npz"))["a"])(features), expected[:, 0], atol=1e-4
    )


def test_the_steps_between_the_levels_of_a_unet(rng):
    values, skipped = singles(rng, 6, 5), singles(rng, 12, 3)
    np.testing.assert_array_equal(halved(values), values.reshape(3, 2, 5).max(axis=1))
    expected = np.hstack([values.repeat(2, axis=0), skipped])
    np.testing.assert_array_equal(doubled_beside(values, skipped), expected)

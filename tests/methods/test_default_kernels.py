"""The compiled loops of ``qrs/default`` against plain or exhaustive versions."""

import itertools
from pathlib import Path

import numpy as np
import pytest
from scipy import ndimage

from bench.methods.network import Network, read_layers, write_layers
from bench.methods.qrs.learned import _rhythm_kernels as rhythm
from bench.methods.qrs.learned import _signal_kernels as signal
from bench.methods.qrs.learned import _template_kernels as template
from bench.methods.qrs.learned.resampling import resample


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
    signal.sample_around(values, centres, offsets, gains, out, 1)
    plain = np.interp(centres[:, None] + offsets, range(100), values) * gains[:, None]
    np.testing.assert_allclose(out[:, 1:], plain / (1 + np.abs(plain) / 4), atol=1e-5)


def test_clustering_recovers_shifted_shapes(rng):
    shapes, truth = singles(rng, 2, template.LENGTH), np.array([0, 1, *rng.integers(2, size=18)])
    band = np.pad(shapes[truth], ((0, 0), (10, 10))).ravel()
    starts = 10 + 44 * np.arange(20) + np.append([0, 0], rng.integers(-4, 5, 18))
    means, labels = template.cluster(band, starts, 5, 0.88)
    np.testing.assert_array_equal(labels, truth)
    np.testing.assert_allclose(means, shapes, atol=1e-5)


def test_best_apart_is_the_best_of_all_subsets(rng):
    times, odds = np.sort(rng.uniform(0, 1.2, 9)), singles(rng, 9)
    allowed = [chosen for chosen in subsets(9) if (np.diff(times[chosen]) >= 0.2).all()]
    best = max(allowed, key=lambda chosen: (odds[chosen] + 0.5).sum())
    assert rhythm.best_apart(times, odds, 0.2, -0.5).tolist() == best


def test_path_margins_against_all_sequences(rng):
    ticks, odds = np.sort(rng.choice(40, 8, replace=False)), 3 * singles(rng, 8)
    rewards = -np.abs(singles(rng, 1, 50))

    def score(chosen):
        return odds[chosen].sum() + rewards[0, np.diff(ticks[chosen])].sum()

    def best(i, wanted):
        return max(score(chosen) for chosen in subsets(8) if (i in chosen) == wanted)

    margins = rhythm.path_margins(ticks, odds, rewards, np.zeros(8, dtype=np.int64), -9.0)
    np.testing.assert_allclose(
        margins, [best(i, True) - best(i, False) for i in range(8)], atol=1e-4
    )


def test_neighbourhood_kernels(rng):
    times, odds = np.sort(rng.uniform(0, 5, 30)), singles(rng, 30)
    apart = times - times[:, None]
    near = (apart >= -0.2) & (apart < 0.3) & (apart != 0)
    strongest = rhythm.strongest_between(times, odds, -0.2, 0.3, -8.0)
    np.testing.assert_array_equal(strongest, np.where(near, odds, -8).max(axis=1))
    np.testing.assert_array_equal(
        rhythm.count_before(times, times, 0.4), times.searchsorted(times + 0.4)
    )


def test_blurred_counts(rng):
    blocks, bins, weights = rng.integers(6, size=40), rng.integers(5, size=40), rng.random(40)
    over_blocks, over_bins, counts = singles(rng, 3), singles(rng, 5, 5), np.zeros((6, 5))
    np.add.at(counts, (blocks, bins), weights)
    expected = ndimage.correlate1d(counts @ over_bins, over_blocks, axis=0, mode="constant")
    blurred = rhythm.blurred_counts(blocks, bins, weights, 6, over_blocks, over_bins)
    np.testing.assert_allclose(blurred, expected, atol=1e-4)


def test_a_group_takes_each_leads_surest_candidate():
    times, leads = np.array([1.0, 1.02, 1.05, 2.0]), np.array([1, 0, 1, 0])
    groups = rhythm.group_leads(times, leads, np.array([1, 2, 3, 0]), 2, 0.1)
    assert groups.tolist() == [[1, 1, 2], [3, 3, -1], [0, -1, 0]]


def test_a_network_computes_its_layers_after_a_trip_through_text(rng):
    first, last, features = singles(rng, 5, 3), singles(rng, 4, 1), singles(rng, 700, 4)
    write_layers(Path("w.txt"), {"a": (first, last)}, "a test")
    expected = np.maximum(features @ first[:-1] + first[-1], 0) @ last[:-1] + last[-1]
    np.testing.assert_allclose(
        Network(read_layers(Path("w.txt"))["a"])(features), expected[:, 0], atol=0.02
    )

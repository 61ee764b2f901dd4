import itertools

import numpy as np
import pytest
from scipy.cluster.hierarchy import is_valid_linkage
from scipy.signal import correlate

from bench.data.synthetic.ecg import Synthetic
from bench.errors import MethodWarning
from bench.methods.cluster import default, dtw
from bench.methods.cluster.hierarchy import cut_tree, grow_tree, medoids_of
from bench.methods.delineate.default import delineate
from bench.methods.delineate.learned.waves import find_waves
from bench.methods.delineate.templates._segment_kernels import (
    constant_nodes,
    linear_nodes,
    warp_slopes,
)
from bench.methods.unet import UNet
from bench.scoring.clusters import purity
from tests.support import sinus


def test_line_segments_keep_their_step_and_tolerance_and_break_at_a_corner():
    values = np.random.default_rng(0).normal(size=400).cumsum()
    nodes = linear_nodes(values, 16, 1.5)
    assert np.diff(nodes).max() <= 16
    assert np.abs(np.interp(np.arange(400), nodes, values[nodes]) - values).max() <= 1.5
    assert linear_nodes(np.abs(np.arange(41.0) - 21), 16, 0.1).tolist() == [0, 16, 21, 37, 40]
    levels = constant_nodes(values, 16, 1.5)
    assert all(np.ptp(values[a:b]) <= 3 and b - a <= 16 for a, b in itertools.pairwise(levels))


@pytest.mark.parametrize(("n", "m"), [(1, 1), (1, 4), (5, 1), (6, 7)])
def test_slopes_are_warped_by_the_printed_recurrence(n, m):
    rng = np.random.default_rng(n + m)
    (a, ta), (b, tb) = rng.random((2, n)), rng.random((2, m))

    def g(i, j):
        if min(i, j) < 0:
            return 0 if i == j else np.inf
        d = abs(a[i] - b[j])
        return min(
            g(i - 1, j) + d * ta[i], g(i - 1, j - 1) + d * (ta[i] + tb[j]), g(i, j - 1) + d * tb[j]
        )

    path, total = warp_slopes(a, ta, b, tb)
    assert total == pytest.approx(g(n - 1, m - 1))
    (i, j), moves = path.T, np.diff(path, axis=0, prepend=-1)
    assert np.abs(a[i] - b[j]) @ (moves[:, 0] * ta[i] + moves[:, 1] * tb[j]) == pytest.approx(total)


def test_the_network_equals_plain_convolutions_across_its_blocks():
    rng = np.random.default_rng(0)
    shapes = [(5 * 2, 8), (5 * 8, 8), (5 * 8, 16), (5 * 16, 16), (5 * 24, 8), (8, 2)]
    layers = tuple(rng.normal(size=(n + 1, m)).astype(np.float32) / 6 for n, m in shapes)
    x = rng.normal(size=(700, 2)).astype(np.float32)

    def layer(values, k):
        taps = layers[k][:-1].reshape(5, values.shape[1], -1)
        padded = np.pad(values, ((2, 2), (0, 0)))
        out = np.hstack([correlate(padded, taps[..., c], "valid") for c in range(taps.shape[2])])
        return np.maximum(out + layers[k][-1], 0)

    top = layer(layer(x, 0), 1)
    low = layer(layer(top.reshape(-1, 2, 8).max(axis=1), 2), 3)
    expected = layer(np.hstack([low.repeat(2, axis=0), top]), 4) @ layers[5][:-1] + layers[5][-1]
    np.testing.assert_allclose(UNet(layers)(x), expected, atol=1e-3)


def test_an_edge_is_the_mean_of_its_distribution():
    probability = np.interp(np.arange(300), [95, 105, 190, 210], [0, 0.8, 0.8, 0])
    waves = find_waves(probability, 1000.0, 0.2)
    assert [*waves.onsets, *waves.ends, *waves.heights] == pytest.approx([0.1, 0.2, 0.8])


def test_no_p_wave_is_reported_where_there_is_none():
    record = Synthetic(duration_s=30).load("03_fibrillation")
    found = delineate(record.signal[0], record.fs)
    assert np.isfinite(found["p_on"]).mean() < 0.1
    assert np.isfinite(found["qrs_on"]).sum() == record.beats.samples.size


@pytest.mark.parametrize(("linkage", "height"), [("single", 8), ("average", 10), ("complete", 12)])
def test_linkages_cuts_and_medoids(linkage, height):
    points = np.array([0, 1, 2, 10, 12.0])
    distances = np.abs(points[:, None] - points)
    tree = grow_tree(distances, linkage)
    assert tree[-1, 2] == height
    labels = cut_tree(tree, distance=height - 1)
    assert labels.tolist() == cut_tree(tree, n_clusters=2).tolist()
    assert sorted(medoids_of(distances, labels)) == [1, 3]


def test_cycles_with_no_path_between_them_still_cluster():
    record = sinus(duration_s=14)
    beats = np.delete(record.beats.samples, [6, 7, 8])
    with pytest.warns(MethodWarning, match="too unequal in length for step b"):
        found = dtw.cluster(record.signal[0], 360, beats=beats, n_clusters=3)
    assert np.isfinite(found.tree).all()
    assert np.count_nonzero(found.labels == found.labels[5]) == 1


def test_beyond_most_cycles_the_others_join_their_nearest_medoid():
    record = Synthetic(duration_s=60).load("05_bigeminy")
    found = dtw.cluster(
        record.signal[0], 360, beats=record.beats.samples, most_cycles=15, n_clusters=5
    )
    assert len(found.tree) == 14
    assert purity(record.beats.symbols[1:-1], found.labels[1:-1]) == 100


def test_premature_beats_of_the_normal_shape_are_set_apart():
    intervals = np.where(np.arange(200) % 9 == 4, 200, 310)
    beats = 200 + np.cumsum(intervals)
    spikes = np.zeros(beats[-1] + 300)
    spikes[beats] = 1
    lead = np.convolve(spikes, np.hanning(25), "same")
    found = default.cluster(lead, 360, beats=beats, max_clusters=3)
    assert purity(intervals, found.labels) == 100
    assert found.labels[found.medoids].tolist() == list(range(found.labels.max() + 1))
    assert is_valid_linkage(found.tree)

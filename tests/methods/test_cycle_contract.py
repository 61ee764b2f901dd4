"""What every delineator, clustering and alignment of ours must cope with."""

from functools import cache, partial

import numpy as np
import pytest

from bench.config.component import load_target
from bench.data.synthetic.ecg import Synthetic
from bench.record import BOUNDARIES, Training
from bench.scoring.clusters import purity
from bench.scoring.events import match_events
from bench.scoring.paths import carried
from tests.support import shipped, sinus

RATES = [128, 250, 257.3, 500, 1000]
SAME = {
    "gain 1e-4": lambda x: x * 1e-4,
    "gain 1e4": lambda x: x * 1e4,
    "offset": lambda x: x + 300,
    "integers": lambda x: np.rint(x * 1e4).astype(np.int32),
    "list": lambda x: x.tolist(),
    "inverted": lambda x: -x,
}
EMPTY = {
    "none": np.empty(0),
    "one sample": np.ones(1),
    "five samples": np.arange(5.0),
    "flat": np.ones(4000),
    "all NaN": np.full(4000, np.nan),
}


@cache
def training():
    dataset = Synthetic(leads="all", duration_s=8, fs=500, n_records=6)
    return Training(tuple(map(dataset.load, dataset.all_names())))


@pytest.fixture(params=shipped("delineate"))
def delineate(request):
    method = load_target(request.param)
    if "training" in method.__code__.co_varnames:
        return partial(method, training=training(), training_lead="II")
    return method


@pytest.fixture(params=shipped("cluster"))
def cluster(request):
    return load_target(request.param)


@pytest.fixture(params=shipped("align"))
def align(request):
    return load_target(request.param)


@cache
def bigeminy(fs=360):
    return Synthetic(fs=fs, duration_s=30).load("05_bigeminy")


def errors_ms(truth, found, fs):
    matches = [
        match_events(truth[n], found[n], fs, window_ms=150, annotated=()) for n in BOUNDARIES
    ]
    assert all(m.missed.size <= 2 < m.reference.size for m in matches)
    return np.array([np.median(np.abs(m.estimate - m.reference)) for m in matches]) * 1000 / fs


@pytest.mark.parametrize("fs", RATES)
def test_boundaries_are_found_at_any_rate(delineate, fs):
    record = sinus(fs=fs, duration_s=12)
    assert errors_ms(record.events.samples, delineate(record.signal[0], fs), fs).max() < 35


@pytest.mark.parametrize("change", SAME)
def test_boundaries_do_not_depend_on_the_scale(delineate, change):
    if change == "inverted" and isinstance(delineate, partial):
        pytest.skip("to the thesis's templates an inverted lead is another shape")
    lead = sinus(duration_s=12).signal[0]
    assert errors_ms(delineate(lead, 360), delineate(SAME[change](lead), 360), 360).max() < 1


@pytest.mark.parametrize("fill", [np.nan, 0.0])
@pytest.mark.parametrize("start", [0, 3000, 6120])
def test_no_boundary_lies_in_a_dead_stretch_and_the_others_stay(delineate, fill, start):
    lead = sinus(duration_s=20).signal[0].copy()
    before = delineate(lead, 360)
    lead[start : start + 1080] = fill
    given = lead.copy()
    after = delineate(lead, 360)
    np.testing.assert_array_equal(lead, given)
    assert not any(((at > start + 2) & (at < start + 1078)).any() for at in after.values())
    far = {name: at[np.abs(at - start - 540) > 1000] for name, at in before.items()}
    assert errors_ms(far, after, 360).max() < 6


@pytest.mark.parametrize("name", EMPTY)
def test_nothing_gives_nothing(delineate, cluster, name):
    assert all(at.size == 0 for at in delineate(EMPTY[name], 360).values())
    assert cluster(EMPTY[name], 360).labels.size == 0


def test_beats_at_the_very_edges_one_beat_and_noise(delineate, cluster):
    record = sinus(duration_s=8)
    first, last = record.beats.samples[[1, 6]]
    edges, noise = record.signal[0, first : last + 1], np.random.default_rng(0).normal(size=3000)
    for lead, beats in (
        (edges, record.beats.samples[1:7] - first),
        (record.signal[0, first - 100 : first + 150], [100]),
        (noise, [500, 501, 503, 900, 2999]),
    ):
        rows = np.array(list(delineate(lead, 360, beats=beats).values()))
        assert rows.shape[1] >= len(beats)
        assert not ((rows < 0) | (rows >= lead.size)).any()
        assert cluster(lead, 360, beats=beats).labels.size == len(beats)
    assert np.isnan(delineate(edges, 360, beats=record.beats.samples[1:7] - first)["p_on"][0])


@pytest.mark.parametrize("fs", RATES)
def test_ventricular_beats_get_clusters_of_their_own_at_any_rate(cluster, fs):
    record = bigeminy(fs)
    labels = cluster(record.signal[0], fs, beats=record.beats.samples).labels
    assert purity(record.beats.symbols[1:-1], labels[1:-1]) == 100


@pytest.mark.parametrize("change", SAME)
def test_clusters_do_not_depend_on_the_scale(cluster, change):
    lead, beats = bigeminy().signal[0], bigeminy().beats.samples
    before, after = (cluster(x, 360, beats=beats).labels for x in (lead, SAME[change](lead)))
    assert purity(before[1:-1], after[1:-1]) > 90


@pytest.mark.parametrize("fill", [np.nan, 0.0])
def test_a_dead_stretch_leaves_the_other_clusters(cluster, fill):
    record = bigeminy()
    lead, beats = record.signal[0].copy(), record.beats.samples
    lead[4000:5000] = fill
    given = lead.copy()
    labels = cluster(lead, 360, beats=beats).labels
    np.testing.assert_array_equal(lead, given)
    far = np.flatnonzero(np.abs(beats - 4500) > 1000)[1:-1]
    assert purity(record.beats.symbols[far], labels[far]) == 100


@pytest.mark.parametrize("change", SAME)
@pytest.mark.parametrize("fs", [128, 1000])
def test_a_stretched_cycle_is_aligned_at_any_scale(align, change, fs):
    record = sinus(fs=fs, duration_s=3, noise_scale=0)
    beat = record.beats.samples[1]
    cycle = record.signal[0, beat - round(0.25 * fs) : beat + round(0.55 * fs)]
    grid = np.arange(cycle.size)
    sources = grid - 0.03 * fs * np.sin(np.pi * grid / grid[-1])
    path = align(SAME[change](cycle), SAME[change](np.interp(sources, grid, cycle)), fs).path
    peak = np.array([round(0.25 * fs)])
    assert carried(path, peak) == pytest.approx(np.interp(peak, sources, grid), abs=1.5)


def test_alignment_of_flat_tiny_and_broken_cycles(align):
    assert align(np.ones(50), np.ones(60), 360).distance == 0
    assert align([1], [1], 360).path.tolist() == [[0, 0]]
    with pytest.raises(ValueError, match="the second cycle holds NaN"):
        align([1, 2, 3], [1, np.nan, 3], 360)
    with pytest.raises(ValueError, match="the first cycle must be a 1-D array of samples"):
        align([], [1], 360)

import numpy as np
import pytest
from sklearn.metrics import adjusted_rand_score

from bench.scoring.clusters import aami_classes, adjusted_rand_index, purity
from bench.scoring.events import match_events
from bench.scoring.paths import carried, longest_run


def test_events_pair_one_to_one_within_an_inclusive_window():
    match = match_events(
        [100, 400, 900],
        [250, 395, 410, 1051, np.nan, 5000],
        1000,
        window_ms=150,
        annotated=[0, 2000],
    )
    assert match.reference.tolist() == [100, 400]
    assert match.estimate.tolist() == [250, 395]
    assert match.missed.tolist() == [900]
    assert match.false.tolist() == [410, 1051]


@pytest.mark.parametrize("seed", range(20))
def test_matching_equals_a_plain_search(seed):
    rng = np.random.default_rng(seed)
    truth, found = (list(rng.uniform(0, 3000, rng.integers(15))) for _ in range(2))
    stretches = [(200, 900), (700, 1500), (2500, 2600)][: seed % 4]
    match = match_events(truth, found, 1000, window_ms=150, annotated=stretches)
    pairs = []
    for gap, t, f in sorted((abs(t - f), t, f) for t in truth for f in found):
        if gap <= 150 and t in truth and f in found:
            pairs.append((t, f))
            truth.remove(t)
            found.remove(f)
    assert list(zip(match.reference, match.estimate, strict=True)) == sorted(pairs)
    assert match.missed.tolist() == sorted(truth)
    assert match.false.tolist() == sorted(
        f for f in found if any(a <= f <= b for a, b in stretches)
    )


def test_purity_counts_a_beat_in_no_cluster_as_wrong():
    classes = aami_classes(list("NLRVVAF/"))
    assert "".join(classes) == "NNNVVSFQ"
    assert purity(classes, [0, 0, 0, 0, 7, 7, 3, -1]) == 100 * 5 / 8
    assert purity(classes, [-1] * 8) == 0
    assert np.isnan(purity([], []))


@pytest.mark.parametrize("seed", range(10))
def test_the_rand_index_equals_scikit_learns(seed):
    rng = np.random.default_rng(seed)
    classes = rng.integers(1 + seed % 4, size=50)
    labels = np.where(rng.random(50) < 0.1 * (seed % 5), rng.integers(-1, 3, 50), classes)
    alone = np.where(labels < 0, 100 + np.arange(50), labels)
    assert adjusted_rand_index(classes, labels) == pytest.approx(
        adjusted_rand_score(classes, alone)
    )


def test_runs_and_carried_points_of_a_path():
    path = np.array([[0, 0], [0, 1], [0, 2], [1, 2], [3, 3], [4, 4]])
    assert longest_run(path) == longest_run(path[:, ::-1]) == 2
    assert longest_run(path[3:]) == 0
    assert carried(path, np.array([0, 1, 2, 4])).tolist() == [1, 2, 2.5, 4]

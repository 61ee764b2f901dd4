import numpy as np
import pytest

from bench.record import Beats, Record
from bench.scoring.ec57 import match_beats
from bench.scoring.statistics import bootstrap_interval, in_groups
from bench.scoring.windows import counts_by_window
from bench.tasks.qrs import BeatDetection

WINDOWS_MS = np.arange(10.0, 151.0, 10.0)
FS = 1000.0


def scored(symbols, found, **keys):
    """Score against beats at 1 s, 2 s and so on."""
    samples = 1000 * np.arange(1, len(symbols) + 1)
    beats = Beats(samples, np.array(list(symbols)))
    record = Record("a", FS, np.zeros((1, samples[-1] + 1000)), ("I",), beats)
    return BeatDetection(**keys).score(record, np.array(found, dtype=np.int64))["all"].metrics


def pooled(*rows):
    task = BeatDetection()
    columns = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    return task.figures(task.totals(columns).sum(axis=0))


def test_se_is_counted_within_each_class():
    metrics = scored("NLVVAF/j", [1000, 3000, 5000, 7000, 8000])
    assert [metrics[f"se_{name}"] for name in "nsvfq"] == pytest.approx([200 / 3, 100, 50, 0, 100])
    assert np.isnan(scored("NN", [1000])["se_v"])


def test_classes_pool_by_their_beats_and_not_by_record():
    assert pooled(scored("VVV", [1000, 2000, 3000]), scored("NV", [1000]))["se_v"] == 75


def test_the_rr_error_ignores_a_steady_offset_and_shows_a_hop():
    assert scored("NNNN", [1030, 2030, 3030, 4030])["rr_error_ms"] == 0
    assert scored("NNNN", [1000, 2040, 3000, 4000])["rr_error_ms"] == pytest.approx(
        40 * (2 / 3) ** 0.5
    )


def test_the_rr_error_skips_intervals_at_a_missed_or_an_ectopic_beat():
    metrics = scored("NRVNNNL", [1000, 2003, 3100, 4050, 6000, 7004])
    assert (metrics["n_rr"], metrics["rr_error_ms"]) == (2, pytest.approx(12.5**0.5))
    other = scored("NN", [1000, 2010])
    assert pooled(metrics, other)["rr_error_ms"] == pytest.approx((125 / 3) ** 0.5)


@pytest.mark.parametrize(
    ("found", "points"),
    [
        ([1000, 2000, 3000], 100),
        ([1000, 1500, 2000, 3000], 70),
        ([1000, 3000], 30),
        ([1000, 1500, 3000], 0),
        ([1000, 1400, 1700, 2000, 3000], 0),
        ([], 0),
    ],
)
def test_a_record_earns_the_challenges_points(found, points):
    assert scored("NNN", found)["challenge_score"] == pytest.approx(points)
    both = pooled(scored("NNN", found), scored("N", [1000]))
    assert both["challenge_score"] == pytest.approx((points + 100) / 2)


def test_nothing_after_the_stop_counts():
    metrics = scored("NNNN", [1000, 2000, 2990, 3500], stop_s=2.995)
    assert (metrics["tp"], metrics["fn"], metrics["fp"]) == (2, 0, 0)
    assert scored("NN", [1000, 2040], stop_s=2.0)["tp"] == 2


def test_the_counts_by_window_are_those_of_matching_again():
    for seed in range(1500):
        rng = np.random.default_rng(seed)
        fs = int(rng.choice([128, 360, 500]))
        beats = np.cumsum(rng.integers(1, fs * rng.choice([0.3, 1.2]), rng.integers(15)))
        found = np.append(beats[rng.random(beats.size) < 0.85], rng.integers(6 * fs, size=seed % 8))
        found = np.sort(np.abs(found + rng.integers(-fs // 6, fs // 6, found.size)))
        rule = {
            "start_s": rng.choice([0, 0.5, 2]),
            "stop_s": [None, 2.5, 4][rng.integers(3)],
            "ignored": [(), [(fs, 2 * fs)], [(-1, fs // 3), (3 * fs, 9 * fs)]][rng.integers(3)],
        }
        matches = (match_beats(beats, found, fs, window_ms=ms, **rule) for ms in WINDOWS_MS)
        expected = [[own.reference.size, own.missed.size, own.false.size] for own in matches]
        assert counts_by_window(beats, found, fs, WINDOWS_MS, **rule).tolist() == expected, seed


def test_the_interval_of_many_subjects_in_groups_is_the_normal_one():
    values = np.random.default_rng(0).normal(50, 10, 20_001)
    groups = in_groups(np.column_stack([values, np.ones_like(values)]))
    low, high = bootstrap_interval(groups, lambda sums: sums[..., 0] / sums[..., 1], seed=0)
    assert (low + high) / 2 == pytest.approx(values.mean(), abs=0.02)
    assert 1.0 < (high - low) / (2 * 1.96 * 10 / 20_001**0.5) < 1.25

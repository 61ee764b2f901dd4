import numpy as np
import pytest
from scipy import stats

from bench.scoring.statistics import bootstrap_interval, holm


def mean(totals):
    return totals[..., 0] / totals[..., 1]


def as_totals(values):
    return np.column_stack([values, np.ones(len(values))])


def test_interval_of_a_mean_matches_the_normal_one():
    values = np.random.default_rng(1).normal(10, 2, 400)
    reach = 1.96 * values.std() / 20
    interval = bootstrap_interval(as_totals(values), mean, seed=0)
    assert interval == pytest.approx((values.mean() - reach, values.mean() + reach), abs=0.03)
    assert interval == bootstrap_interval(as_totals(values), mean, seed=0)


def test_holm():
    adjusted = holm([0.01, np.nan, 0.04, 0.03, 0.005])
    np.testing.assert_allclose(adjusted, [0.03, np.nan, 0.06, 0.06, 0.02])


def test_the_interval_is_never_shorter_than_students_and_stays_within_the_possible():
    rng = np.random.default_rng(3)
    for size in (12, 30):
        values = rng.uniform(size=size)
        least = stats.t.interval(0.95, size - 1, values.mean(), stats.sem(values))
        low, high = bootstrap_interval(as_totals(values), mean, seed=0)
        assert low <= least[0] + 1e-4 < least[1] - 1e-4 <= high
    assert bootstrap_interval(as_totals([100.0] * 20 + [90]), mean, seed=0)[1] == 100
    assert np.isnan(bootstrap_interval(as_totals([100.0] * 20), mean, seed=0)).all()

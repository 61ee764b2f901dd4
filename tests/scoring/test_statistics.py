import numpy as np
import pytest
from scipy import stats

from bench.scoring.statistics import bootstrap_interval, holm, paired_p_value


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


def test_one_record_gives_neither_interval_nor_test():
    one = as_totals([1.0])
    assert np.isnan(
        [*bootstrap_interval(one, mean, seed=0), paired_p_value(one, one, mean, seed=0)]
    ).all()


@pytest.mark.parametrize(("size", "tolerance"), [(9, 1e-12), (40, 0.015)])
def test_paired_test_matches_scipy(size, tolerance):
    rng = np.random.default_rng(2)
    first = rng.normal(size=size)
    second = first + rng.normal(0.2, 1, size)
    expected = stats.permutation_test(
        (first, second),
        lambda a, b, axis: np.mean(a - b, axis=axis),
        permutation_type="samples",
        n_resamples=50_000,
        rng=rng,
    ).pvalue
    ours = paired_p_value(as_totals(first), as_totals(second), mean, seed=0)
    assert ours == pytest.approx(expected, abs=tolerance)


def test_equal_methods_do_not_differ():
    totals = as_totals(np.arange(30.0))
    assert paired_p_value(totals, totals, mean, seed=0) == 1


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

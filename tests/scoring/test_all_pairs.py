import numpy as np
import pytest
from scipy import stats

from bench.scoring.all_pairs import compare_with_first
from bench.scoring.statistics import bootstrap_interval


def mean(totals):
    return totals[..., 0] / totals[..., 1]


def f1(totals):
    return 200 * totals[..., 0] / (2 * totals[..., 0] + totals[..., 1])


def as_totals(values):
    return np.stack([values, np.ones_like(values)], axis=-1)


def normal_scores(rng, n_methods, n_subjects):
    return as_totals(rng.normal(size=(n_methods, n_subjects)))


def counts(rng, n_methods, n_subjects):
    """Found beats and errors, on records of unequal length and difficulty."""
    beats = rng.integers(1500, 3000, n_subjects)
    rates = np.exp(rng.normal(-5, 0.5, n_subjects) + rng.normal(0, 0.5, (n_methods, n_subjects)))
    missed = rng.binomial(beats, rates)
    return np.stack([beats - missed, missed + rng.poisson(beats * rates)], axis=-1).astype(float)


def ranked(totals, figure):
    return compare_with_first(totals[np.argsort(-figure(totals.sum(axis=1)))], figure, seed=0)


KINDS = pytest.mark.parametrize(("draw", "figure"), [(normal_scores, mean), (counts, f1)])


@KINDS
def test_twenty_equal_methods_rarely_show_a_winner(draw, figure):
    rng = np.random.default_rng(0)
    rankings = [ranked(draw(rng, 20, 24), figure).p_values[1:] for _ in range(1000)]
    share = np.mean(np.min(rankings, axis=1) < 0.05)
    print(f"{share:.1%} of the rankings show a p below 0.05")
    assert 0.005 <= share <= 0.05


@KINDS
@pytest.mark.parametrize("n_subjects", [7, 12, 24, 48])
def test_the_interval_covers_the_truth_wherever_it_is_shown(draw, figure, n_subjects):
    rng = np.random.default_rng(1)
    truth = figure(draw(rng, 1, 500_000)[0].sum(axis=0))
    samples = (draw(rng, 1, n_subjects)[0] for _ in range(1000))
    low, high = np.transpose([bootstrap_interval(own, figure, seed=0) for own in samples])
    if n_subjects < 12:
        assert np.isnan([low, high]).all()
    else:
        share = np.mean((low <= truth) & (truth <= high))
        print(f"{share:.1%} of the intervals cover it")
        assert 0.93 <= share <= 0.98


@pytest.mark.parametrize(("size", "tolerance"), [(9, 1e-12), (40, 0.015)])
def test_two_methods_get_the_plain_permutation_test(size, tolerance):
    rng = np.random.default_rng(2)
    values = rng.normal([[0.3], [0]], 1, (2, size))
    expected = stats.permutation_test(
        tuple(values),
        lambda a, b, axis: np.mean(a - b, axis=axis),
        permutation_type="samples",
        n_resamples=50_000,
        rng=rng,
    ).pvalue
    assert ranked(as_totals(values), mean).p_values[1] == pytest.approx(expected, abs=tolerance)


@pytest.mark.parametrize("n_variants", [200, 1000])
def test_a_true_winner_shows_among_many_variants(n_variants):
    values = np.random.default_rng(3).normal(size=(n_variants, 48))
    values[0] += 3
    assert (ranked(as_totals(values), mean).p_values[1:] < 0.05).all()


def test_near_copies_in_a_sweep_of_200_count_almost_as_one():
    rng = np.random.default_rng(4)
    values = np.linspace(0, 1, 200)[:, None] * rng.normal(1, 1, 24)
    plain = ranked(as_totals(values[[0, -1]]), mean).p_values[1]
    assert plain * 200 * 199 / 2 > 0.05, "Bonferroni's correction would hide it"
    assert ranked(as_totals(values), mean).p_values[-1] < 0.01


def test_one_huge_gap_does_not_hide_a_steady_lead():
    values = np.random.default_rng(5).normal(size=(10, 24))
    values[0] = values.max(axis=0) + 0.1
    values[0, 0] = 1000
    assert (ranked(as_totals(values), mean).p_values[1:] < 0.001).all()


@pytest.mark.parametrize(("n_subjects", "least"), [(5, 1 / 16), (6, 1 / 32)])
def test_the_least_p_is_that_of_a_win_on_every_subject(n_subjects, least):
    values = np.random.default_rng(6).random((2, n_subjects)) + np.array([[1], [0]])
    comparison = ranked(as_totals(values), mean)
    assert comparison.p_values[1] == comparison.least == least


def test_a_tie_gives_1_and_an_infinite_score_nothing():
    totals = as_totals(np.tile(np.arange(30.0), (3, 1)))
    totals[2, 0, 0] = -np.inf
    np.testing.assert_equal(compare_with_first(totals, mean, seed=0).p_values, [np.nan, 1, np.nan])

import numpy as np
import pytest

from bench.scoring.detection import error_mean_ms, error_sd_ms, match_totals, score_match
from bench.scoring.ec57 import match_beats


def score(reference, estimate):
    return score_match(match_beats(reference, estimate, 500), 500)


def test_worked_example():
    figures = score([500, 1000, 1500, 2000], [505, 1015, 1250, 1750, 2300])
    expected = [2, 2, 3, 50, 40, 400 / 9, 20, np.sqrt(200)]
    assert list(figures.values()) == pytest.approx(expected)


def test_undefined_ratios_are_not_zero():
    silent, unannotated = score([500], []), score([], [500])
    assert (silent["se"], silent["f1"], unannotated["ppv"]) == (0, 0, 0)
    assert np.isnan([silent["ppv"], silent["error_mean_ms"], unannotated["se"]]).all()
    assert np.isnan(score([], [])["f1"])


def test_pooled_timing_equals_that_of_all_pairs():
    rng = np.random.default_rng(0)
    errors = [rng.integers(-20, 30, size) for size in (0, 1, 2, 40)]
    beats = [500 * np.arange(1, e.size + 1) for e in errors]
    rows = [
        match_totals(match_beats(b, b + e, 500), 500) for b, e in zip(beats, errors, strict=True)
    ]
    pooled = {name: sum(row[name] for row in rows) for name in rows[0]}
    every_ms = 2 * np.concatenate(errors)
    assert error_mean_ms(pooled) == pytest.approx(every_ms.mean())
    assert error_sd_ms(pooled) == pytest.approx(every_ms.std(ddof=1))

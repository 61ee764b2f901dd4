import itertools
import warnings
from functools import cache

import numpy as np
import pytest

from bench.errors import MethodWarning
from bench.methods.qrs.abdominal._series_kernels import best_series
from bench.methods.qrs.fetal import detect
from bench.methods.separate.by_name import SEPARATORS
from bench.scoring.ec57 import match_beats
from tests.support import run, shipped, sinus


@cache
def pregnancy(fs=500, duration_s=30, height=0.08):
    """Return a synthetic mother's leads with narrow complexes added, and where those lie."""
    mother = sinus(fs, duration_s, leads=["I", "II", "V2", "V5"]).signal
    beats_s = np.cumsum(0.43 + 0.03 * np.sin(np.arange(3 * duration_s) / 15))
    beats = np.rint(beats_s[beats_s < duration_s - 0.1] * fs).astype(int)
    wave = np.linspace(-4, 4, round(0.05 * fs) | 1)
    pulses = np.bincount(beats, minlength=mother.shape[1])
    fetus = np.convolve(pulses, (1 - wave**2) * np.exp(-(wave**2) / 2), "same")
    return mother + height * np.outer([1, -0.6, 0.8, 0.3], fetus), beats


def errors(truth, found, fs=500):
    match = match_beats(truth, found, fs, window_ms=20)
    return match.missed.size + match.false.size


@pytest.mark.parametrize("separator", [*SEPARATORS, "separate/efica", "none", None])
def test_any_separator_finds_the_fetus(separator):
    leads, beats = pregnancy()
    assert errors(beats, detect(leads, 500, separator=separator)) <= 2


def test_every_separator_can_be_named():
    assert set(SEPARATORS) == {param.id for param in shipped("separate")}


@pytest.mark.parametrize(("fs", "gain"), [(250, 1e-6), (257.3, -1), (1000, 1e4)])
def test_any_rate_and_gain(fs, gain):
    leads, beats = pregnancy(fs)
    assert errors(beats, detect(gain * (leads + 50), fs), fs) <= 2


def test_pieces_join_with_no_beat_lost_or_doubled():
    leads, beats = pregnancy(250, 240)
    assert errors(beats, detect(leads, 250), 250) <= 2


def test_a_lost_lead_and_a_gap_in_all_leave_the_other_beats():
    leads, beats = pregnancy()
    leads = leads.copy()
    leads[1], leads[:, 6000:8000] = np.nan, 0
    found = detect(leads, 500)
    assert not ((found > 6000) & (found < 8000)).any()
    assert errors(beats[(beats < 6000) | (beats > 8000)], found) <= 4


def test_it_warns_only_where_there_is_no_fetus():
    with pytest.warns(MethodWarning, match="no clear fetal heart"):
        detect(pregnancy(height=0)[0], 500)
    with warnings.catch_warnings(action="error"):
        detect(pregnancy()[0], 500)


@pytest.mark.parametrize("leads", [np.empty((4, 0)), np.ones((4, 5000)), np.full(5000, np.nan)])
def test_nothing_gives_nothing(leads):
    assert detect(leads, 500).size == 0


@pytest.mark.parametrize(
    ("keys", "message"),
    [({"separator": "pca"}, "separator must be one of"), ({"lowest_bpm": 300}, "must be below")],
)
def test_a_wrong_key_is_named(keys, message):
    with pytest.raises(ValueError, match=message):
        detect(pregnancy()[0], 500, **keys)


@pytest.mark.parametrize("seed", range(8))
def test_the_series_is_the_best_of_all(seed):
    evidence, lengths = np.random.default_rng(seed).normal(size=14), (2, 3, 4)

    def merit(beats, before, after):
        changes = np.abs(np.diff([before, *np.diff(beats), after]))
        return evidence[beats].sum() - np.minimum(0.4 * changes, 0.6).sum()

    def best_merit(beats):
        # The beats just outside must not fit in.
        ends = itertools.product(lengths, repeat=2)
        outside = [(a, b) for a, b in ends if beats[0] - a < 0 and beats[-1] + b >= 14]
        return max((merit(beats, *own) for own in outside), default=-np.inf)

    every = (
        np.cumsum([first, *steps])
        for count in range(2, 7)
        for first in range(4)
        for steps in itertools.product(lengths, repeat=count)
    )
    expected = max(best_merit(beats) for beats in every if beats[-1] < 14)
    assert best_merit(best_series(evidence, 2, 4, 0.4, 0.6)) == pytest.approx(expected)


def test_it_meets_its_target_on_real_records_and_the_report_draws_it(data_root):
    words = ["dataset=cinc2013", "dataset.split=test", f"data_root={data_root}"]
    result = run("method=qrs/fetal", *words)
    assert result.summary.f1_avg[0] >= 92
    assert "both heart rates" in (result.folder / "report.html").read_text()

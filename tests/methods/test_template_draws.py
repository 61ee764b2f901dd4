"""The cycles that ``delineate/dtw_templates`` makes its templates from."""

import warnings
from dataclasses import replace

import numpy as np
import pytest

from bench.config.catalogue import Catalogue
from bench.config.sweep import expand
from bench.data.synthetic.ecg import Synthetic
from bench.errors import MethodWarning
from bench.methods.delineate.dtw_templates import delineate
from bench.record import Events, Training


@pytest.fixture(scope="module")
def marked():
    """Copies of one record, whose T ends are marked 0 to 5 samples late."""
    record = Synthetic(duration_s=4).load("12_sinus").lead(0)
    marks, annotated = record.events.samples, record.events.annotated
    return [
        replace(record, events=Events(marks | {"t_off": marks["t_off"] + late}, annotated))
        for late in range(6)
    ]


def _drawn(marked, training, **keys):
    """Return which copy became the only template, from how late it puts the T ends."""
    record = marked[0]
    found = delineate(
        record.signal[0],
        record.fs,
        training=training,
        beats=record.beats.samples,
        training_lead=record.leads[0],
        n_training_records=1,
        **keys,
    )
    middle = np.abs(record.beats.samples - record.n_samples / 2).argmin()
    return round(found["t_off"][middle] - record.events.samples["t_off"][middle])


def test_any_record_can_be_drawn_and_a_seed_repeats_its_draw(marked):
    shared = Training(tuple(marked))
    draws = [_drawn(marked, shared, seed=seed) for seed in range(30)]
    assert set(draws) == set(range(6))
    assert [_drawn(marked, Training(tuple(marked)), seed=seed) for seed in range(5)] == draws[:5]


def test_a_config_from_before_the_seed_takes_the_first_records(marked):
    assert _drawn(marked, Training(tuple(marked))) == 0
    assert _drawn(marked, Training(tuple(marked[::-1]))) == 5


def test_the_draw_follows_the_seed_of_the_run():
    (variant,) = expand(["method=delineate/dtw_templates", "seed=7"], Catalogue()).variants
    assert variant.config["method"]["seed"] == 7


@pytest.mark.parametrize("approximation", ["linear", "constant"])
def test_a_flat_template_for_the_t_wave_gets_a_note(approximation):
    record = Synthetic(duration_s=4, noise_scale=0).load("12_sinus").lead(0)
    flat, marks = record.signal.copy(), record.events.samples
    for start, stop in zip(marks["qrs_off"].astype(int), marks["t_off"].astype(int), strict=False):
        flat[0, start:stop] = np.linspace(flat[0, start], flat[0, stop], stop - start)
    with warnings.catch_warnings(action="error", category=MethodWarning):
        _drawn([record], Training((record,)), approximation=approximation)
    with pytest.warns(MethodWarning, match="nearly flat"):
        _drawn([record], Training((replace(record, signal=flat),)), approximation=approximation)

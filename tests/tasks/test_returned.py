"""What a method may return by mistake, beside what an honest but poor one returns."""

import warnings
from dataclasses import replace

import numpy as np
import pytest

from bench.errors import MethodWarning
from bench.record import Clustering, Record
from bench.tasks.cluster import BeatClustering
from bench.tasks.delineate import Delineation
from bench.tasks.denoise import Denoising
from bench.tasks.heart_sounds import SoundDetection
from bench.tasks.qrs import BeatDetection
from bench.tasks.task import BoundMethod

TASKS = [BeatDetection(), Delineation(), SoundDetection()]
every_task = pytest.mark.parametrize("task", TASKS, ids=lambda task: type(task).__name__)


def blank(fs=360, duration_s=60):
    """With no reference, so that no check can lean on one."""
    return Record("a", fs, np.zeros((1, round(fs * duration_s))), ("II",))


def times_s(duration_s=60, interval_s=0.8):
    times = np.arange(0.4, duration_s - 0.1, interval_s)
    return times + np.random.default_rng(0).uniform(-0.03, 0.03, times.size)


def apply(task, returned, record):
    if isinstance(task, BeatDetection):
        return task.apply(BoundMethod(lambda: returned), record)
    found = task.apply(BoundMethod(lambda: dict.fromkeys(task.names, returned)), record)
    return next(iter(found.values()))


BEATS = np.rint(times_s() * 360).astype(int)
MASK = np.isin(np.arange(21_600), BEATS)


@every_task
@pytest.mark.parametrize(
    ("returned", "cause"),
    [
        (MASK, "mask"),
        (MASK.astype(int), "mask"),
        (MASK[1:, None].astype(float), "mask"),
        (np.zeros(21_600), "mask"),
        (MASK * 0.9 + 0.01, "each sample"),
        (MASK * np.arange(21_600), "each sample"),
        (times_s(), "seconds"),
        (times_s()[:3], "seconds"),
        (times_s().astype(int), "seconds"),
        (times_s()[:20].round(), "seconds"),
        (times_s(interval_s=1.6).round(), "seconds"),
        ((times_s() * 1000).round(), "milliseconds"),
        (np.diff(BEATS), "intervals"),
    ],
)
def test_a_mistake_is_refused_with_its_cause(task, returned, cause):
    with pytest.raises(ValueError, match=cause):
        apply(task, returned, blank())


@every_task
def test_milliseconds_that_fit_into_a_fast_record(task):
    with pytest.raises(ValueError, match="milliseconds"):
        apply(task, (times_s() * 1000).round(), blank(fs=4000))


@every_task
@pytest.mark.parametrize(
    ("returned", "record", "doubt"),
    [
        ((times_s() * 1000).round(), blank(fs=2000), "milliseconds"),
        (BEATS[:5], blank(duration_s=1800), "seconds"),
        (np.array([77, 78, 79, 370, 371, 372, 1400, 1401]), blank(duration_s=1800), "seconds"),
        (np.arange(20), blank(duration_s=1800), "seconds"),
        (np.append(BEATS, BEATS[-2:]), blank(), "2 of .* repeat"),
        (np.tile(BEATS, 2), blank(), "repeat another"),
    ],
)
def test_what_may_be_honest_is_scored_with_a_note(task, returned, record, doubt):
    with pytest.warns(MethodWarning, match=doubt):
        assert sorted(apply(task, returned, record)) == sorted(returned)


@every_task
@pytest.mark.parametrize(
    "returned",
    [
        *([], [0], [1], [0, 1], [5000], BEATS[:3], BEATS[:30], BEATS[::-1], BEATS[::20]),
        *(np.arange(21_600), np.arange(0, 21_600, 2), np.arange(5000, 5100)),
    ],
)
def test_a_poor_method_is_scored(task, returned):
    with warnings.catch_warnings(action="error"):
        assert sorted(apply(task, returned, blank())) == sorted(returned)


@pytest.mark.parametrize("task", TASKS[1:])
def test_events_may_lie_between_samples_or_be_missing(task):
    returned = np.append(BEATS + 0.5, [np.nan] * 200)
    np.testing.assert_array_equal(apply(task, returned, blank()), returned)


@every_task
@pytest.mark.parametrize("returned", [BEATS[:, None], BEATS[None], np.nonzero(MASK)])
def test_a_column_or_a_row_is_accepted(task, returned):
    assert apply(task, returned, blank()).tolist() == BEATS.tolist()


@pytest.mark.parametrize("n_leads", [1, 3])
def test_a_denoiser_may_return_columns(n_leads):
    signal = np.arange(n_leads * 50.0).reshape(n_leads, 50)
    output = Denoising().apply(BoundMethod(lambda: signal.T), replace(blank(), signal=signal))
    assert output.tolist() == signal.tolist()


def test_a_clustering_may_be_of_columns_but_not_in_seconds():
    task, labels = BeatClustering(), np.arange(BEATS.size) % 2
    for returned in (labels[:, None], labels[None], Clustering(labels[:, None], BEATS[:, None])):
        output = task.apply(BoundMethod(lambda returned=returned: returned, BEATS), blank())
        assert (output.labels.tolist(), output.beats.tolist()) == (list(labels), list(BEATS))
    with pytest.raises(ValueError, match="seconds"):
        task.apply(BoundMethod(lambda: Clustering(labels, times_s())), blank())

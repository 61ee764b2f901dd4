"""What cells share within a job must not change any score."""

from pathlib import Path

import pytest

import bench
from tests.support import SMALL, figures, run, write_record

pytestmark = pytest.mark.usefixtures("no_figures")

TASKS = """
from dataclasses import dataclass, replace
from bench.tasks.qrs import BeatDetection

@dataclass(frozen=True, kw_only=True)
class InPrepare(BeatDetection):
    silent_s: float = 0.0

    def prepare(self, record):
        signal = record.signal.copy()
        signal[:, : round(self.silent_s * record.fs)] = 0
        return replace(record, signal=signal)

@dataclass(frozen=True, kw_only=True)
class InPlace(InPrepare):
    def prepare(self, record):
        record.signal[:, : round(self.silent_s * record.fs)] = 0
        return record

@dataclass(frozen=True, kw_only=True)
class InApply(BeatDetection):
    silent_s: float = 0.0

    def apply(self, method, record):
        beats = super().apply(method, record)
        return beats[beats > self.silent_s * record.fs]

class ByInheritedKey(BeatDetection):
    def apply(self, method, record):
        beats = super().apply(method, record)
        return beats[beats > self.window_ms / 20 * record.fs]
"""
METHODS = """
import random
import numpy as np
from bench.methods.qrs.okada import detect as okada

buffers = {}
numpy_rng, legacy_rng = np.random.default_rng(1), np.random.RandomState(1)
python_rng = random.Random(1)

def into_buffer(signal, fs):
    buffer = buffers.setdefault(signal.size, np.empty(signal.size))
    buffer[:] = signal
    return buffer

def with_generators(signal, fs):
    beats = okada(signal, fs)
    return beats + numpy_rng.integers(9) + legacy_rng.randint(9) + python_rng.randrange(9) - 24
"""


@pytest.mark.parametrize(
    ("task", "key", "values"),
    [
        ("InPrepare", "silent_s", [10, 0]),
        ("InPlace", "silent_s", [10, 0]),
        ("InApply", "silent_s", [10, 0]),
        ("ByInheritedKey", "window_ms", [200, 100]),
    ],
)
def test_a_swept_key_of_a_task_gives_what_each_value_gives_alone(task, key, values):
    Path("tasks.py").write_text(TASKS)
    words = ["method=qrs/okada", f"scoring._target_=tasks.{task}", *SMALL]
    alone = [run(*words, f"scoring.{key}={value}", "cache=false").summary.fn[0] for value in values]
    assert alone[0] > alone[1]
    assert run(*words, f"scoring.{key}={values[0]},{values[1]}").summary.fn.tolist() == alone


@pytest.mark.parametrize(
    ("words", "group"),
    [
        (["method=qrs/okada"], "preprocess"),
        (["scoring.pool_leads=true", "noise=white"], "method"),
    ],
)
def test_a_method_may_return_the_same_buffer_for_every_lead(words, group):
    Path("reusing.py").write_text(METHODS)
    words = [*words, *SMALL, "dataset.leads=[II,V1]"]
    reusing = run(*words, f"{group}=denoise/custom", f"{group}._target_=reusing.into_buffer")
    plain = run(*words, f"{group}=denoise/identity")
    assert (
        figures(reusing.records)
        .select_dtypes("number")
        .equals(figures(plain.records).select_dtypes("number"))
    )


def test_the_generators_of_a_methods_module_give_one_score_for_any_n_jobs():
    Path("drawing.py").write_text(METHODS)
    words = ["method=qrs/custom", "method._target_=drawing.with_generators", "cache=false", *SMALL]
    one, two = (run(*words, f"n_jobs={n}").records.error_mean_ms.tolist() for n in (1, 2))
    assert one == two


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["noise=white"], "noise=white"),
        (["noise=none,mains"], "noise=mains"),
        (["preprocess=denoise/lowpass"], "preprocess=denoise/lowpass"),
        (["dataset.to_s=5"], "dataset.to_s=5"),
    ],
)
def test_stored_marks_are_refused_where_the_signal_is_changed(words, cause):
    write_record("data", "r")
    stored = ["dataset=folder", "dataset.path=data", "method=qrs/annotations", "method.path=data"]
    assert run(*stored, "method.annotator=atr").summary.f1[0] == 100
    with pytest.raises(bench.UsageError, match=f"qrs/annotations .*{cause}"):
        run(*stored, "method.annotator=atr", *words)

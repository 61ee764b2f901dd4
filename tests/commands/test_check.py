from pathlib import Path

import pytest

from tests.support import QUIET

TASKS = ["qrs", "denoise", "delineate", "cluster", "align", "separate", "heart_sounds"]
SOUND = "from bench.methods.qrs.hamilton import detect as sound\nimport numpy as np, time\n"


@pytest.mark.parametrize("task", TASKS)
def test_each_default_passes(cli, task):
    status, output, _ = cli("check", f"method={task}/default", *QUIET[1:])
    assert (status, output.splitlines()[-1]) == (0, "All checks passed."), output
    assert not Path("runs").exists()


@pytest.mark.parametrize(
    ("body", "failed"),
    [
        ("return sound(x, fs) if fs == 360 else []", ["low sampling", "high sampling", "no whole"]),
        ("return sound(x, fs) if np.ptp(np.nan_to_num(x)) > 0.1 else []", ["0.001"]),
        ("return sound(np.asarray_chkfinite(x), fs)", ["gap of NaN", "NaN throughout"]),
        ("return sound(x, fs) if x.any() else [900]", ["flat throughout"]),
        ("assert x.size > fs\n    return sound(x, fs)", ["third of a second"]),
    ],
)
def test_each_weakness_is_found_and_no_other(cli, body, failed):
    Path("mine.py").write_text(f"{SOUND}def detect(x, fs):\n    {body}")
    status, output, _ = cli("check", "method=qrs/custom", "method._target_=mine.detect", *QUIET[1:])
    lines = [line for line in output.splitlines() if "FAILED" in line]
    assert (status, len(lines)) == (1, len(failed)), output
    assert all(words in line for words, line in zip(failed, lines, strict=True))


def test_a_fitted_method_that_does_not_repeat(cli):
    Path("mine.py").write_text(
        f"{SOUND}def fit(records): return len(records)\ndef detect(x, fs, model):\n"
        "    beats = sound(x, fs)\n"
        "    return beats[np.random.default_rng().random(beats.size) < 0.8]"
    )
    words = ["method=qrs/custom", "method._target_=mine.detect", "method._fit_=mine.fit"]
    status, output, _ = cli("check", *words, *QUIET[1:])
    assert (status, "other scores" in output) == (1, True)


def test_it_needs_a_method_and_takes_no_data(cli):
    assert "name the method" in cli("check")[2]
    assert "has its own data" in cli("check", "method=qrs/okada", "dataset=mitdb")[2]

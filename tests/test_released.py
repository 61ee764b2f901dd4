"""What the first release offered and stored still works."""

import importlib
import inspect
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

from bench.config.catalogue import Catalogue
from bench.config.component import arguments, load_target
from bench.config.keys import VALUE_KEYS, signature_of
from bench.moved import MOVED
from bench.results.description import read_description
from tests.support import CHECKOUT, QUIET, SMALL, figures, run

STORED = CHECKOUT / "tests/stored"
PUBLIC = yaml.safe_load((STORED / "public_1.yaml").read_text())
TASKS = ["qrs", "denoise", "delineate", "cluster", "align", "separate", "heart_sounds"]


@pytest.mark.parametrize("task", TASKS)
def test_a_result_of_each_task_runs_again_and_agrees(cli, no_figures, task):
    """Only the rows of a default method, or of one that is fed by it, may differ."""
    folder = STORED / "format_1_tasks" / task
    status, output, errors = cli("rerun", folder, "out=now", *QUIET)
    past, now = (pd.read_csv(Path(own, "records.csv")) for own in (folder, "now"))
    assert (now.status == "ok").all(), output + errors
    assert ("may be improved" if status else "agree with") in output
    for variant in read_description(folder)[0].variants:
        if "/default" not in str(variant.config["method"]):
            before, after = (figures(own[own.variant == variant.index]) for own in (past, now))
            scores = before.select_dtypes("number").columns
            after = after[after.target.isin(before.target)]
            np.testing.assert_allclose(before[scores], after[scores], rtol=1e-9, atol=1e-9)


def test_every_choice_and_key_is_still_there():
    catalogue = Catalogue()
    assert set(PUBLIC["top"].split()) <= set(VALUE_KEYS)
    for choice, keys in PUBLIC["configs"].items():
        group, option = choice.split("=")
        node = catalogue.read(group, option)
        if keys:
            assert set(keys.split()) <= {*signature_of(group, node).parameters, *arguments(node)}


@pytest.mark.parametrize("name", PUBLIC["functions"])
def test_every_function_imports_by_its_old_name_and_takes_its_parameters(name):
    module, _, attribute = name.rpartition(".")
    function = getattr(importlib.import_module(module), attribute)
    assert function is load_target(name)
    if before := PUBLIC["functions"][name].split():
        now = inspect.signature(function).parameters
        assert set(before) <= set(now)
        assert all(p.default is not p.empty for key, p in now.items() if key not in before)


@pytest.mark.parametrize("old", MOVED)
def test_an_old_name_is_the_same_module(old):
    module = importlib.import_module(old)
    assert module is importlib.import_module(MOVED[old])
    assert module.__spec__.name == MOVED[old]


def test_a_users_yaml_may_name_old_modules():
    Path("dataset").mkdir()
    Path("dataset/mine.yaml").write_text("_target_: bench.data.mixtures.Mixtures")
    summary = run("-cd", ".", "dataset=mine", "method=separate/wasobi", *SMALL).summary
    assert summary.n_ok[0] == 3

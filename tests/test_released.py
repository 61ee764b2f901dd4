"""What each release offered and stored still works."""

import importlib
import inspect
import re
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

from bench.commands.arguments import parse_arguments
from bench.commands.configs import opened_catalogue
from bench.commands.past import for_today
from bench.config.catalogue import Catalogue
from bench.config.component import arguments, load_target
from bench.config.keys import VALUE_KEYS, signature_of
from bench.moved import MOVED
from bench.results.description import read_description
from bench.viewer.result import ViewedResult
from tests.support import CHECKOUT, QUIET, SMALL, figures, run

STORED = CHECKOUT / "tests/stored"
PUBLIC = {n: yaml.safe_load((STORED / f"public_{n}.yaml").read_text()) for n in (1, 2)}
TASKS = ["qrs", "denoise", "delineate", "cluster", "align", "separate", "heart_sounds"]
# In the second release, qrs and denoise are covered by the folders of what it added.
ADDED = ["highpass", "preprocess", "seeds", "kfold", "search", "compared"]
FOLDERS = [f"format_1_tasks/{name}" for name in TASKS]
FOLDERS += [f"format_2_tasks/{name}" for name in [*TASKS[2:], *ADDED]]


def listed(section):
    return [
        pytest.param(name, words.split(), id=f"{release}-{name}")
        for release, public in PUBLIC.items()
        for name, words in public.get(section, {}).items()
    ]


@pytest.mark.parametrize("name", FOLDERS)
def test_a_result_runs_again_compares_and_is_viewed(cli, no_figures, name):
    folder = STORED / name
    if folder.name == "search":
        pytest.importorskip("optuna")
    # The fitted method is a user's.
    shutil.copy(STORED / "users_2/lab_tasks.py", ".")
    check_rerun(cli, folder)
    check_compare(cli, folder)
    check_view(folder)


def check_rerun(cli, folder):
    """Only the rows of a default method, or of one that is fed by it, may differ."""
    status, output, errors = cli("rerun", folder, "out=now", *QUIET)
    past, now = (pd.read_csv(Path(place, "records.csv")) for place in (folder, "now"))
    assert (now.status == "ok").all(), output + errors
    assert ("may be improved" if status else "agree with") in output
    for variant in read_description(folder)[0].variants:
        if "/default" not in str(variant.config["method"]):
            before, after = (figures(rows[rows.variant == variant.index]) for rows in (past, now))
            scores = before.select_dtypes("number").columns
            after = after[after.target.isin(before.target)]
            np.testing.assert_allclose(before[scores], after[scores], rtol=1e-9, atol=1e-9)


def check_compare(cli, folder):
    """Each stored row is ranked beside its rerun, with the scores that it had."""
    status, output, errors = cli("compare", folder, "now", "out=both")
    assert (status, "Left out" in output + errors) == (0, False), output + errors
    past, both = (pd.read_csv(Path(place, "records.csv")) for place in (folder, "both"))
    ranked = [v.index for v in read_description(folder)[0].variants if not v.is_trial]
    past = past[past.variant.isin(ranked)]
    assert both.variant.nunique() == 2 * len(ranked)
    # The time of a cell tells its stored row from the new one, but two cells may take equally long.
    keys = ["method", "record", "lead", "target", "seconds"]
    names = ["variant", *read_description(folder)[0].swept_keys]
    scores = [column for column in past.select_dtypes("number") if column not in names]
    found = past[keys].reset_index(names="row").merge(both, on=keys)
    is_same = np.isclose(past.loc[found.row, scores], found[scores], 1e-9, 1e-9, equal_nan=True)
    assert set(found.row[is_same.all(axis=1)]) == set(past.index)


def check_view(folder):
    past = read_description(folder)[0]
    with opened_catalogue(parse_arguments(["view", str(folder)])) as catalogue:
        result = ViewedResult(folder, for_today(past, QUIET, catalogue, outputs=True))
        contents = result.contents()
        assert len(contents["variants"]) == len(past.variants)
        record = contents["records"][-1]
        shown = result.shown(record["variants"][-1], record["name"], "")
        assert shown.output is not None and shown.overlay is not None
    if "/default" not in str(shown.variant.config["method"]):
        assert "has changed" not in str(shown.notes)


@pytest.mark.parametrize("release", PUBLIC)
def test_every_choice_and_key_is_still_there(release):
    catalogue = Catalogue()
    assert set(PUBLIC[release]["top"].split()) <= set(VALUE_KEYS)
    for choice, keys in PUBLIC[release]["configs"].items():
        group, option = choice.split("=")
        node = catalogue.read(group, option)
        if keys:
            assert set(keys.split()) <= {*signature_of(group, node).parameters, *arguments(node)}


@pytest.mark.parametrize(("command", "flags"), listed("commands"))
def test_every_command_has_its_flags(capsys, command, flags):
    with pytest.raises(SystemExit, match="0"):
        parse_arguments(["--help"] if command == "cardiobench" else [command, "--help"])
    options = re.findall(r"^  (-.*?)(?:  |$)", capsys.readouterr().out, re.MULTILINE)
    assert set(flags) <= set(re.findall(r"-[\w-]+", " ".join(options)))


@pytest.mark.parametrize(("name", "before"), listed("functions"))
def test_every_function_imports_by_its_old_name_and_takes_its_parameters(name, before):
    module, _, attribute = name.rpartition(".")
    function = getattr(importlib.import_module(module), attribute)
    assert function is load_target(name)
    if before:
        now = inspect.signature(function).parameters
        assert set(before) <= set(now)
        assert all(p.default is not p.empty for key, p in now.items() if key not in before)


@pytest.mark.parametrize(("name", "members"), listed("members"))
def test_every_class_has_its_members(name, members):
    kind = load_target(name)
    assert set(members) <= {*dir(kind), *getattr(kind, "__dataclass_fields__", ())}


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

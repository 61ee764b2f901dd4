import importlib
import os
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from bench.errors import UsageError
from tests.support import QUIET, program, run

CODE = """
from dataclasses import dataclass
from pathlib import Path
import numpy as np
from bench.data.dataset import Dataset
from bench.record import Beats, Record

@dataclass(frozen=True, kw_only=True)
class Spikes(Dataset):
    path: str = "none"
    every: int = 300

    def all_names(self):
        return ["a", "b"]

    def load(self, name):
        every = int(Path(self.path).read_text()) if Path(self.path).exists() else self.every
        signal, beats = np.zeros((2, 3600)), np.arange(100, 3600, every)
        signal[0, beats] = 1
        return Record(name, 360, signal, ("up", "flat"), Beats(beats, ["N"] * beats.size))

def detect(signal, fs, *, level=0.5):
    return np.flatnonzero(signal > level)
"""
PROJECT = """
[build-system]
requires = ["hatchling"]
build-backend = "hatchling.build"
[project]
name = "spikes"
version = "1"
[project.entry-points."cardiobench.configs"]
spikes = "spikes.conf"
"""


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


def configs(folder, module):
    return {
        f"{folder}/method/qrs/spike.yaml": f"_target_: {module}.detect\n_about_: Finds spikes",
        f"{folder}/dataset/spikes.yaml": f"_target_: {module}.Spikes",
        f"{folder}/experiment/spiky.yaml": "defaults:\n  - override /dataset: spikes\n"
        "  - override /method: qrs/spike",
    }


def test_an_installed_package_adds_a_method_a_dataset_and_an_experiment(tmp_path):
    write({"src/pyproject.toml": PROJECT, "src/spikes/__init__.py": "", "src/spikes/code.py": CODE})
    write({"src/spikes/conf/__init__.py": "", **configs("src/spikes/conf", "spikes.code")})
    pip = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-index",
        "--no-build-isolation",
        "--no-deps",
    ]
    subprocess.run([*pip, "--target", "site-packages", "./src"], check=True, capture_output=True)
    paths = [str(tmp_path / "site-packages"), *os.environ.get("PYTHONPATH", "").split(os.pathsep)]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, paths))}
    listed = program("list", env=environment).stdout
    assert "method=qrs/spike  Finds spikes\n" in listed
    assert "method.level=0.5" in program("list", "qrs/spike", env=environment).stdout
    assert "dataset=spikes" in listed
    done = program("run", "experiment=spiky", "tracking=none", "out=out", env=environment)
    assert done.returncode == 0, done.stderr
    assert pd.read_csv("out/summary.csv").loc[0, ["tp", "f1"]].tolist() == [24, 100]
    code = "import bench; print(bench.load('spikes', 'a').leads)"
    assert b"'up'" in subprocess.check_output([sys.executable, "-c", code], env=environment)


@pytest.mark.parametrize("entry", ["file://far/conf", "far/conf", "pkg://far.conf"])
def test_the_search_path_on_the_command_line(cli, entry):
    write({"mine.py": CODE, **configs("far/conf", "mine")})
    word = f"hydra.searchpath=[{entry}]"
    assert run(word, "experiment=spiky").summary.f1[0] == 100
    assert "qrs/spike" in cli("list", "method", word)[1]
    assert "is no folder" in cli("list", "hydra.searchpath=[nowhere]")[2]


def test_the_search_path_of_a_primary_config():
    own = "defaults:\n  - config\n  - _self_\nhydra:\n  searchpath: [file://far]"
    write({"far/mine.py": CODE, "conf/own.yaml": own, **configs("far", "mine")})
    summary = run("-cd", "conf", "-cn", "own", "dataset=spikes", "method=qrs/spike").summary
    assert summary.f1[0] == 100


def test_a_custom_dataset_gets_its_leads_chosen_and_its_files_watched(cli):
    write({"mine.py": CODE, "every.txt": "300"})
    words = ["dataset=custom", "dataset._target_=mine.Spikes", "dataset.path=every.txt"]
    words += ["method=qrs/custom", "method._target_=mine.detect"]
    assert run(*words).records[["lead", "tp"]].values.tolist() == [["up", 12]] * 2
    assert run(*words, "dataset.leads=flat").summary.tp[0] == 0
    write({"every.txt": "600"})
    assert run(*words).summary.tp[0] == 12
    assert "0 computed" in cli("run", *QUIET, *words)[1]


@pytest.mark.parametrize(
    ("target", "message"), [("mine.plain", "is no bench.data"), ("mine.Broken", "mine.py, line")]
)
def test_a_mistake_in_a_custom_dataset_is_named(target, message):
    more = "def plain(): pass\nclass Broken(Spikes):\n    def all_names(self): return 1 / 0"
    write({"mine.py": CODE + more})
    with pytest.raises(UsageError, match=message):
        run("dataset=custom", f"dataset._target_={target}", "method=qrs/okada")


def test_an_edited_dataset_is_read_afresh_although_the_notebook_holds_the_old_one(monkeypatch):
    write({"mine.py": CODE})
    monkeypatch.syspath_prepend(Path.cwd())
    held = importlib.import_module("mine")
    write({"mine.py": CODE.replace('["a", "b"]', '["c"]').replace("int = 300", "int = 1800")})
    try:
        rows = run("dataset=custom", "dataset._target_=mine.Spikes", "method=qrs/okada").records
        assert rows.eval("tp + fn").to_dict() == {0: 2}
    finally:
        assert sys.modules.pop("mine") is held

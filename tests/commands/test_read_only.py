"""An installation and a home in which nothing can be cached."""

import os
import resource
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from tests.support import CHECKOUT, SMALL, program, run

FILTER = """
import numpy as np
from bench.methods.denoise.lowpass import denoise
print(round(denoise(np.ones(3600), 360.0)[1800], 6))
"""


@pytest.fixture
def installed():
    """The environment of a copy of the package that has compiled nothing yet."""
    for name in ("bench", "configs", "conf_experiments"):
        shutil.copytree(
            CHECKOUT / name, Path("site", name), ignore=shutil.ignore_patterns("__pycache__")
        )
    own = ("NUMBA_CACHE_DIR", "MPLCONFIGDIR", "XDG_CACHE_HOME", "XDG_CONFIG_HOME")
    kept = {name: value for name, value in os.environ.items() if name not in own}
    return kept | {"PYTHONPATH": str(Path("site").absolute()), "HOME": str(Path("home").absolute())}


@pytest.fixture
def read_only(installed):
    """Permissions do not stop root, so a file stands wherever a cache's folder would."""
    for package in list(Path("site").rglob("__init__.py")):
        package.with_name("__pycache__").touch()
    Path("home").touch()
    return installed


def filtered(environment, **options):
    command = [sys.executable, "-c", FILTER]
    return subprocess.check_output(command, env=environment, text=True, **options).strip()


def test_a_run_scores_as_it_does_with_a_cache(read_only):
    words = [*SMALL, "method=qrs/differences", "n_jobs=1"]
    done = program("run", *words, "out=out", env=read_only)
    assert (done.returncode, "MLflow: runs" in done.stdout) == (0, True)
    assert pd.read_csv("out/summary.csv").tp[0] == run(*words, "cache=false").summary.tp[0] > 0


def test_a_method_works_as_a_plain_function(read_only):
    assert filtered(read_only) == "1.0"


def test_a_method_works_on_a_full_disk_and_is_cached_once_there_is_room(installed):
    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))

    assert filtered(installed | {"PYTHONDONTWRITEBYTECODE": "1"}, preexec_fn=fill_disk) == "1.0"
    assert filtered(installed) == "1.0"
    assert list(Path("site").rglob("*.nbc"))


def test_no_kernel_insists_on_a_cache():
    sources = (CHECKOUT / "bench").rglob("*.py")
    assert [file.name for file in sources if "jit(cache=True" in file.read_text()] == ["_jit.py"]

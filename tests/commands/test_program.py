import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.support import CHECKOUT, SMALL, program


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["--help"], "rerun"),
        (["run", "--help"], "-m"),
        (["list", "qrs/zero_crossing"], "low_hz=18"),
        (["list", "run"], "n_jobs="),
    ],
)
def test_help_and_list_import_nothing_heavy(words, expected):
    done = program(*words, env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {
        line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()
    }
    assert (done.returncode, expected in done.stdout) == (0, True)
    assert "bench" in imported
    assert not imported & {"mlflow", "numba", "scipy", "pandas", "matplotlib"}


def test_a_mistake_is_one_line_from_the_real_program():
    done = program("run", "sed=1")
    assert (done.returncode, done.stderr) == (
        2,
        "error: there is no key 'sed'. Did you mean 'seed'?\n",
    )


def test_the_demo_runs_from_a_wheel():
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(Path.cwd())]
    subprocess.run(build, cwd=CHECKOUT, check=True, capture_output=True)
    zipfile.ZipFile(next(Path().glob("*.whl"))).extractall("site")
    environment = os.environ | {"PYTHONPATH": str(Path("site").absolute())}
    where = [sys.executable, "-c", "from bench.config.folders import SHIPPED; print(SHIPPED)"]
    assert "site/bench/_shipped" in subprocess.check_output(where, env=environment, text=True)
    done = program(
        "run",
        "experiment=demo",
        "method=qrs/zero_crossing",
        "tracking=none",
        *SMALL,
        env=environment,
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert "qrs/zero_crossing" in done.stdout


def test_list_alone_gives_one_line_for_each_choice_and_no_keys(cli):
    lines = cli("list")[1].splitlines()
    assert sum(line.startswith("method=qrs/default ") for line in lines) == 1
    assert not any(line.startswith(" ") for line in lines)
    assert "qrs/default" in cli("list", "qrs/defualt")[2]

"""No password or token of a URI reaches a file, the console or MLflow."""

import traceback
from pathlib import Path

import pandas as pd
import pytest

from bench import UsageError
from bench.credentials import without_credentials
from tests.support import QUIET, SMALL, program, run

SECRET = "hunter2"
METHOD = """
import warnings
from bench.errors import MethodWarning
def detect(x, fs, *, url="", mirrors=(), fail=False):
    if fail:
        raise ConnectionError(f"{url} refused {url.rpartition(':')[2]}")
    warnings.warn(f"fetched {url}", MethodWarning)
    return [180] * ("hunter2a" in url) + [500] * all("hunter2" in mirror for mirror in mirrors)
"""
MINE = [*SMALL, "method=qrs/custom", "method._target_=mine.detect"]
URLS = f"method.url='db://me:{SECRET}a@host/x','db://me:{SECRET}b@host/x'"
MIRRORS = f"method.mirrors=['db://host/x?token={SECRET}']"


def leaks():
    files = [path for path in Path().rglob("*") if path.is_file() and "mine" not in path.name]
    return [path for path in files if SECRET.encode() in path.read_bytes() + bytes(path)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *(
            (f"at https://me:{password}@host:5000/a.", "at https://***@host:5000/a.")
            for password in ["pw", "p@w", "p/w?#", "p w", "p%40w", "12/3", "p@w/'\"$", "ž:,", ""]
        ),
        ("postgresql+psycopg2://me@corp:pw@[::1]/db", "postgresql+psycopg2://***@[::1]/db"),
        ("redis://:pw@host https://token@host/a", "redis://***@host https://***@host/a"),
        ("k='a://u:p@one','b://u:q@two'", "k='a://***@one','b://***@two'"),
        ("a://h?x=1&access_token=t&Password=p", "a://h?x=1&access_token=***&Password=***"),
        ("'a://h/f?X-Amz-Signature=s%2F&sig=s'", "'a://h/f?X-Amz-Signature=***&sig=***'"),
        ("a://h;pwd=p and a://h#api_key=k", "a://h;pwd=*** and a://h#api_key=***"),
    ],
)
def test_credentials_are_hidden(text, expected):
    assert without_credentials(text) == without_credentials(expected) == expected


@pytest.mark.parametrize(
    "text",
    [
        "sqlite:///runs/me@work/mlflow.db",
        "file:///C:/me@work",
        "https://host/@me?author=me&keyword=ecg",
        "tcp://host:8786 is down: write to me@host",
        "http://[::1]:5000/a@b",
        "method@preprocess=denoise/lynn key=1",
    ],
)
def test_other_text_is_kept(text):
    assert without_credentials(text) == text


def test_a_methods_uris_reach_it_and_nothing_else(cli):
    Path("mine.py").write_text(METHOD)
    words = ["run", "-m", *MINE, URLS, MIRRORS, "method.fail=false,true", "n_jobs=1"]
    said = [*cli(*words, "out=out")[1:], *cli(*words, "--cfg", "job")[1:]]
    assert (SECRET in "".join(said), leaks(), "MLflow: runs" in said[0]) == (False, [], True)
    summary = pd.read_csv("out/summary.csv")
    assert (summary.tp + summary.fp).tolist() == [6, 0, 3, 0]
    assert summary["method.url"].unique().tolist() == [f"db://***@host/x ({n})" for n in (1, 2)]


@pytest.mark.parametrize("form", ["http://me:p@HOST/{}@HOST", "http://HOST/?token={}"])
def test_a_trackers_uri_is_stored_nowhere(dead_address, form):
    uri = form.format(SECRET).replace("HOST", dead_address.removeprefix("http://"))
    words = [*SMALL, "method=qrs/okada", "n_jobs=1", f"tracking.uri='{uri}'"]
    done = program("run", *words)
    assert (done.returncode, "cannot log to MLflow" in done.stderr) == (0, True)
    assert (SECRET in done.stdout + done.stderr, leaks()) == (False, [])


@pytest.mark.parametrize(
    "words",
    [
        ["dataset=folder", f"dataset.path=db://me:{SECRET}@host/x"],
        [f"seed='db://me:{SECRET}@host'"],
        [f"tracking.uri=db://me:#{SECRET}@host"],
        ["runner=dask", "runner.wait_s=0.5", f"runner.address='unknown://me:{SECRET}@host'"],
    ],
)
def test_a_mistake_does_not_repeat_them(words):
    with pytest.raises(UsageError) as caught:
        run(*SMALL, "method=qrs/okada", *words)
    assert SECRET not in "".join(traceback.format_exception(caught.value))


def test_nor_does_one_that_cuts_a_password_at_its_commas(cli):
    status, _, errors = cli("run", "method=qrs/okada", f"+url=db://me:{SECRET},b,c,d@host")
    assert (status, "add -m" in errors, SECRET in errors) == (2, True, False)


def test_a_rerun_asks_for_them_and_then_agrees(cli, no_figures):
    Path("mine.py").write_text(METHOD)
    run(*MINE, URLS, MIRRORS, "out=past")
    status, _, errors = cli("rerun", "past", *QUIET, URLS)
    assert (status, "method.mirrors was stored without its credentials" in errors) == (2, True)
    elsewhere = URLS.replace("host", "other")
    assert "keeps its settings" in cli("rerun", "past", *QUIET, elsewhere, MIRRORS)[2]
    status, output, _ = cli("rerun", "past", *QUIET, URLS, MIRRORS)
    assert (status, "The scores agree" in output, leaks()) == (0, True, [])

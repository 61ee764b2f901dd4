"""Sweeps and configs that would take all time or memory to build."""

import resource
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from bench.config.catalogue import Catalogue
from bench.config.sweep import expand
from tests.support import CHECKOUT, QUIET, SMALL, run

VARIANTS, LEVELS, VALUES = "limit is 100,000", "limit is 32 levels", "limit is 10,000 values"


def multiplying(first, later, order=1):
    """Twelve keys, each of which holds the one before it ten times."""
    lines = [f"k0: {first}", *(f"k{n}: {later(n, n - 1)}" for n in range(1, 13))]
    return "\n".join(lines[::order]) + "\n"


def ten(text, separator=", "):
    return separator.join([text] * 10)


def declared(**values):
    lines = "".join(f"      {key}: {value}\n" for key, value in values.items())
    return f"hydra:\n  sweeper:\n    params:\n{lines}"


ALIASES = multiplying("&k0 [1]", lambda n, m: f"&k{n} [{ten(f'*k{m}')}]")
TEXTS = multiplying("x", lambda n, m: ten(f"${{k{m}}}", ""))
DEEP = f"k: {'[' * 50_000}{']' * 50_000}\n"
OVERRIDES = {
    "fine steps": (["seed=range(0,1,1e-7)"], VARIANTS),
    "long": (["seed=range(0,1e9)"], VARIANTS),
    "beyond floats": ([f"seed=range({10**400})"], VARIANTS),
    "step 0": (["seed=range(0,5,0)"], VARIANTS),
    "step rounded to 0": (["seed=int(range(0,1,0.1))"], VARIANTS),
    "endless": (["seed=range(0,inf)"], VARIANTS),
    "not a number": (["seed=range(0,nan)"], VARIANTS),
    "wrapped": (["seed=shuffle(sort(int(range(1e10,0,-1))))"], VARIANTS),
    "many ranges": ([f"+k{n}=range(0,1,2e-5)" for n in range(300)], VARIANTS),
    "groups": (
        [*(f"{g}=glob(*)" for g in ("method", "dataset", "noise", "preprocess"))],
        VARIANTS,
    ),
    "experiments": (["experiment=demo,demo,demo", "seed=range(20000)"], VARIANTS),
    "brackets": ([f"seed={'[' * 5000}{']' * 5000}"], LEVELS),
    "calls": ([f"seed={'int(' * 500}1{')' * 500}"], LEVELS),
    "dots": ([f"+{'k.' * 5000}k=1"], LEVELS),
    "interpolations": ([f"+{line.replace(': ', '=')}" for line in TEXTS.splitlines()], VALUES),
}
FILES = {
    "aliases": (ALIASES, VALUES),
    "merges": (multiplying("&k0 {a: 1}", lambda n, m: f"&k{n} {{<<: [{ten(f'*k{m}')}]}}"), VALUES),
    "a long text": (f"a: &a {'x' * 10**6}\nb: [{', '.join(['*a'] * 5000)}]", VALUES),
    "an alias in itself": ("k: &k [*k]", LEVELS),
    "a chain of aliases": (
        "k0: &k0 []\n" + "".join(f"k{n + 1}: &k{n + 1} [*k{n}]\n" for n in range(99)),
        LEVELS,
    ),
    "brackets": (DEEP, LEVELS),
    "indents": ("".join(f"{' ' * n}k:\n" for n in range(2000)), LEVELS),
    "texts": (TEXTS, VALUES),
    "lists": (multiplying("[1]", lambda n, m: f"[{ten(repr(f'${{..k{m}}}'))}]", -1), VALUES),
    "resolvers": (multiplying("x", lambda n, m: ten(f"${{oc.select:k{m}}}", "")), VALUES),
    "nested interpolations": (f"k: {'${' * 3000}a{'}' * 3000}", LEVELS),
    "a declared range": (declared(seed="range(0,1e9)"), VARIANTS),
    "a declared list": (declared(seed=",".join(["1"] * 200_000)), VARIANTS),
    "a declared product": (declared(seed="range(999)", **{"+k": "range(999)"}), VARIANTS),
    "itself as a default": ("defaults: [big]", LEVELS),
}


def refusal(*words):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2 * 2**30, 2 * 2**30))

    command = [sys.executable, "-m", "bench", *words]
    done = subprocess.run(command, capture_output=True, text=True, timeout=20, preexec_fn=cap)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1), done.stderr[-500:]
    return done.stderr


def write_experiment(name, content):
    Path("mine/experiment").mkdir(parents=True, exist_ok=True)
    Path(f"mine/experiment/{name}.yaml").write_text(content)


@pytest.mark.parametrize("case", OVERRIDES)
def test_overrides_beyond_a_limit_are_refused(case):
    words, limit = OVERRIDES[case]
    assert limit in refusal("run", "-m", *words)


@pytest.mark.parametrize("case", FILES)
def test_a_file_beyond_a_limit_is_refused(case):
    content, limit = FILES[case]
    write_experiment("big", content)
    assert limit in refusal("run", "-cd", "mine", "experiment=big", "method=qrs/okada")


def test_defaults_lists_that_multiply_are_refused():
    write_experiment("k0", "seed: 1")
    for n in range(1, 25):
        write_experiment(f"k{n}", f"defaults: [k{n - 1}@a, /experiment/k{n - 1}@b]")
    assert "limit is 200 configs" in refusal("run", "-cd", "mine", "experiment=k24")


@pytest.mark.parametrize(
    ("more", "limit"), [(ALIASES, VALUES), (DEEP, LEVELS)], ids=["wide", "deep"]
)
def test_a_stored_config_beyond_a_limit_is_refused(more, limit):
    shutil.copytree(CHECKOUT / "tests/stored/format_1", "past")
    with Path("past/config.yaml").open("a") as file:
        file.write(more)
    assert limit in refusal("rerun", "past")


def test_ordinary_aliases_interpolations_and_ranges_still_work():
    write_experiment(
        "fine",
        "_holds_: &holds {hold_ms: 300}\n_level_: 0.25\n"
        "method: {<<: *holds, threshold: '${_level_}'}\n" + declared(seed="range(200000)"),
    )
    words = ["experiment=fine", "method=qrs/differences", "seed=sort(range(6,0,-2))"]
    configs = [variant.config for variant in expand(words, Catalogue("mine")).variants]
    found = [(c["seed"], c["method"]["hold_ms"], c["method"]["threshold"]) for c in configs]
    assert found == [(2, 300, 0.25), (4, 300, 0.25), (6, 300, 0.25)]


def test_the_deepest_value_that_runs_can_be_run_again(cli):
    values = ",".join(f"{'[' * 31}{n}{']' * 31}" for n in (1, 2))
    run(*SMALL, "method=qrs/okada", f"+k={values}", "out=past")
    assert cli("rerun", "past", *QUIET)[0] == 0

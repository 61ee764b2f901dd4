from pathlib import Path

import pytest

from bench.config.catalogue import Catalogue
from bench.config.sweep import expand
from bench.errors import UsageError

CLEAN = """# @package _global_
defaults:
  - override /method: qrs/differences
seed: 7
hydra:
  sweeper:
    params:
      method.hold_ms: 250,400
"""
SAME = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "code page": (CLEAN + "# příliš\n").encode("cp1250"),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "a title": ("# My study\n\n---\n" + CLEAN).encode(),
    "no package line": CLEAN.partition("\n")[2].encode(),
    "empty rows": CLEAN.replace("\n", "\n  \n").encode(),
    "pasted spaces": CLEAN.replace("  ", "\xa0\xa0").encode(),
}


def variants(content):
    Path("mine/experiment").mkdir(parents=True)
    Path("mine/experiment/a.yaml").write_bytes(content)
    return expand(["experiment=a"], Catalogue("mine")).variants


@pytest.mark.parametrize("form", SAME)
def test_ordinary_variants_of_an_experiment_give_the_same_sweep(form):
    found = [(v.label, v.config["seed"]) for v in variants(SAME[form])]
    assert found == [("qrs/differences hold_ms=250", 7), ("qrs/differences hold_ms=400", 7)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("  sweeper", "\tsweeper"), r"a.yaml\", line 6"),
        (CLEAN + "seed: 8\n", "duplicate key seed"),
        (CLEAN + "method:\n  threshold: 0,4\n", "method.threshold must be a number, not '0,4'"),
        ("- a\n- b\n", "must hold keys and values"),
    ],
)
def test_a_broken_experiment_is_named(content, message):
    with pytest.raises(UsageError, match=message):
        variants(content.encode())

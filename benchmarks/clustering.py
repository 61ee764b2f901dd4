"""Clustering a two-lead record of 24 hours, on one core."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.holter import day_against_tenth
from benchmarks.timing import Ratio


def measure(data_root: Path) -> Iterator[Ratio]:
    return day_against_tenth(data_root, ["cluster/default"], most_ratio=15, most_gb=2)

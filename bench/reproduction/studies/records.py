"""The records that a study draws on."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from bench.data.dataset import Dataset, Leads
from bench.errors import DataError
from bench.record import Record


def readable(dataset: Dataset, leads: Leads, numbers: Sequence[int] = ()) -> Iterator[Record]:
    """Yield the chosen records, those with these numbers first. The run reports unreadable ones."""
    dataset = replace(dataset, leads=leads)
    for name in sorted(dataset.select().names, key=lambda name: number_of(name) not in numbers):
        with suppress(DataError):
            yield dataset.read(name)


def number_of(name: str) -> int | None:
    """Return the last number in a record's name: 4 of ``4`` and of ``MO1_004``."""
    digits = re.findall(r"\d+", name)
    return int(digits[-1]) if digits else None

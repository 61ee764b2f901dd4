import csv

import numpy as np
import pytest

from bench.data.formats.annotation_file import read_beats
from bench.scoring.ec57 import match_beats


def counts(reference, estimate, fs=1000, **keys):
    match = match_beats(reference, estimate, fs, **keys)
    return match.reference.size, match.missed.size, match.false.size


def test_every_row_of_bxb(data_root, oracles):
    with (oracles / "ec57" / "expected.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 112
    for row in rows:
        beats = read_beats(data_root / "mitdb" / f"{row['record']}.atr", 360)
        found = read_beats(oracles / "ec57" / f"{row['record']}.{row['annotator']}", 360)
        ours = counts(
            beats.samples, found.samples, 360, start_s=int(row["start_s"]), ignored=beats.ignored
        )
        assert ours == (int(row["tp"]), int(row["fn"]), int(row["fp"])), row


@pytest.mark.parametrize(
    ("reference", "estimate", "keys", "expected"),
    [
        ([1000, 2000], [2000, 1000], {}, (2, 0, 0)),
        ([], [], {}, (0, 0, 0)),
        ([1000], [], {}, (0, 1, 0)),
        ([], [1000], {"start_s": 0.5}, (0, 0, 1)),
        ([1000], [1150], {}, (1, 0, 0)),
        ([1000], [1151], {}, (0, 1, 1)),
        ([1000], [1054], {"fs": 360}, (1, 0, 0)),
        ([1000], [1038], {"fs": 250}, (0, 1, 1)),
        ([1000], [1000, 1000, 1010], {}, (1, 0, 2)),
        ([1000, 2000, 3000], [1000, 2500, 4000], {"ignored": [[2000, 3000]]}, (1, 0, 1)),
        ([500, 1020], [500, 990], {"start_s": 1}, (1, 0, 0)),
        ([990, 1800], [1020, 1800], {"start_s": 1}, (1, 0, 0)),
        ([990, 1800], [1200, 1800], {"start_s": 1}, (1, 0, 1)),
    ],
)
def test_small_cases(reference, estimate, keys, expected):
    assert counts(reference, estimate, **keys) == expected


def test_the_nearer_of_two_detections_is_paired():
    match = match_beats([1000, 2000], [900, 990, 2000], 1000)
    assert match.estimate.tolist() == [990, 2000]
    assert match.false.tolist() == [900]


@pytest.mark.parametrize("seed", range(20))
def test_every_mark_is_counted_once(seed):
    rng = np.random.default_rng(seed)
    reference, estimate = (np.sort(rng.integers(0, 9000, rng.integers(60))) for _ in range(2))
    match = match_beats(reference, estimate, 1000)
    assert sorted([*match.reference, *match.missed]) == reference.tolist()
    assert sorted([*match.estimate, *match.false]) == estimate.tolist()
    assert (np.abs(match.estimate - match.reference) <= 150).all()

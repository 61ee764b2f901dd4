"""Where the manual says that CPSC 2019's program counts otherwise than we do."""

import numpy as np
import pytest

from bench.scoring.ec57 import match_beats
from benchmarks.cpsc_program import errors_by_program

TRUE = np.arange(500, 4600, 500)


@pytest.mark.parametrize(
    ("extra", "by_program"),
    [(350, 1), (750, 0), (1250, 1), (1010, 1), (4650, 1), (4740, 0)],
)
def test_a_false_beat_counts_for_us_wherever_it_lies(extra, by_program):
    found = np.sort([*TRUE, extra])
    ours = match_beats(TRUE, found, 500, window_ms=75, start_s=0.5, stop_s=9.5)
    assert (ours.false.size, errors_by_program(TRUE, found)) == (1, (0, by_program))


def test_a_missed_beat_counts_for_the_program():
    assert errors_by_program(TRUE, TRUE[1:]) == (1, 0)

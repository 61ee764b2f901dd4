"""Scores that tell detectors apart where F1 does not.

*Totals* are the sums from which they follow, and add over records: each class's found and all
beats, the squared RR errors and their number, and the challenge's points and records.
"""

from collections.abc import Mapping

import numpy as np

from bench.record import Beats, Floats
from bench.scoring.clusters import SYMBOLS_OF_CLASS
from bench.scoring.detection import ratio
from bench.scoring.ec57 import Match

CLASSES = "nsvfq"
_N_CLASSES = len(CLASSES)
# Beats whose intervals count as normal ones.
_IS_REGULAR = np.isin(np.arange(128), list(b"NLR"))
# CPSC 2019's points for a record, by its FN and FP.
_POINTS = {(0, 0): 1.0, (0, 1): 0.7, (1, 0): 0.3}
_CLASS_BY_CODE = np.full(128, CLASSES.index("q"))
for _name, _symbols in SYMBOLS_OF_CLASS.items():
    _CLASS_BY_CODE[list(_symbols.encode())] = CLASSES.index(_name.lower())


def score_details(match: Match, beats: Beats, fs: float) -> dict[str, float]:
    """Return Se in each AAMI class, the error of the RR intervals, and CPSC 2019's score."""
    codes = np.minimum(beats.symbols.astype("U1").view(np.uint32), _CLASS_BY_CODE.size - 1)
    classes = _CLASS_BY_CODE[codes]
    matched, missed = (beats.samples.searchsorted(at) for at in (match.reference, match.missed))
    found, lost = (np.bincount(classes[own], minlength=_N_CLASSES) for own in (matched, missed))

    is_regular = _IS_REGULAR[codes[matched]]
    is_interval = is_regular[:-1] & is_regular[1:] & (np.diff(matched) == 1)
    errors_ms = np.diff(match.estimate - match.reference)[is_interval] * (1000 / fs)
    points = _POINTS.get((match.missed.size, match.false.size), 0.0)
    totals = np.array([*found, *found + lost, errors_ms @ errors_ms, errors_ms.size, points, 1])
    return {name: float(value) for name, value in figures_from(totals).items()}


def totals_from(figures: Mapping[str, Floats]) -> Floats:
    """Recover the totals, as rows × 14, from the figures of each row."""
    counts = [np.nan_to_num(figures[f"n_beats_{name}"]) for name in CLASSES]
    shares = [np.nan_to_num(figures[f"se_{name}"]) / 100 for name in CLASSES]
    n_rr, rr_error = np.nan_to_num(figures["n_rr"]), np.nan_to_num(figures["rr_error_ms"])
    points = [_POINTS.get(errors, 0.0) for errors in zip(figures["fn"], figures["fp"], strict=True)]
    found = np.rint(np.multiply(counts, shares))
    return np.column_stack([*found, *counts, n_rr * rr_error**2, n_rr, points, np.ones_like(n_rr)])


def figures_from(totals: Floats) -> dict[str, Floats]:
    """Return the figures for totals that run along the last axis."""
    columns = np.moveaxis(totals, -1, 0)
    found, counts = columns[:_N_CLASSES], columns[_N_CLASSES : 2 * _N_CLASSES]
    squares, n_rr, points, n_rows = columns[2 * _N_CLASSES :]
    return {
        "rr_error_ms": np.sqrt(ratio(np.maximum(squares, 0), n_rr)),
        "challenge_score": ratio(100 * points, n_rows),
        **{f"se_{name}": se for name, se in zip(CLASSES, ratio(100 * found, counts), strict=True)},
        **{f"n_beats_{name}": count for name, count in zip(CLASSES, counts, strict=True)},
        "n_rr": n_rr,
    }

"""Scores that tell detectors apart where F1 does not, and their totals."""

from typing import Any

import numpy as np

from bench.record import Beats
from bench.scoring.clusters import SYMBOLS_OF_CLASS
from bench.scoring.ec57 import Match
from bench.scoring.totals import Totals, ratio

CLASSES = "nsvfq"
# Beats whose intervals count as normal ones.
_IS_REGULAR = np.isin(np.arange(128), list(b"NLR"))
# CPSC 2019's points for a record, by its FN and FP. Its own program overlooks some of our FP.
_POINTS = {(0, 0): 1.0, (0, 1): 0.7, (1, 0): 0.3}
_CLASS_BY_CODE = np.full(128, CLASSES.index("q"))
for _name, _symbols in SYMBOLS_OF_CLASS.items():
    _CLASS_BY_CODE[list(_symbols.encode())] = CLASSES.index(_name.lower())


def detail_totals(match: Match, beats: Beats, fs: float) -> dict[str, float]:
    """Count each AAMI class's beats, and sum the errors of the RR intervals."""
    codes = np.minimum(beats.symbols.astype("U1").view(np.uint32), _CLASS_BY_CODE.size - 1)
    classes = _CLASS_BY_CODE[codes]
    matched, missed = (beats.samples.searchsorted(at) for at in (match.reference, match.missed))
    found, lost = (np.bincount(classes[at], minlength=len(CLASSES)) for at in (matched, missed))

    is_regular = _IS_REGULAR[codes[matched]]
    is_interval = is_regular[:-1] & is_regular[1:] & (np.diff(matched) == 1)
    errors_ms = np.diff(match.estimate - match.reference)[is_interval] * (1000 / fs)
    return {
        **{f"tp_{name}": n for name, n in zip(CLASSES, found.tolist(), strict=True)},
        **{f"n_beats_{name}": n for name, n in zip(CLASSES, (found + lost).tolist(), strict=True)},
        "rr_squares_ms2": float(errors_ms @ errors_ms),
        "n_rr": errors_ms.size,
        "challenge_points": challenge_points(match.missed.size, match.false.size),
        "n_rows": 1,
    }


def challenge_points(fn: int, fp: int) -> float:
    return _POINTS.get((fn, fp), 0.0)


def se_of_class(name: str, totals: Totals) -> Any:
    return ratio(100 * totals[f"tp_{name}"], totals[f"n_beats_{name}"])


def rr_error_ms(totals: Totals) -> Any:
    return np.sqrt(ratio(np.maximum(totals["rr_squares_ms2"], 0), totals["n_rr"]))


def challenge_score(totals: Totals) -> Any:
    return ratio(100 * totals["challenge_points"], totals["n_rows"])
